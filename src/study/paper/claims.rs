//! The paper's claims, each with a verdict that follows from a fixed rule.

use super::causes::Cause;
use super::design::{Changes, Design};
use super::tables::{Printed, printed};
use crate::statistics::{Estimate, LawEstimate};
use crate::study::findings::ModelStudy;
use crate::study::numbers::{from_log10, interval, number};
use crate::study::sweep::Arm;

/// Smaller misses than these would not matter to the paper's argument.
const TAU_FACTOR_THAT_MATTERS: f64 = 1.5;
const PERIOD_PERCENT_THAT_MATTERS: f64 = 10.0;
/// With no escape among these, the share that escapes is below 1%, by the rule of three.
const FEWEST_APPROACHES: u64 = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Agrees,
    Differs,
    TooFewData,
}

impl Verdict {
    pub fn word(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Differs => "differs",
            Self::TooFewData => "too few data",
        }
    }

    fn of(holds: Option<bool>) -> Self {
        holds.map_or(Self::TooFewData, |holds| if holds { Self::Agrees } else { Self::Differs })
    }

    /// The intervals overlap. One of ours that is wider than the printed value itself tells nothing.
    pub fn of_value(Printed { value, error }: Printed, ours: Option<Estimate>) -> Self {
        let overlaps = |ours: Estimate| ours.low <= value + error && ours.high >= value - error;
        Self::of(ours.filter(|&ours| !overlaps(ours) || ours.margin() < 0.5 * value.abs()).map(overlaps))
    }

    /// Two things are equal if their difference may be 0 and cannot be as large as `margin`.
    fn of_equality(apart: Option<Estimate>, margin: f64) -> Self {
        let may_be_zero = |apart: Estimate| (apart.low..=apart.high).contains(&0.0);
        let is_small = |apart: Estimate| apart.low > -margin && apart.high < margin;
        Self::of(apart.filter(|&apart| !may_be_zero(apart) || is_small(apart)).map(may_be_zero))
    }

    fn of_never(escapes: u64, approaches: u64) -> Self {
        Self::of((escapes > 0 || approaches >= FEWEST_APPROACHES).then_some(escapes == 0))
    }

    /// The whole interval lies on the claimed side of `level`, or on the other.
    fn of_side(ours: Option<Estimate>, level: f64, is_above: bool) -> Self {
        Self::of(ours.filter(|ours| ours.low > level || ours.high < level).map(|ours| (ours.value > level) == is_above))
    }
}

pub struct Claim {
    pub text: String,
    pub ours: String,
    pub verdict: Verdict,
    /// The likely one, if it differs.
    pub cause: Cause,
}

/// The difference of two independent estimates.
fn difference(later: Option<Estimate>, earlier: Option<Estimate>) -> Option<Estimate> {
    later?.minus(earlier?)
}

/// The change from one arm to another, in percent. `log10_of` picks the quantity.
fn change_percent(from: &Arm, to: &Arm, log10_of: &dyn Fn(&Arm) -> Option<Estimate>) -> Option<Estimate> {
    difference(log10_of(to), log10_of(from)).map(|change| change.map(|log10| 100.0 * (10_f64.powf(log10) - 1.0)))
}

fn log10(estimate: Option<Estimate>) -> Option<Estimate> {
    Some(estimate?.positive()?.map(f64::log10))
}

fn percent(change: Option<Estimate>) -> String {
    change.map_or("too few data".into(), |it| format!("{:+.1}% ({:+.1} to {:+.1})", it.value, it.low, it.high))
}

