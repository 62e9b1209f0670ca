//! The one table of settings. Links, controls, validation, `--help` and the reference page all come from it.
//!
//! Stored links and results leave out what equals a default, so changing a default needs a new format version.

use super::items::{Item, MOST_SCARS, MOST_TOUCHES};
use crate::models::{Allowed, MODEL_KEYS, MODELS, Model, Preset};
use serde::Serialize;
use std::sync::LazyLock;

/// What a setting affects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Scope {
    Tissue,
    /// Which trials are drawn.
    Seed,
    Particles,
    /// What is done to the link's trial, and where it is measured. No statistic depends on these.
    Bench,
    /// The page alone. The command line accepts and ignores these.
    Page,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Kind {
    /// A number in a closed range, or one of some words.
    Number {
        min: f64,
        max: f64,
        whole: bool,
        words: &'static [&'static str],
    },
    Choice {
        options: &'static [&'static str],
    },
    /// The key of a numeric tissue setting, or `none`.
    TissueKey,
    /// Numbers joined by `_`, or `none`.
    Numbers,
    /// One item, or one of some words.
    One {
        item: Item,
        words: &'static [&'static str],
    },
    /// Up to `most` items joined by `_`, or `none`.
    List {
        item: Item,
        most: usize,
    },
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Setting {
    pub key: &'static str,
    /// Its name in the page, which shows no keys.
    pub label: &'static str,
    pub scope: Scope,
    pub unit: &'static str,
    /// The key of the one model that it belongs to, if it does.
    pub model: Option<&'static str>,
    /// A model may have its own.
    pub default: &'static str,
    pub kind: Kind,
    pub help: &'static str,
}

/// The largest whole number that JavaScript holds exactly.
pub const LARGEST_WHOLE: u64 = (1 << 53) - 1;

const fn range(min: f64, max: f64) -> Kind {
    Kind::Number { min, max, whole: false, words: &[] }
}

const fn whole(min: f64, max: f64) -> Kind {
    Kind::Number { min, max, whole: true, words: &[] }
}

const fn row(
    key: &'static str,
    label: &'static str,
    scope: Scope,
    unit: &'static str,
    default: &'static str,
    kind: Kind,
    help: &'static str,
) -> Setting {
    Setting { key, label, scope, unit, model: None, default, kind, help }
}

/// The first option is the default.
const fn choice(
    key: &'static str,
    label: &'static str,
    scope: Scope,
    options: &'static [&'static str],
    help: &'static str,
) -> Setting {
    row(key, label, scope, "", options[0], Kind::Choice { options }, help)
}

const fn whole_or(words: &'static [&'static str], min: f64, max: f64) -> Kind {
    Kind::Number { min, max, whole: true, words }
}

use Scope::{Bench, Page, Particles, Seed, Tissue};

/// The default of a shared setting that every model gives for itself.
const BY_MODEL: &str = "";

#[rustfmt::skip]
const TISSUE: &[Setting] = &[
    choice("model", "Model", Tissue, MODEL_KEYS, "The equations that each cell follows."),
    row("seed", "Seed", Seed, "", "1", whole(0.0, LARGEST_WHOLE as f64), "Picks the random starts. The same seed gives the same run."),
    row("size", "Size", Tissue, "cm", "5", range(1.0, 25.0), "The side of a square sheet, or a rectangle's width."),
    row("height", "Height", Tissue, "cm", "auto", Kind::Number { min: 1.0, max: 25.0, whole: false, words: &["auto"] },
        "The sheet's height. Auto is its size, which makes a square."),
    row("dx", "Cell width", Tissue, "cm", "0.025", range(0.005, 0.1), "The width of a cell. Finer cells need a shorter time step, and coarse ones slow the waves."),
    row("dt", "Time step", Tissue, "ms", "0.1", range(0.001, 1.0), "The time step. A smaller one, such as the paper's 0.025, is more exact and slower."),
    choice("edges", "Edges", Tissue, &["periodic", "no-flux"], "Waves wrap around, or stop at a wall."),
    row("d_u", "Coupling of cells", Tissue, "cm²/ms", BY_MODEL, range(0.00001, 0.01), "How fast voltage spreads between cells."),
    choice("pattern", "Pattern", Tissue, &["scatter", "spiral"], "How a trial begins: with scattered spirals, or with one, which on a torus is a pair."),
    row("wavelength", "Wavelength", Tissue, "cm", "2.5", range(1.0, 25.0), "The start's grain: a scatter's shortest wave, or the distance between a spiral's turns."),
    row("scars", "Scars", Tissue, "", "none", Kind::List { item: Item::Scar, most: MOST_SCARS }, "Discs and lines of tissue that conduct nothing."),
    row("fibrosis", "Fibrosis", Tissue, "", "0", range(0.0, 0.9), "The share of cells that conduct nothing, drawn for each trial. Near 0.4, waves no longer pass."),
];

