//! The paper's whole chain: a, D and r from the tissue, kappa fitted to its rates, and tau from the particles' rates.

use super::forecast::{Forecast, log10_tau, measured_rate};
use super::obstacle::Obstacle;
use crate::particles::{KappaTable, LinearModel, MOST_PARTICLES, Measurement};
use crate::regression::Xy;
use crate::statistics::{Counter, Counts, Dataset, Estimate, PowerLaw, Report};
use crate::theory::{Prediction, Rate};
use crate::trials::results::Results;
use serde::Serialize;

/// Wide distributions are thinned to this many tip counts.
const MOST_COUNTS: usize = 14;
const FEWEST_EVENTS_FOR_ERROR: f64 = 10.0;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ParticleFit {
    /// The tissue's a, D and r, with the fitted kappa.
    pub model: LinearModel,
    /// False while D is too uncertain, and the model's default stands in for it.
    pub d_is_measured: bool,
    pub kappa_per_s: Estimate,
    /// The mean percent error of the particles' W-(N) against the tissue's, weighted by the tissue's events.
    pub error_percent: Option<Estimate>,
    /// From the particles' W-(N) and the tissue's W+(N).
    pub forecast: Option<Forecast>,
    pub births: Option<FittedBirths>,
}

/// The values with which young twins of the model with creation part as the tissue's newborn pairs do.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FittedBirths {
    pub r0_cm: Estimate,
    pub b_cm2_per_s: Estimate,
}

impl FittedBirths {
    /// The twins' mean squared range is (2 r0)^2 + (4 b + 8 D) t. None if the tissue's line needs either below 0.
    pub fn of(report: &Report, d_cm2_per_s: f64) -> Option<Self> {
        let parting = &report.figures.parting;
        let b_cm2_per_s = parting.growth_cm2_per_s?.map(|growth| growth / 4.0 - 2.0 * d_cm2_per_s);
        let r0_cm = parting.start_cm2?.positive()?.map(|start_cm2| 0.5 * start_cm2.sqrt());
        (b_cm2_per_s.value >= 0.0).then_some(Self { r0_cm, b_cm2_per_s })
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn with(self, law: PowerLaw) -> crate::particles::Births {
        crate::particles::Births { law, r0_cm: self.r0_cm.value, b_cm2_per_s: self.b_cm2_per_s.value }
    }
}

/// The particles that a tissue's statistics give, before kappa is fitted.
pub struct Measured {
    pub model: LinearModel,
    pub d_is_measured: bool,
    /// Half the width of the interval of a.
    pub a_margin_cm2_per_s: f64,
}

impl Measured {
    /// D settles long after a + 2D, and until then its noise could swallow all of a. So it is taken from the tissue
    /// only once its interval leaves half of a + 2D standing, and from the model's default particles before. A slope below 0 counts as 0.
    pub fn of(results: &Results, report: &Report) -> Result<Self, Obstacle> {
        if results.dataset().has_walls() {
            return Err(Obstacle::WallsForParticles);
        }
        let a_plus_2d = report.a_plus_2d.ok_or(Obstacle::Waiting(report.opm.waiting_for))?;
        let r_cm = report
            .figures
            .reaction_range
            .reaction_range_cm
            .ok_or(Obstacle::Waiting(report.figures.reaction_range.reaction_range_waiting_for))?
            .value;
        // A recording's box need not be that of its settings.
        let outline = results.protocol.outline;
        let defaults = LinearModel {
            area_cm2: report.area_cm2,
            aspect: outline.width_cm / outline.height_cm,
            ..results.settings.linear_model()
        };
        let settled = report
            .figures
            .msr
            .diffusion_cm2_per_s
            .zip(report.opm.a)
            .filter(|(d, _)| 4.0 * d.margin() < a_plus_2d.value);
        let d_cm2_per_s = settled.map_or(defaults.d_cm2_per_s, |(d, _)| d.value.max(0.0));
        if a_plus_2d.value <= 2.0 * d_cm2_per_s {
            return Err(Obstacle::NoAttraction);
        }
        Ok(Self {
            model: LinearModel { a_cm2_per_s: a_plus_2d.value - 2.0 * d_cm2_per_s, d_cm2_per_s, r_cm, ..defaults },
            d_is_measured: settled.is_some(),
            a_margin_cm2_per_s: settled.map_or(a_plus_2d, |(_, a)| a).margin(),
        })
    }
}

struct Comparison<'a> {
    data: &'a Dataset<'a>,
    counts: &'a [usize],
    table: &'a KappaTable,
}

