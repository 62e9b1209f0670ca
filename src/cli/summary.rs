//! Delivers a result: as a readable table or JSON, and as a file.

use super::failure::Outcome;
use super::files::{keep_old, write_whole};
use super::output::{note, print, table};
use crate::statistics::{Estimate, Figures, Need, Report, WALL_CM};
use crate::study::findings::Findings;
use crate::study::forecast::Forecast;
use crate::study::numbers::{counted, interval, interval_from_log10, number, samples};
use crate::trials::results::Results;
use clap::Args;
use serde::Serialize;
use std::path::PathBuf;

#[derive(Args)]
pub struct Delivery {
    /// Write a result file, which `merge` and the page open. One that is there already is kept as RESULT.old
    #[arg(long, value_name = "RESULT")]
    pub out: Option<PathBuf>,
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
}

/// What becomes of a file that already has the name of `--out`.
#[derive(Clone, Copy, PartialEq)]
pub enum OldFile {
    Keep,
    /// The new results hold all of it.
    Replace,
}

#[derive(Serialize)]
struct Output<R> {
    #[serde(flatten)]
    findings: Findings,
    #[serde(skip_serializing_if = "Option::is_none")]
    reading: Option<R>,
}

impl Delivery {
    pub fn deliver(&self, results: &Results, old_file: OldFile) -> Outcome {
        self.deliver_with(results, None::<()>, old_file)
    }

    /// `reading` tells how a recording was read.
    pub fn deliver_analysis(&self, results: &Results, reading: &impl Serialize) -> Outcome {
        self.deliver_with(results, Some(reading), OldFile::Keep)
    }

    /// The figures are printed even if the file cannot be written.
    fn deliver_with(&self, results: &Results, reading: Option<impl Serialize>, old_file: OldFile) -> Outcome {
        let saved = self.out.as_deref().map_or(Ok(()), |path| {
            if old_file == OldFile::Keep {
                keep_old(path)?;
            }
            write_whole(path, &results.to_json())
        });
        let findings = Findings::of(results);
        findings.report.warnings.iter().for_each(|warning| note(&format!("warning: {warning}")));
        saved.and(print(self.json, &Output { findings, reading }, |output| text(&output.findings)))
    }
}

fn estimates(report: &Report) -> Vec<[String; 3]> {
    let Report { opm, annihilation, creation, figures: Figures { msr, msd, tip_diffusion, .. }, .. } = report;
    let row = |name: &str, estimate: Option<Estimate>, waiting_for: &Option<Need>| match (estimate, waiting_for) {
        (None, Some(waiting_for)) => [name.into(), format!("needs {waiting_for}"), String::new()],
        _ => [name.into(), interval(estimate), samples(estimate)],
    };
    let row_or_plain = |name: &str, estimate: Option<Estimate>, plain: Option<f64>, waiting_for: &Option<Need>| {
        let [name, value, samples] = row(name, estimate, waiting_for);
        match plain.filter(|_| estimate.is_none() && waiting_for.is_some()) {
            Some(plain) => [name, format!("{} (plain mean; an interval {value})", number(plain)), samples],
            None => [name, value, samples],
        }
    };
    // A row leaves its reason to the one above, unless the results lack the statistic.
    let absence = |need: Option<Need>| need.filter(|need| matches!(need, Need::Recording | Need::LaterRelease));
    let terminations = &report.figures.terminations;
    let tau = if terminations.reentries > 0 {
        "Termination time tau, re-entries as cut, s"
    } else {
        "Termination time tau, s"
    };
    let mut rows = vec![
        row_or_plain("Mean tips", report.mean_tips, report.plain.mean_tips, &report.figures.counts.waiting_for),
        row(tau, report.termination_time_s, &terminations.waiting_for),
        row_or_plain(
            "Pair lifetime Gamma, ms",
            report.lifetime_ms,
            report.plain.lifetime_ms,
            &report.figures.lifetimes.waiting_for,
        ),
        row("a + 2D, cm2/s", report.a_plus_2d, &opm.waiting_for),
        row("a, cm2/s", opm.a, &msr.diffusion_waiting_for),
        row("D, cm2/s", msr.diffusion_cm2_per_s, &msr.diffusion_waiting_for),
        row(
            &format!("D of single tips over {} ms, cm2/s", number(tip_diffusion.lag_ms)),
            tip_diffusion.d_cm2_per_s,
            &tip_diffusion.waiting_for,
        ),
        row("a0, cm2/s", opm.a0, &msr.diffusion_waiting_for),
        row("a1, cm2/s", opm.a1, &absence(opm.waiting_for)),
        row("theta, rad", opm.theta_rad, &absence(opm.waiting_for)),
        row("OPM period, ms", report.opm_period_ms, &absence(opm.waiting_for)),
        row("OPM fit error, %", opm.error_percent, &absence(opm.waiting_for)),
        row(
            "Rotation period T, ms",
            report.figures.rotation.rotation_period_ms,
            &report.figures.rotation.rotation_waiting_for,
        ),
        row(
            "Reaction range r, cm",
            report.figures.reaction_range.reaction_range_cm,
            &report.figures.reaction_range.reaction_range_waiting_for,
        ),
        row("MSD exponent", msd.fit.as_ref().map(|fit| fit.exponent), &msd.waiting_for),
        row("Annihilation nu", annihilation.law.map(|law| law.exponent), &annihilation.waiting_for),
        row("Annihilation M", annihilation.law.map(|law| law.magnitude), &absence(annihilation.waiting_for)),
        row("Creation nu", creation.law.map(|law| law.exponent), &creation.waiting_for),
        row("Creation M", creation.law.map(|law| law.magnitude), &absence(creation.waiting_for)),
    ];
    if terminations.either_outcome_s.is_some() {
        rows.insert(2, row("Time to an ending or a re-entry, s", terminations.either_outcome_s, &None));
    }
    rows
}