fn experiment(study: &ModelStudy, design: &Design) -> Vec<Claim> {
    let Changes { a_percent, tau_percent } = design.printed_changes;
    let [baseline, variant] = &study.experiment.arms[..] else { return Vec::new() };
    let claim = |quantity: &str, printed_percent: f64, log10_of: &dyn Fn(&Arm) -> Option<Estimate>| {
        let change = change_percent(baseline, variant, log10_of);
        let direction = if printed_percent > 0.0 { "raises" } else { "lowers" };
        Claim {
            text: format!("`{}={}` {direction} {quantity}", study.experiment.key, variant.value),
            ours: percent(change),
            verdict: Verdict::of_side(change, 0.0, printed_percent > 0.0),
            cause: design.causes.experiment,
        }
    };
    let measured = change_percent(baseline, variant, &|arm| arm.log10_tau_measured);
    vec![
        claim(&format!("a (printed: {a_percent:+}%)"), a_percent, &|arm| log10(arm.a)),
        claim("a + 2D", a_percent, &|arm| log10(arm.a_plus_2d)),
        claim(&format!("tau, predicted from attraction alone (printed: {tau_percent:+}%)"), tau_percent, &|arm| {
            arm.log10_tau_from_attraction
        }),
        claim("tau, predicted by particles fitted to each arm", tau_percent, &|arm| arm.log10_tau_from_particles),
        Claim {
            cause: design.causes.experiment_tau,
            ..claim("tau, measured in the tissue", tau_percent, &|arm| arm.log10_tau_measured)
        },
        Claim {
            text: format!("The measured tau changes by {tau_percent:+}%"),
            ours: percent(measured),
            verdict: Verdict::of_value(printed(tau_percent, 0.0), measured),
            cause: design.causes.experiment_tau,
        },
    ]
}

fn areas(study: &ModelStudy) -> Vec<Claim> {
    let mut arms: Vec<&Arm> = study.areas.arms.iter().collect();
    arms.sort_by(|a, b| a.value.total_cmp(&b.value));
    let [smallest, .., largest] = arms[..] else { return Vec::new() };
    let span = format!("from {} to {} cm2", number(smallest.area_cm2), number(largest.area_cm2));
    let steady = |text: &str, log10_of: &dyn Fn(&Arm) -> Option<Estimate>| {
        let change = change_percent(smallest, largest, log10_of);
        let is_clear = |change: &Estimate| [-20.0, 20.0].iter().all(|edge| !(change.low..change.high).contains(edge));
        Claim {
            text: format!("{text}: within 20% {span}"),
            ours: percent(change),
            verdict: Verdict::of(change.filter(is_clear).map(|change| change.value.abs() < 20.0)),
            cause: Cause::Unknown,
        }
    };
    let growth = change_percent(smallest, largest, &|arm| arm.log10_tau_measured.or(arm.log10_tau_from_rates));
    let area_percent = 100.0 * (largest.area_cm2 / smallest.area_cm2 - 1.0);
    vec![
        steady("a + 2D hardly depends on the area", &|arm| log10(arm.a_plus_2d)),
        steady("The tip count is proportional to the area", &|arm| {
            log10(arm.mean_tips.map(|tips| tips.map(|tips| tips / arm.area_cm2)))
        }),
        Claim {
            text: format!("tau grows faster than the area {span}"),
            ours: percent(growth),
            verdict: Verdict::of_side(growth, area_percent, true),
            cause: Cause::Unknown,
        },
    ]
}

fn particles(study: &ModelStudy) -> Vec<Claim> {
    let at = |a: f64| study.attraction.iter().find(|point| point.rates.model.a_cm2_per_s == a);
    let Some((weak, strong)) = at(0.5).zip(at(5.0)) else { return Vec::new() };
    let rise = |part: fn(LawEstimate) -> Estimate| difference(strong.rates.law.map(part), weak.rates.law.map(part));
    let exponent = rise(|law| law.exponent);
    let magnitude = rise(|law| law.magnitude);
    let fall = difference(weak.log10_tau, strong.log10_tau);
    let fit = study.particle_fit.as_ref();
    let error = fit.and_then(|fit| fit.error_percent);
    let predicted = fit.and_then(|fit| fit.forecast.as_ref()).map(|forecast| forecast.log10_tau);
    let miss = difference(predicted, study.findings.report.termination_time_s.map(|tau_s| tau_s.map(f64::log10)));
    let ratio = |log10: Option<Estimate>| {
        log10.map_or("too few data".into(), |it| {
            format!("{} times ({} to {})", from_log10(it.value), from_log10(it.low), from_log10(it.high))
        })
    };
    vec![
        Claim {
            text: "Fitted particles give the tissue's annihilation rates within 4%".into(),
            ours: format!("{} percent", interval(error)),
            verdict: Verdict::of_side(error, 4.0, false),
            cause: Cause::ComparedWithLaw,
        },
        Claim {
            text: format!(
                "Fitted particles predict the measured tau (agreeing must rule out a factor of {TAU_FACTOR_THAT_MATTERS})"
            ),
            ours: ratio(miss),
            verdict: Verdict::of_equality(miss, TAU_FACTOR_THAT_MATTERS.log10()),
            cause: Cause::LongRangePull,
        },
        Claim {
            text: "nu falls as a rises from 0.5 to 5 cm2/s".into(),
            ours: interval(exponent),
            verdict: Verdict::of_side(exponent, 0.0, false),
            cause: Cause::Unknown,
        },
        Claim {
            text: "M rises over that range".into(),
            ours: interval(magnitude),
            verdict: Verdict::of_side(magnitude, 0.0, true),
            cause: Cause::Unknown,
        },
        Claim {
            text: "tau falls over that range".into(),
            ours: ratio(fall),
            verdict: Verdict::of_side(fall, 0.0, true),
            cause: Cause::Unknown,
        },
        Claim {
            text: "It falls more than 30 times (printed: about 100)".into(),
            ours: ratio(fall),
            verdict: Verdict::of_side(fall, 30_f64.log10(), true),
            cause: Cause::Unknown,
        },
    ]
}