#[rustfmt::skip]
const PARTICLES_AND_PAGE: &[Setting] = &[
    row("a", "Attraction a", Particles, "cm²/s", BY_MODEL, range(0.0, 100.0), "How strongly particles attract."),
    row("d", "Diffusion D", Particles, "cm²/s", BY_MODEL, range(0.0, 100.0), "How fast particles wander."),
    row("r", "Reaction range r", Particles, "cm", BY_MODEL, range(0.01, 2.5), "Particles closer than this can annihilate."),
    row("kappa", "Reaction rate κ", Particles, "1/s", BY_MODEL, range(0.001, 100000.0), "How often a pair in range annihilates."),
    row("r0", "Radius at birth r₀", Particles, "cm", BY_MODEL, range(0.01, 0.5), "Half the distance at which a pair is born."),
    row("b", "Repulsion b", Particles, "cm²/s", BY_MODEL, range(0.0, 100.0), "How strongly a newborn pair repels for its first 0.1 s."),
    row("particle_dt", "Particles' time step", Particles, "s", "0.00004", range(0.000001, 0.001), "The particles' time step. The paper's is 0.00001."),

    row("touches", "Touches", Bench, "", "none", Kind::List { item: Item::Touch, most: MOST_TOUCHES }, "Stimuli and shocks, each at its time."),
    row("pace", "Pacing period", Bench, "ms", "off", whole_or(&["off"], 20.0, 10_000.0), "The time between paced beats, which are called S1. The first comes at 0."),
    row("pace_site", "Pacing site", Bench, "", "edge", Kind::One { item: Item::Site, words: &["edge", "half"] }, "Where they come: the left edge, the top half, a spot or a rectangle."),
    row("beats", "Beats", Bench, "", "auto", whole_or(&["auto"], 1.0, 10_000.0), "How many paced beats there are. Auto goes on for ever, or gives three before an S2."),
    row("s2", "Extra stimulus", Bench, "ms", "off", whole_or(&["off"], 1.0, 10_000.0), "One extra stimulus, this long after the last S1. Without pacing, there is a single S1."),
    row("s2_site", "Its site", Bench, "", "half", Kind::One { item: Item::Site, words: &["edge", "half"] }, "Where the S2 comes."),
    row("shock", "Shock strength", Bench, "", "1", range(0.05, 1.0), "The strength of the page's next shock. A weak one can fail."),
    row("probe", "Probe", Bench, "", "auto", Kind::One { item: Item::Place, words: &["auto"] }, "The probe reads the living cell nearest to this. Auto is below and left of the middle."),
    row("electrode", "Electrode", Bench, "", "auto", Kind::One { item: Item::Place, words: &["auto"] }, "The ECG's electrode stands over this. Auto is the middle of the right edge."),
    row("electrode_height", "Electrode's height", Bench, "cm", "2", range(0.1, 100.0), "Its height over the sheet."),

    choice("view", "View", Page, &["tissue", "statistics", "particles", "termination", "data", "lessons", "model"], "Which view is shown."),
    row("speed", "Speed", Page, "× real time", "auto", Kind::Number { min: 0.001, max: 100.0, whole: false, words: &["auto", "max"] },
        "How fast the tissue plays. Auto suits the device and does not flash; max is flat out."),
    row("workers", "Workers", Page, "", "auto", whole_or(&["auto"], 0.0, 64.0),
        "How many background workers gather statistics. 0 turns them off."),
    choice("start", "Start", Page, &["chaos", "rest"], "Begin in chaos, or with resting tissue to stimulate yourself."),
    row("trial", "Trial", Page, "", "0", whole(0.0, 1e15), "The trial that the Tissue view begins with."),
    row("t", "Moment", Page, "ms", "0", whole(0.0, 3_600_000.0), "Replay that trial to this moment, and pause there."),
    choice("data", "Data", Page, &["live", "stored"], "Whose figures are shown: this device's, or the stored run's."),
    row("sweep", "Setting to vary", Page, "", "none", Kind::TissueKey, "The tissue setting that an experiment varies."),
    row("values", "Values", Page, "", "none", Kind::Numbers, "The experiment's values, joined by _."),
    choice("lesson", "Lesson", Page, &["none", "wave", "chaos", "attraction", "particles", "ending", "heartbeat"], "The open lesson."),
    row("step", "Step", Page, "", "1", whole(1.0, 9.0), "The step of that lesson."),
    choice("class", "Class", Page, &["no", "yes"], "Give each browser its own trials, so that a class can pool its results."),
    choice("embed", "Embedded", Page, &["no", "yes"], "Show the view alone, for an iframe."),
    choice("projector", "Projector", Page, &["no", "yes"], "Large type, to be read from the back of a room."),
    choice("theme", "Theme", Page, &["auto", "light", "dark"], "Light or dark colours. Auto follows the device."),
];

