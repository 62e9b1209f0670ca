//! The study as a Markdown report.

use super::tables::{Cited, markdown_table};
use super::{findings, scores};
use crate::cli::output::table;
use crate::cli::predict::control_verdict;
use crate::cli::sweep::figures;
use crate::statistics::{DriftRow, Estimate};
use crate::study::findings::ModelStudy;
use crate::study::numbers::{interval, number, samples};
use crate::study::paper::causes::Cause;
use crate::study::paper::claims::{Verdict, claims};
use crate::study::paper::design::{DESIGNS, Design};
use crate::study::paper::{Paper, Printed, printed};
use crate::study::particle_studies::CreationReport;
use crate::study::sweep::Sweep;

const CAUSE_HEADING: &str = "Likely cause (confidence)";
const CAUSES_NOTE: &str = "Most of these come from reading the authors' public repositories, and where a rule of theirs is \
    named, we applied it to our own tips at dt 0.1 ms. What they ran may differ from what they published, so these are likely \
    causes, and a difference may as well be ours.";

/// The page's figures that `npm run stored-run` saves beside the report.
const FIGURES: [(&str, &str); 12] = [
    ("scoreboard", "Predicted over measured tau"),
    ("pair-drift", "The forward test"),
    ("lifetimes", "Pair lifetimes"),
    ("survival", "Termination times"),
    ("msd", "Mean squared displacement"),
    ("msd-exponents", "Exponents over lag windows"),
    ("radial-velocity", "Radial velocity"),
    ("msr", "Mean squared range and the OPM"),
    ("particle-rates", "Tissue and particle rates"),
    ("laws", "Creation and annihilation"),
    ("tau-by-area", "tau against area"),
    ("tau-by-attraction", "tau against attraction"),
];

/// A printed value beside ours.
struct Entry {
    name: String,
    in_paper: Printed,
    ours: Option<Estimate>,
    cause: Cause,
}

fn entry(name: &str, in_paper: Printed, ours: Option<Estimate>, cause: Cause) -> Entry {
    Entry { name: name.into(), in_paper, ours, cause }
}

fn comparison(entries: impl IntoIterator<Item = Entry>, cited: &mut Cited) -> String {
    let row = |Entry { name, in_paper, ours, cause }: Entry| {
        let Printed { value, error } = in_paper;
        let printed = if error > 0.0 { format!("{value} ± {error}") } else { number(value) };
        let cause = ours.map_or(cause, |ours| cause.for_a_gap_of((ours.value / value - 1.0).abs()));
        let [verdict, cause] = cited.cells(Verdict::of_value(in_paper, ours), cause);
        vec![name, printed, interval(ours), samples(ours), verdict, cause]
    };
    markdown_table(
        &["Quantity", "Printed", "Ours (95% interval)", "Samples", "Verdict", CAUSE_HEADING],
        entries.into_iter().map(row),
    )
}

fn table_1(Design { paper, causes, .. }: &Design, study: &ModelStudy) -> [Entry; 11] {
    let report = &study.findings.report;
    let sum = paper.a_plus_2d();
    let rounded = |number: f64| (number * 1000.0).round() / 1000.0;
    [
        entry("Gamma, ms", paper.lifetime_ms, report.lifetime_ms, causes.gamma),
        entry("D, cm2/s", paper.d, report.figures.msr.diffusion_cm2_per_s, Cause::Tracking),
        entry("a0, cm2/s", paper.a0, report.opm.a0, Cause::Tracking),
        entry("a1, cm2/s", paper.a1, report.opm.a1, Cause::Tracking),
        entry("theta, rad", paper.theta_rad, report.opm.theta_rad, Cause::Tracking),
        entry("T_OPM, ms", paper.opm_period_ms, report.opm_period_ms, Cause::Tracking),
        entry("T, ms", paper.rotation_period_ms, report.figures.rotation.rotation_period_ms, Cause::DerivedPeriod),
        entry("a, cm2/s", paper.a, report.opm.a, Cause::Tracking),
        entry(
            "a + 2D, cm2/s (derived)",
            printed(rounded(sum.value), rounded(sum.error)),
            report.a_plus_2d,
            Cause::Tracking,
        ),
        entry("r, cm", paper.r_cm, report.figures.reaction_range.reaction_range_cm, causes.range),
        entry("kappa, Hz", paper.kappa_per_s, study.particle_fit.as_ref().map(|fit| fit.kappa_per_s), causes.range),
    ]
}

fn table_2(paper: &Paper, study: &ModelStudy) -> Vec<Entry> {
    let report = &study.findings.report;
    let down = report.annihilation.authors_law;
    let up = report.creation.authors_law;
    let tissue = [
        entry("nu-", paper.tissue.exponent, down.map(|law| law.exponent), Cause::EventCounting),
        entry("M-", paper.tissue.magnitude, down.map(|law| law.magnitude), Cause::EventCounting),
        entry("nu+", paper.creation_exponent, up.map(|law| law.exponent), Cause::Unknown),
        entry("M+", paper.creation_magnitude, up.map(|law| law.magnitude), Cause::Unknown),
        entry("tau, s", paper.tissue.tau_s, report.termination_time_s, Cause::Unknown),
        entry("N_avg", paper.tissue.mean_tips, report.mean_tips, Cause::Unknown),
    ];
    let particles = paper.particles.iter().zip(&study.particles).flat_map(|(column, ours)| {
        [
            entry("nu-", column.exponent, ours.rates.law.map(|law| law.exponent), Cause::LongerWaits),
            entry("M-", column.magnitude, ours.rates.law.map(|law| law.magnitude), Cause::LongerWaits),
            entry(
                "tau, s",
                column.tau_s,
                ours.log10_tau.map(|log10| log10.map(libm::exp10)),
                Cause::TissueLawsInLpmColumns,
            ),
            entry("N_avg", column.mean_tips, ours.mean_tips, Cause::TissueLawsInLpmColumns),
        ]
        .map(|entry| Entry { name: format!("LPM, {} cm2: {}", column.area_cm2, entry.name), ..entry })
    });
    let tissue = tissue.map(|entry| Entry { name: format!("Tissue, 25 cm2: {}", entry.name), ..entry });
    tissue.into_iter().chain(particles).collect()
}