pub fn claims(study: &ModelStudy, design: &Design) -> Vec<Claim> {
    let report = &study.findings.report;
    let exponent = report.figures.msd.fit.as_ref().map(|fit| fit.exponent);
    let close_in = report.figures.radial_velocity.curve.iter().find(|point| point.x > 2.0).map(|point| point.y);
    let periods = difference(report.opm_period_ms, report.figures.rotation.rotation_period_ms);
    let rotation_ms = report.figures.rotation.rotation_period_ms.map_or(0.0, |period| period.value);
    let encounters = &report.figures.encounters;
    let tissue = [
        Claim {
            text: "Tips diffuse at long times: the MSD exponent is 1".into(),
            ours: interval(exponent),
            verdict: Verdict::of_value(design.paper.msd_exponent, exponent),
            cause: Cause::Tracking,
        },
        Claim {
            text: "Annihilating tips attract: dR/dt is below 0 at R = 0.5 cm".into(),
            ours: format!("{} cm/s", interval(close_in)),
            verdict: Verdict::of_side(close_in, 0.0, false),
            cause: Cause::Unknown,
        },
        Claim {
            text: format!("No pair that comes within 0.1 cm escapes (agreeing takes {FEWEST_APPROACHES} pairs)"),
            ours: format!("{} of {} did", encounters.escapes, encounters.approaches),
            verdict: Verdict::of_never(encounters.escapes, encounters.approaches),
            cause: Cause::OnlyEndingTips,
        },
        Claim {
            text: "The OPM fits the MSR within 4%".into(),
            ours: format!("{} percent", interval(report.opm.error_percent)),
            verdict: Verdict::of_side(report.opm.error_percent, 4.0, false),
            cause: Cause::Tracking,
        },
        Claim {
            text: format!(
                "The OPM's period is the rotation period (agreeing must rule out {PERIOD_PERCENT_THAT_MATTERS}%)"
            ),
            ours: format!("{} ms apart", interval(periods)),
            verdict: Verdict::of_equality(periods, PERIOD_PERCENT_THAT_MATTERS / 100.0 * rotation_ms),
            cause: Cause::DerivedPeriod,
        },
    ];
    tissue.into_iter().chain(particles(study)).chain(areas(study)).chain(experiment(study, design)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interval_too_wide_to_show_a_difference_does_not_agree() {
        let verdict = |value: f64, margin: f64| Verdict::of_equality(Estimate::around(value, margin, 9.0), 10.0);
        assert_eq!(verdict(1.0, 5.0), Verdict::Agrees);
        assert_eq!(verdict(1.0, 9.5), Verdict::TooFewData);
        assert_eq!(verdict(-30.0, 40.0), Verdict::TooFewData);
        assert_eq!(verdict(-30.0, 25.0), Verdict::Differs);
        assert_eq!(Verdict::of_never(0, 5), Verdict::TooFewData);
        assert_eq!(Verdict::of_never(0, 300), Verdict::Agrees);
        assert_eq!(Verdict::of_never(1, 5), Verdict::Differs);
    }
}