/// Every setting of every model, in the order in which a link spells them.
pub static SETTINGS: LazyLock<Vec<Setting>> = LazyLock::new(|| {
    let of_model = |model: &'static Model| {
        model.parameters.iter().map(|parameter| {
            let kind = match parameter.allowed {
                Allowed::Range { min, max } => range(min, max),
                Allowed::Choice(options) => Kind::Choice { options },
            };
            Setting {
                model: Some(model.key),
                ..row(parameter.key, parameter.label, Tissue, parameter.unit, parameter.default, kind, parameter.help)
            }
        })
    };
    [TISSUE, &MODELS.iter().flat_map(of_model).collect::<Vec<_>>(), PARTICLES_AND_PAGE].concat()
});

/// Presets that suit any model, and leave it as it is.
pub static SHARED_PRESETS: &[Preset] = &[Preset {
    name: "paper-dt",
    title: "Paper's time step",
    shows: "The same cells, with the paper's finer time step.",
    words: "dt=0.025",
}];

/// Every preset, with the model that it chooses.
pub fn presets() -> impl Iterator<Item = (&'static Preset, Option<&'static Model>)> {
    let of_models = MODELS.iter().flat_map(|model| model.presets.iter().map(move |preset| (preset, Some(model))));
    of_models.chain(SHARED_PRESETS.iter().map(|preset| (preset, None)))
}

/// The (key, value) of each word of a model's defaults or of a preset.
pub fn assignments(words: &str) -> impl Iterator<Item = (&str, &str)> {
    words.split(' ').filter_map(|word| word.split_once('='))
}

pub fn find(key: &str) -> Option<&'static Setting> {
    SETTINGS.iter().find(|setting| setting.key == key)
}

impl Setting {
    /// Whether results with different values of this must be kept apart.
    pub fn shapes_tissue(&self) -> bool {
        self.scope == Tissue
    }

    pub fn can_be_swept(&self) -> bool {
        self.shapes_tissue() && matches!(self.kind, Kind::Number { .. })
    }

    pub fn suits(&self, model: &Model) -> bool {
        self.model.is_none_or(|key| key == model.key)
    }

    pub fn default_for(&self, model: &'static Model) -> &'static str {
        assignments(model.defaults).find(|&(key, _)| key == self.key).map_or(self.default, |(_, value)| value)
    }
}