fn forward_test(study: &ModelStudy) -> String {
    let figures = &study.findings.report.figures;
    let control = study.null_control.as_ref();
    let row = |row: &DriftRow| {
        let of_control =
            control.and_then(|control| control.pair_drift.iter().find(|other| other.range_cm == row.range_cm));
        vec![
            row.range_cm.to_string(),
            interval(row.opposite_cm2_per_s),
            interval(row.like_cm2_per_s),
            interval(of_control.and_then(|row| row.opposite_cm2_per_s)),
        ]
    };
    format!(
        "D of single tips is {} cm2/s. {}\nThe pair drift over {} ms, in cm2/s, is 8D for wandering alone:\n\n{}",
        interval(figures.tip_diffusion.d_cm2_per_s),
        control.map(|control| control_verdict(control, figures.msr.linear_a_plus_2d)).unwrap_or_default(),
        figures.pair_drift.pair_drift_span_ms,
        markdown_table(
            &["Range, cm", "Opposite tips", "Like tips", "Opposite particles that only wander"],
            figures.pair_drift.pair_drift.iter().map(row)
        )
    )
}

fn with_creation(study: &ModelStudy) -> String {
    let row = |values: &str, report: &CreationReport| {
        vec![
            values.into(),
            number(report.births.r0_cm),
            number(report.births.b_cm2_per_s),
            format!("{} of {}", report.endings, report.trials),
            interval(report.mean_particles),
            interval(report.termination_time_s),
        ]
    };
    let printed =
        row("Table I's particles, the paper's creation law and the authors' starting values", &study.with_creation);
    let fitted = study.with_fitted_creation.as_ref().map(|report| row("All fitted to our tissue", report));
    let header = ["Values", "r0, cm", "b, cm2/s", "Trials that ended", "Mean particles", "tau, s"];
    markdown_table(&header, std::iter::once(printed).chain(fitted))
}

fn arms(sweep: &Sweep) -> String {
    let mut arms: Vec<_> = sweep.arms.iter().collect();
    arms.sort_by(|a, b| a.value.total_cmp(&b.value));
    let header: Vec<String> =
        std::iter::once(String::new()).chain(arms.iter().map(|arm| format!("`{}={}`", sweep.key, arm.value))).collect();
    let columns: Vec<_> = arms.into_iter().map(figures).collect();
    let row = |k: usize| {
        std::iter::once(columns[0][k].0.into()).chain(columns.iter().map(|column| column[k].1.clone())).collect()
    };
    markdown_table(&header, (0..columns[0].len()).map(row))
}

fn section(design: &Design, study: &ModelStudy, cited: &mut Cited) -> String {
    let report = &study.findings.report;
    let claims = claims(study, design).into_iter().map(|claim| {
        let [verdict, cause] = cited.cells(claim.verdict, claim.cause);
        vec![claim.text, claim.ours, verdict, cause]
    });
    let claims = markdown_table(&["The paper says", "Ours (95% interval)", "Verdict", CAUSE_HEADING], claims);
    let figures = FIGURES.map(|(id, title)| format!("![{title}](figures/{}-{id}.svg)\n", design.model)).concat();
    [
        format!("## {}\n", design.name),
        format!(
            "At the paper's time step and 25 cm2: {} trials, of which {} ended, {} s of tissue, and {} annihilating pairs.\n",
            report.trials,
            report.figures.terminations.endings,
            number(report.tissue_s),
            report.pairs
        ),
        format!("### The scoreboard, at dt 0.1 ms\n\n{}", scores::markdown(&study.scoreboard)),
        format!("### The forward test and the null control\n\n{}", forward_test(study)),
        format!("### Claims\n\n{claims}"),
        format!("### Table I\n\n{}", comparison(table_1(design, study), cited)),
        format!("### Table II\n\n{}", comparison(table_2(&design.paper, study), cited)),
        format!("### The experiment, at dt 0.1 ms\n\n{}", arms(&study.experiment)),
        format!("### The area series, at dt 0.1 ms\n\n{}", arms(&study.areas)),
        format!("### Particles with creation\n\n{}", with_creation(study)),
        format!("### Figures\n\n{figures}"),
    ]
    .join("\n")
}

pub fn report(studies: &[ModelStudy]) -> String {
    let mut cited = Cited::default();
    let sections: Vec<String> =
        DESIGNS.iter().zip(studies).map(|(design, study)| section(design, study, &mut cited)).collect();
    let preface = include_str!("preface.md")
        .replace("COMMAND", &studies[0].command)
        .replace("FINDINGS", &findings::lines(studies));
    format!("{preface}\n## Likely causes\n\n{CAUSES_NOTE}\n\n{}\n{}", cited.table(), sections.join("\n"))
}

/// The claims and the scoreboard, for a terminal.
pub fn verdicts(studies: &[ModelStudy]) -> String {
    let of_model = |(design, study): (&Design, &ModelStudy)| {
        let rows = claims(study, design).into_iter().map(|claim| [claim.text, claim.ours, claim.verdict.word().into()]);
        table([design.name, "Ours (95% interval)", "Verdict"], rows) + "\n" + &scores::for_terminal(&study.scoreboard)
    };
    DESIGNS.iter().zip(studies).map(of_model).collect::<Vec<_>>().join("\n")
}