impl Comparison<'_> {
    fn kappa_per_s(&self, tissue: &Counts) -> Option<f64> {
        let row = |&tips: &usize| Measurement {
            time_s: tissue.frames.get(tips) * self.data.protocol.frame_s(),
            annihilations: tissue.annihilations.get(tips),
        };
        self.table.best_kappa_per_s(&self.counts.iter().map(row).collect::<Vec<_>>())
    }

    fn rates(&self, tissue: &Counts, kappa_per_s: f64) -> Option<(Rate, Rate)> {
        let area_cm2 = self.data.area_cm2();
        let measured_per_s: Vec<_> = self
            .counts
            .iter()
            .enumerate()
            .map(|(row, &tips)| (tips, self.table.rate_per_s(row, kappa_per_s)))
            .collect();
        let points: Vec<_> =
            measured_per_s.iter().map(|&(tips, rate)| Xy::new(tips as f64 / area_cm2, rate / area_cm2)).collect();
        let annihilation = Rate { law: PowerLaw::by_authors_rule(&points)?, measured_per_s };
        Some((annihilation, measured_rate(tissue, |counts| &counts.creations, self.data)?))
    }

    fn fit(&self, tissue: &Counts) -> Option<Fitted> {
        let kappa_per_s = self.kappa_per_s(tissue)?;
        let mut errors = 0.0;
        let mut events = 0.0;
        for (row, &tips) in self
            .counts
            .iter()
            .enumerate()
            .filter(|&(_, &tips)| tissue.annihilations.get(tips) >= FEWEST_EVENTS_FOR_ERROR)
        {
            let measured = tissue.rate_per_s(|counts| &counts.annihilations, tips, self.data);
            errors += tissue.annihilations.get(tips) * (self.table.rate_per_s(row, kappa_per_s) / measured - 1.0).abs();
            events += tissue.annihilations.get(tips);
        }
        let log10_tau =
            self.rates(tissue, kappa_per_s).and_then(|(down, up)| log10_tau(&down, &up, self.data.area_cm2()));
        Some(Fitted { kappa_per_s, error_percent: 100.0 * errors / events, log10_tau: log10_tau.unwrap_or(f64::NAN) })
    }
}

/// A value that cannot be had is NaN, which gives no estimate.
struct Fitted {
    kappa_per_s: f64,
    error_percent: f64,
    log10_tau: f64,
}

impl ParticleFit {
    /// Runs `paths` particle trials at each tip count. The intervals hold the noise of both the tissue's rates and
    /// those paths, for the measured a, D and r.
    pub fn of(results: &Results, report: &Report, paths: u64) -> Result<Self, Obstacle> {
        let Measured { model: measured, d_is_measured, .. } = Measured::of(results, report)?;
        let data = results.dataset();
        let jackknife = data.jackknife::<Counter>();
        let tissue = &jackknife.total;
        let even: Vec<usize> =
            tissue.seen().filter(|&tips| tips % 2 == 0 && (2..=MOST_PARTICLES).contains(&tips)).collect();
        let counts: Vec<usize> = even.iter().copied().step_by(even.len().div_ceil(MOST_COUNTS).max(1)).collect();

        // The first guess is the kappa at which well-mixed particles would give the tissue's events.
        let unit = LinearModel { kappa_per_s: 1.0, ..measured };
        let expected: f64 = even
            .iter()
            .map(|&tips| unit.well_mixed_rate_per_s(tips) * tissue.frames.get(tips) * data.protocol.frame_s())
            .sum();
        let guess = LinearModel { kappa_per_s: tissue.annihilations.total() / expected, ..measured };
        let table = KappaTable::simulate(&guess, &counts, 0, 0..paths);

        let comparison = Comparison { data: &data, counts: &counts, table: &table };
        let [kappa_per_s, error_percent, log10_tau] = jackknife.estimates(tissue.annihilations.total(), |counts| {
            comparison.fit(counts).map(|fit| [fit.kappa_per_s, fit.error_percent, fit.log10_tau])
        });
        let nudged: Vec<Fitted> = (0..counts.len())
            .filter_map(|row| Comparison { table: &table.with_row_at_its_margin(row), ..comparison }.fit(tissue))
            .collect();
        let with_path_noise =
            |estimate: Option<Estimate>, part: fn(&Fitted) -> f64| estimate?.widened_by(nudged.iter().map(part));

        let kappa_per_s = with_path_noise(kappa_per_s, |fit| fit.kappa_per_s)
            .and_then(Estimate::positive)
            .ok_or(Obstacle::NoKappa)?;
        let forecast = || {
            let (annihilation, creation) = comparison.rates(tissue, kappa_per_s.value)?;
            Some(Forecast {
                prediction: Prediction::of(&annihilation, &creation, measured.area_cm2).ok()?,
                log10_tau: with_path_noise(log10_tau, |fit| fit.log10_tau)?,
            })
        };
        Ok(Self {
            model: LinearModel { kappa_per_s: kappa_per_s.value, ..measured },
            d_is_measured,
            kappa_per_s,
            error_percent: with_path_noise(error_percent, |fit| fit.error_percent).and_then(Estimate::positive),
            forecast: forecast(),
            births: FittedBirths::of(report, measured.d_cm2_per_s),
        })
    }
}
