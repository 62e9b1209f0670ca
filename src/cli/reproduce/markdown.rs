//! The study as a Markdown report.

use crate::cli::output::table;
use crate::cli::sweep::figures;
use crate::statistics::Estimate;
use crate::study::findings::ModelStudy;
use crate::study::numbers::{interval, number, samples};
use crate::study::paper::claims::{Verdict, claims};
use crate::study::paper::design::{DESIGNS, Design};
use crate::study::paper::{Paper, Printed, printed};
use crate::study::sweep::Sweep;

/// The page's figures that `npm run stored-run` saves beside the report.
const FIGURES: [(&str, &str); 10] = [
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

fn markdown_table(header: &[String], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    line(header) + &"|---".repeat(header.len()) + "|\n" + &rows.into_iter().map(|row| line(&row)).collect::<String>()
}

fn comparison(entries: impl IntoIterator<Item = (String, Printed, Option<Estimate>)>) -> String {
    let row = |(name, in_paper, ours): (String, Printed, Option<Estimate>)| {
        let Printed { value, error } = in_paper;
        let printed = if error > 0.0 { format!("{value} ± {error}") } else { number(value) };
        vec![name, printed, interval(ours), samples(ours), Verdict::of_value(in_paper, ours).word().into()]
    };
    markdown_table(
        &["Quantity", "Printed", "Ours (95% interval)", "Samples", "Verdict"].map(String::from),
        entries.into_iter().map(row),
    )
}

fn table_1(paper: &Paper, study: &ModelStudy) -> String {
    let report = &study.findings.report;
    let sum = paper.a_plus_2d();
    let rounded = |number: f64| (number * 1000.0).round() / 1000.0;
    let entries = [
        ("Gamma, ms", paper.lifetime_ms, report.lifetime_ms),
        ("D, cm2/s", paper.d, report.figures.msr.diffusion_cm2_per_s),
        ("a0, cm2/s", paper.a0, report.opm.a0),
        ("a1, cm2/s", paper.a1, report.opm.a1),
        ("theta, rad", paper.theta_rad, report.opm.theta_rad),
        ("T_OPM, ms", paper.opm_period_ms, report.opm_period_ms),
        ("T, ms", paper.rotation_period_ms, report.figures.rotation.rotation_period_ms),
        ("a, cm2/s", paper.a, report.opm.a),
        ("a + 2D, cm2/s (derived)", printed(rounded(sum.value), rounded(sum.error)), report.a_plus_2d),
        ("r, cm", paper.r_cm, report.figures.reaction_range.reaction_range_cm),
        ("kappa, Hz", paper.kappa_per_s, study.particle_fit.as_ref().map(|fit| fit.kappa_per_s)),
    ];
    comparison(entries.map(|(name, printed, ours)| (name.into(), printed, ours)))
}

fn table_2(paper: &Paper, study: &ModelStudy) -> String {
    let report = &study.findings.report;
    let down = report.annihilation.authors_law;
    let up = report.creation.authors_law;
    let tissue = [
        ("nu-", paper.tissue.exponent, down.map(|law| law.exponent)),
        ("M-", paper.tissue.magnitude, down.map(|law| law.magnitude)),
        ("nu+", paper.creation_exponent, up.map(|law| law.exponent)),
        ("M+", paper.creation_magnitude, up.map(|law| law.magnitude)),
        ("tau, s", paper.tissue.tau_s, report.termination_time_s),
        ("N_avg", paper.tissue.mean_tips, report.mean_tips),
    ];
    let particles = paper.particles.iter().zip(&study.particles).flat_map(|(column, ours)| {
        [
            ("nu-", column.exponent, ours.rates.law.map(|law| law.exponent)),
            ("M-", column.magnitude, ours.rates.law.map(|law| law.magnitude)),
            ("tau, s", column.tau_s, ours.log10_tau.map(|log10| log10.map(libm::exp10))),
            ("N_avg", column.mean_tips, ours.mean_tips),
        ]
        .map(|(name, printed, ours)| (format!("LPM, {} cm2: {name}", column.area_cm2), printed, ours))
    });
    comparison(
        tissue
            .into_iter()
            .map(|(name, printed, ours)| (format!("Tissue, 25 cm2: {name}"), printed, ours))
            .chain(particles),
    )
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

fn section(design: &Design, study: &ModelStudy) -> String {
    let paper = &design.paper;
    let report = &study.findings.report;
    let creation = &study.with_creation;
    let claims = claims(study, paper, design.printed_changes)
        .into_iter()
        .map(|claim| vec![claim.text, claim.ours, claim.verdict.word().into()]);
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
        format!("### Claims\n\n{}", markdown_table(&["The paper says", "Ours (95% interval)", "Verdict"].map(String::from), claims)),
        format!("### Table I\n\n{}", table_1(paper, study)),
        format!("### Table II\n\n{}", table_2(paper, study)),
        format!("### The experiment, at dt 0.1 ms\n\n{}", arms(&study.experiment)),
        format!("### The area series, at dt 0.1 ms\n\n{}", arms(&study.areas)),
        format!(
            "### Particles with creation\n\nWith Table I's particles and the paper's creation law, {} of {} trials ended. They held {} particles on \
             average, and tau was {} s.\n",
            creation.endings,
            creation.trials,
            interval(creation.mean_particles),
            interval(creation.termination_time_s)
        ),
        format!("### Figures\n\n{figures}"),
    ]
    .join("\n")
}

pub fn report(studies: &[ModelStudy]) -> String {
    let sections: Vec<String> = DESIGNS.iter().zip(studies).map(|(design, study)| section(design, study)).collect();
    format!("{}\n{}", include_str!("preface.md").replace("COMMAND", &studies[0].command), sections.join("\n"))
}

/// The claims alone, for a terminal.
pub fn verdicts(studies: &[ModelStudy]) -> String {
    let of_model = |(design, study): (&Design, &ModelStudy)| {
        let rows = claims(study, &design.paper, design.printed_changes)
            .into_iter()
            .map(|claim| [claim.text, claim.ours, claim.verdict.word().into()]);
        table([design.name, "Ours (95% interval)", "Verdict"], rows)
    };
    DESIGNS.iter().zip(studies).map(of_model).collect::<Vec<_>>().join("\n")
}
