//! `spiral-lab reproduce`: the paper's study from end to end, resumable, with a report.

mod findings;
mod markdown;
mod scores;
mod tables;

use super::failure::{Outcome, refused};
use super::files::{about, write_whole};
use super::gather::{Gathering, Jobs, stop_if_interrupted};
use super::output::{note, print};
use super::particles::rate_curve;
use super::sweep::compare;
use crate::particles::LinearModel;
use crate::settings::Settings;
use crate::study::findings::{Findings, ModelStudy};
use crate::study::null_control::NullControl;
use crate::study::outlook::Outlook;
use crate::study::paper::design::{DESIGNS, Design, TissueRun};
use crate::study::particle_fit::ParticleFit;
use crate::study::particle_studies::{ATTRACTIONS_CM2_PER_S, AttractionPoint, CreationReport};
use crate::study::scoreboard::Scoreboard;
use crate::trials::results::Results;
use clap::Args;
use rayon::prelude::*;
use serde_json::json;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The quick study runs this many times fewer trials.
const QUICK_DIVISOR: u64 = 9;
/// Of the chiral particles, in the full study.
const EFFORT: u64 = 18;

#[derive(Args)]
pub struct Arguments {
    /// A ninth of the trials: about ten minutes on two cores
    #[arg(long)]
    quick: bool,
    /// Where results are kept. A study that was interrupted goes on from them [default: study/full or study/quick]
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    /// Print the study as JSON in place of the verdicts
    #[arg(long)]
    json: bool,
}

struct Study<'a> {
    arguments: &'a Arguments,
    folder: &'a Path,
}

impl Study<'_> {
    fn scaled(&self, trials: u64) -> u64 {
        if self.arguments.quick { trials.div_ceil(QUICK_DIVISOR) } else { trials }
    }

    fn tissue(&self, model: &str, run: &TissueRun) -> Outcome<Results> {
        let settings: Settings = format!("model={model} {}", run.settings).parse().map_err(refused)?;
        let seed = if settings.is_given("seed") { format!(" {}", settings.word("seed")) } else { String::new() };
        let label = settings.tissue_words() + &seed;
        let path = self.folder.join(label.replace([' ', '='], "-") + ".json");
        let plan = self.arguments.jobs.plan(0..self.scaled(run.trials), run.cap_s);
        note(&format!("{label}: {} trials", plan.trials.end));

        Gathering { label: &label, settings: &settings, plan, checkpoint: Some(&path), tips: None }.run_whole()
    }

    fn model(&self, design: &Design) -> Outcome<ModelStudy> {
        let main = self.tissue(design.model, &design.main)?;
        let baseline = self.tissue(design.model, &design.baseline)?;
        let arms = |runs: &[TissueRun]| {
            let others = runs.iter().map(|run| self.tissue(design.model, run));
            std::iter::once(Ok(baseline.clone())).chain(others).map(|arm| arm.map(Ok)).collect::<Outcome<Vec<_>>>()
        };
        let areas = arms(design.areas)?;
        let experiment = arms(std::slice::from_ref(&design.experiment))?;

        note(&format!("model={}: particles", design.model));
        let settings = &main.settings;
        let findings = Findings::of(&main);
        let table_1 = settings.linear_model();
        let creation = design.paper.creation();
        let paths = self.scaled(1800);
        let effort = self.scaled(EFFORT) as usize;
        let every_even_count: Vec<usize> = (2..=100).step_by(2).collect();
        let at_area = |area_cm2: f64| {
            AttractionPoint::from_rates(
                rate_curve(table_1.on_square(area_cm2), &every_even_count, 0, paths),
                creation,
                area_cm2,
            )
        };
        let at_attraction =
            |a_cm2_per_s: f64| AttractionPoint::of(LinearModel { a_cm2_per_s, ..table_1 }, creation, 2 * paths);
        let study = self.arguments.jobs.install(|| {
            let scored = || {
                let sweep = compare("size", &areas, paths / 2);
                (Scoreboard::of(&baseline, &sweep.arms, effort), sweep)
            };
            let ((scoreboard, areas), experiment) =
                rayon::join(scored, || compare(design.experiment_key, &experiment, paths));
            let particle_fit = ParticleFit::of(&main, &findings.report, paths).ok();
            let with_fitted_creation = particle_fit.as_ref().and_then(|fit| {
                let births = fit.births?.with(findings.report.creation_law()?);
                Some(CreationReport::simulate(fit.model, births, 0, paths / 4, 20))
            });
            ModelStudy {
                command: format!("spiral-lab reproduce{}", if self.arguments.quick { " --quick" } else { "" }),
                outlook: Outlook::of(&main, &findings.report, &findings.forecasts, effort),
                particle_fit,
                with_fitted_creation,
                null_control: NullControl::of(&main.dataset(), &findings.report, effort).ok(),
                scoreboard,
                particles: [25.0, 100.0].map(at_area).into(),
                attraction: ATTRACTIONS_CM2_PER_S.into_par_iter().map(at_attraction).collect(),
                with_creation: CreationReport::simulate(table_1, settings.births(creation), 0, paths / 4, 60),
                areas,
                experiment,
                findings,
            }
        });
        stop_if_interrupted().map(|()| study)
    }
}

/// Five digits are more than any figure here can claim, and keep the stored run small.
fn rounded(value: serde_json::Value) -> serde_json::Value {
    use serde_json::Value;
    match value {
        Value::Number(number) if number.is_f64() => {
            number.as_f64().and_then(|it| format!("{it:.4e}").parse::<f64>().ok()).into()
        }
        Value::Array(items) => items.into_iter().map(rounded).collect(),
        Value::Object(fields) => Value::Object(fields.into_iter().map(|(key, value)| (key, rounded(value))).collect()),
        other => other,
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let folder = arguments
        .out
        .clone()
        .unwrap_or_else(|| Path::new("study").join(if arguments.quick { "quick" } else { "full" }));
    std::fs::create_dir_all(&folder).map_err(about(&folder))?;
    let study = Study { arguments, folder: &folder };
    let studies = DESIGNS.iter().map(|design| study.model(design)).collect::<Outcome<Vec<_>>>()?;
    let by_model: BTreeMap<&str, &ModelStudy> = DESIGNS.iter().map(|design| design.model).zip(&studies).collect();
    for (model, study) in &by_model {
        write_whole(&folder.join(format!("{model}.json")), &format!("{}\n", rounded(json!(study))))?;
    }
    let report = folder.join("reproduction.md");
    write_whole(&report, &markdown::report(&studies))?;
    note(&format!("The report is {}", report.display()));
    print(arguments.json, &by_model, |_| markdown::verdicts(&studies))
}
