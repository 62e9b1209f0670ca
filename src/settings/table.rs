//! The one table of settings. Links, controls, validation, `--help` and the reference page all come from it.
//!
//! Stored links and results leave out what equals a default, so changing a default needs a new format version.

use serde::Serialize;

/// What a setting affects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Scope {
    /// The tissue, with either model.
    Tissue,
    Fk,
    Lr,
    /// Which trials are drawn.
    Seed,
    Particles,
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
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Setting {
    pub key: &'static str,
    pub scope: Scope,
    pub unit: &'static str,
    /// With Fenton-Karma, and with Luo-Rudy.
    pub defaults: [&'static str; 2],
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

const fn by_model(
    key: &'static str,
    scope: Scope,
    unit: &'static str,
    defaults: [&'static str; 2],
    kind: Kind,
    help: &'static str,
) -> Setting {
    Setting { key, scope, unit, defaults, kind, help }
}

const fn row(
    key: &'static str,
    scope: Scope,
    unit: &'static str,
    default: &'static str,
    kind: Kind,
    help: &'static str,
) -> Setting {
    by_model(key, scope, unit, [default; 2], kind, help)
}

/// The first option is the default.
const fn choice(key: &'static str, scope: Scope, options: &'static [&'static str], help: &'static str) -> Setting {
    row(key, scope, "", options[0], Kind::Choice { options }, help)
}

use Scope::{Fk, Lr, Page, Particles, Seed, Tissue};

/// In the order in which a link spells them.
#[rustfmt::skip]
pub static SETTINGS: &[Setting] = &[
    choice("model", Tissue, &["fk", "lr"], "Simple cells (fk), or detailed ones (lr)."),
    row("seed", Seed, "", "1", whole(0.0, LARGEST_WHOLE as f64), "Picks the random starts. The same seed gives the same run."),
    row("size", Tissue, "cm", "5", range(1.0, 25.0), "The square's side, in cells of 0.025 cm."),
    row("dt", Tissue, "ms", "0.1", range(0.001, 1.0), "The time step. The paper's 0.025 takes four times as long."),
    choice("edges", Tissue, &["periodic", "no-flux"], "Waves wrap around, or stop at a wall."),
    by_model("d_u", Tissue, "cm²/ms", ["0.0005", "0.001"], range(0.00001, 0.01), "How fast voltage spreads between cells."),

    row("tau_d", Fk, "ms", "0.45", range(0.05, 5.0), "The upstroke's time. Larger is less excitable."),
    row("tau_0", Fk, "ms", "12.5", range(1.0, 200.0), "How slowly voltage returns to rest below the threshold."),
    row("tau_r", Fk, "ms", "33.25", range(1.0, 1000.0), "How slowly an excited cell repolarises."),
    row("tau_si", Fk, "ms", "29", range(1.0, 1000.0), "Sets the slow inward current that holds the plateau. Larger is weaker."),
    row("tau_v_plus", Fk, "ms", "13.03", range(1.0, 200.0), "How slowly the fast gate v closes."),
    row("tau_v_minus_low", Fk, "ms", "1250", range(1.0, 5000.0), "How slowly v reopens while u is below u_v."),
    row("tau_v_minus_high", Fk, "ms", "19.6", range(1.0, 5000.0), "How slowly v reopens while u is between u_v and u_c."),
    row("tau_w_plus", Fk, "ms", "800", range(1.0, 5000.0), "How slowly the slow gate w closes."),
    row("tau_w_minus", Fk, "ms", "40", range(1.0, 1000.0), "How slowly w reopens."),
    row("k", Fk, "", "10", range(1.0, 50.0), "How sharply the slow inward current switches on."),
    row("u_c_si", Fk, "", "0.85", range(0.1, 1.5), "The voltage at which the slow inward current is half on."),
    row("u_c", Fk, "", "0.13", range(0.01, 0.39), "The threshold at which a cell fires."),
    row("u_v", Fk, "", "0.04", range(0.0, 0.39), "The voltage that separates the two recovery times of v."),

    row("g_na", Lr, "mS/cm²", "16", range(0.0, 50.0), "The fast sodium conductance, which drives the upstroke."),
    row("g_si", Lr, "mS/cm²", "0.052", range(0.0, 0.3), "The calcium conductance, which holds the plateau."),
    row("g_k", Lr, "mS/cm²", "0.423", range(0.0, 2.0), "The delayed potassium conductance, which ends the plateau."),
    row("g_k1", Lr, "mS/cm²", "0.6047", range(0.0, 3.0), "The inward-rectifier potassium conductance, which holds the rest."),
    row("g_kp", Lr, "mS/cm²", "0.0183", range(0.0, 0.2), "The plateau potassium conductance."),
    row("g_b", Lr, "mS/cm²", "0.03921", range(0.0, 0.2), "The background leak."),
    row("k_o", Lr, "mM", "5.4", range(1.0, 20.0), "Potassium outside the cell."),
    choice("k_o_rule", Lr, &["authors", "original"], "How k_o acts: as in the paper's experiment, or as Luo and Rudy wrote it."),

    by_model("a", Particles, "cm²/s", ["1.552", "9.3"], range(0.0, 100.0), "How strongly particles attract."),
    by_model("d", Particles, "cm²/s", ["0.115", "0.42"], range(0.0, 100.0), "How fast particles wander."),
    by_model("r", Particles, "cm", ["0.457", "0.314"], range(0.01, 2.5), "Particles closer than this can annihilate."),
    by_model("kappa", Particles, "1/s", ["15", "75"], range(0.001, 100000.0), "How often a pair in range annihilates."),
    by_model("r0", Particles, "cm", ["0.131", "0.2"], range(0.01, 0.5), "Half the distance at which a pair is born."),
    by_model("b", Particles, "cm²/s", ["3", "10"], range(0.0, 100.0), "How strongly a newborn pair repels for its first 0.1 s."),
    row("particle_dt", Particles, "s", "0.00004", range(0.000001, 0.001), "The particles' time step. The paper's is 0.00001."),

    choice("view", Page, &["tissue", "statistics", "particles", "termination", "lessons", "model"], "Which view is shown."),
    row("speed", Page, "× real time", "auto", Kind::Number { min: 0.001, max: 100.0, whole: false, words: &["auto", "max"] },
        "How fast the tissue plays. Auto suits the device and does not flash; max is flat out."),
    row("workers", Page, "", "auto", Kind::Number { min: 0.0, max: 64.0, whole: true, words: &["auto"] },
        "How many background workers gather statistics. 0 turns them off."),
    choice("start", Page, &["chaos", "rest"], "Begin in chaos, or with resting tissue to stimulate yourself."),
    row("trial", Page, "", "0", whole(0.0, 1e15), "The trial that the Tissue view begins with."),
    row("t", Page, "ms", "0", whole(0.0, 3_600_000.0), "Replay that trial to this moment, and pause there."),
    choice("data", Page, &["live", "stored"], "Whose figures are shown: this device's, or the stored run's."),
    row("sweep", Page, "", "none", Kind::TissueKey, "The tissue setting that an experiment varies."),
    row("values", Page, "", "none", Kind::Numbers, "The experiment's values, joined by _."),
    choice("lesson", Page, &["none", "wave", "chaos", "attraction", "particles", "ending"], "The open lesson."),
    row("step", Page, "", "1", whole(1.0, 9.0), "The step of that lesson."),
    choice("class", Page, &["no", "yes"], "Give each browser its own trials, so that a class can pool its results."),
    choice("embed", Page, &["no", "yes"], "Show the view alone, for an iframe."),
    choice("theme", Page, &["auto", "light", "dark"], "Light or dark colours. Auto follows the device."),
];

/// Settings under one name. `preset=NAME` stands for them, and other keys override it.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Preset {
    pub name: &'static str,
    pub title: &'static str,
    pub settings: &'static [(&'static str, &'static str)],
}

#[rustfmt::skip]
pub static PRESETS: &[Preset] = &[
    Preset { name: "paper-fk", title: "Paper's FK", settings: &[("model", "fk")] },
    Preset { name: "fk-set-8", title: "Usual FK set 8",
        settings: &[("model", "fk"), ("tau_v_minus_low", "19.6"), ("tau_v_minus_high", "1250")] },
    Preset { name: "paper-lr", title: "Paper's LR", settings: &[("model", "lr")] },
    Preset { name: "lr-1991", title: "LR 1991",
        settings: &[("model", "lr"), ("dt", "0.025"), ("g_na", "23"), ("g_si", "0.09"), ("g_k", "0.282"), ("k_o_rule", "original")] },
    Preset { name: "paper-dt", title: "Paper's dt", settings: &[("dt", "0.025")] },
];

pub fn find(key: &str) -> Option<&'static Setting> {
    SETTINGS.iter().find(|setting| setting.key == key)
}

impl Setting {
    /// Whether results with different values of this must be kept apart.
    pub fn shapes_tissue(&self) -> bool {
        matches!(self.scope, Tissue | Fk | Lr)
    }

    pub fn can_be_swept(&self) -> bool {
        self.shapes_tissue() && matches!(self.kind, Kind::Number { .. })
    }
}
