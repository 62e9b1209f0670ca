//! The ten lines that open the report. Each gives its figures for both cell models, and judges by fixed rules alone.

use super::scores::seconds;
use crate::statistics::Estimate;
use crate::study::findings::ModelStudy;
use crate::study::outlook::Predictor;
use crate::study::paper::claims::{Verdict, claims};
use crate::study::paper::design::{DESIGNS, Design};
use crate::study::scoreboard::{Score, WANTED_FACTOR};

/// Three digits, with no interval. The tables have both in full.
fn brief(estimate: Option<Estimate>) -> String {
    let rounded = estimate.and_then(|estimate| format!("{:.2e}", estimate.value).parse::<f64>().ok());
    rounded.map_or("unknown".into(), |value| value.to_string())
}

fn score(study: &ModelStudy, predictor: Predictor) -> Option<&Score> {
    study.scoreboard.scores.iter().find(|score| score.predictor == predictor)
}

/// The lowest and the highest ratio over the sizes.
fn span(study: &ModelStudy, predictor: Predictor) -> String {
    let ratios =
        || score(study, predictor).into_iter().flat_map(|score| &score.ratios).flatten().map(|ratio| ratio.value);
    let ends = ratios().reduce(f64::min).zip(ratios().reduce(f64::max));
    ends.map_or("unknown".into(), |(lowest, highest)| format!("{lowest:.2} to {highest:.2}"))
}

pub fn lines(studies: &[ModelStudy]) -> String {
    let both = |figure: &dyn Fn(&Design, &ModelStudy) -> String| {
        let of_model = |(design, study): (&Design, &ModelStudy)| {
            format!("{} ({})", figure(design, study), design.model.to_uppercase())
        };
        DESIGNS.iter().zip(studies).map(of_model).collect::<Vec<_>>().join(" and ")
    };
    let spans = |predictor: Predictor| both(&|_, study| span(study, predictor));
    let agreeing = both(&|design, study| {
        let verdicts: Vec<Verdict> = claims(study, design).iter().map(|claim| claim.verdict).collect();
        let count = |wanted: Verdict| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
        format!("{} agree and {} differ", count(Verdict::Agrees), count(Verdict::Differs))
    });
    let tau = both(&|design, study| {
        format!(
            "{} s for a printed {}",
            brief(study.findings.report.termination_time_s),
            design.paper.tissue.tau_s.value
        )
    });
    let a_plus_2d = both(&|design, study| {
        format!("{} for a printed {:.2}", brief(study.findings.report.a_plus_2d), design.paper.a_plus_2d().value)
    });
    let control = both(&|_, study| {
        let of_control = study.null_control.as_ref().and_then(|control| control.linear_a_plus_2d);
        format!("{} beside the tips' {}", brief(of_control), brief(study.findings.report.figures.msr.linear_a_plus_2d))
    });
    let forward = both(&|_, study| {
        let figures = &study.findings.report.figures;
        let near = &figures.pair_drift.pair_drift_near;
        let wandering = figures.tip_diffusion.d_cm2_per_s.map(|d| d.map(|d| 8.0 * d));
        format!("{}, {} and {}", brief(near.opposite_cm2_per_s), brief(near.like_cm2_per_s), brief(wandering))
    });
    let needed = both(&|_, study| {
        let by_particles = score(study, Predictor::Chiral).and_then(|score| score.tissue_s_needed);
        format!("{} against {}", seconds(by_particles), seconds(study.scoreboard.direct_tissue_s_needed))
    });
    [
        format!("**The paper's claims:** {agreeing}. Beside each difference stands its [likely cause](#likely-causes), if we found one."),
        format!("**The tissue's tau** at 25 cm2 is {tau}."),
        format!("**a + 2D**, in cm2/s, is {a_plus_2d}."),
        format!(
            "**Selection looks like attraction.** By a line through the MSR, particles with no force give {control}."
        ),
        format!("**The forward test**, in cm2/s for opposite pairs, like pairs and wandering alone: {forward}."),
        format!("**The paper's LPM** predicts {} times the measured tau, over the sizes.", spans(Predictor::Lpm)),
        format!("**Well-mixed tips**, fitted at one size, predict {}.", spans(Predictor::WellMixed)),
        format!("**Chiral particles**, fitted at one size and to no ending, predict {}.", spans(Predictor::Chiral)),
        format!(
            "**The chain on measured rates** predicts {}, but needs endings at each size.",
            spans(Predictor::Chain)
        ),
        format!(
            "**Tissue time** for tau within a factor of {WANTED_FACTOR}, by chiral particles against waiting: {needed}."
        ),
    ]
    .iter()
    .zip(1..)
    .map(|(line, number)| format!("{number}. {line}\n"))
    .collect()
}