fn forward_test(report: &Report) -> String {
    let Figures { pair_drift: drift, tip_diffusion, .. } = &report.figures;
    let has_walls = report.derived.get(WALL_CM).is_some_and(|wall_cm| wall_cm.highest > 0.0);
    let caveat = if has_walls {
        "\nWalls and scars hold tips back, which lowers the drifts, and D too if tips reach them within two turns."
    } else {
        ""
    };
    if let Some(need) = drift.pair_drift_waiting_for {
        return format!("The forward test needs {need}.\n");
    }
    let wandering = interval(tip_diffusion.d_cm2_per_s.map(|d| d.map(|d| 8.0 * d)));
    let rows = drift
        .pair_drift
        .iter()
        .map(|row| [row.range_cm.to_string(), interval(row.opposite_cm2_per_s), interval(row.like_cm2_per_s)]);
    format!(
        "The forward test: the change of R^2 over {} ms. Wandering alone gives 8D, here {wandering}.{caveat}\n{}",
        number(drift.pair_drift_span_ms),
        table(["Range, cm", "Opposite pairs, cm2/s", "Like pairs, cm2/s"], rows)
    )
}

fn text(findings: &Findings) -> String {
    let Findings { settings, report, forecasts, .. } = findings;
    let predicted = |name: &str, forecast: &Option<Forecast>| {
        let log10_tau = forecast.as_ref()?.log10_tau;
        Some([name.into(), interval_from_log10(Some(log10_tau)), log10_tau.samples.to_string()])
    };
    let predictions = [
        predicted("tau from the power laws, s", &forecasts.from_laws),
        predicted("tau from the measured W(N), s", &forecasts.from_rates),
    ];
    let rate = |events: u64, rate: Option<Estimate>| rate.map_or(counted(events, "event"), |_| interval(rate));
    let pairs = report.rates.iter().map(|row| {
        [
            row.tips.to_string(),
            number(row.time_s),
            rate(row.annihilations, row.annihilation_per_s),
            rate(row.creations, row.creation_per_s),
        ]
    });
    let walls = report.rates.iter().map(|row| {
        [row.tips.to_string(), rate(row.wall_losses, row.wall_loss_per_s), rate(row.wall_gains, row.wall_gain_per_s)]
    });
    let has_walls = report.rates.iter().any(|row| row.wall_losses + row.wall_gains > 0);
    let count = |statistic: &str, count: u64| {
        if report.frames > 0 && report.exposure_s[statistic] == 0.0 { "unrecorded".into() } else { count.to_string() }
    };
    let reentries = match report.figures.terminations.reentries {
        0 => String::new(),
        count => format!(", {count} went into re-entry"),
    };
    [
        format!(
            "{settings}\n{} ({} ended{reentries}), {} s of tissue in {}, {} annihilating pair{}\n{} close approaches, {} escapes\n",
            counted(report.trials, "trial"),
            count("terminations", report.figures.terminations.endings),
            number(report.tissue_s),
            counted(report.frames, "frame"),
            count("msr", report.pairs),
            if report.pairs == 1 { "" } else { "s" },
            count("encounters", report.figures.encounters.approaches),
            count("encounters", report.figures.encounters.escapes)
        ),
        table(["Quantity", "Value (95% interval)", "Samples"], estimates(report).into_iter().chain(predictions.into_iter().flatten())),
        forward_test(report),
        table(["Tips", "Time, s", "Annihilation W-, 1/s", "Creation W+, 1/s"], pairs),
        if has_walls { table(["Tips", "Lost at a wall, 1/s", "Born at a wall, 1/s"], walls) } else { String::new() },
    ]
    .join("\n")
}
