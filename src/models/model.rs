//! All that the rest of the program knows about a cell model.

use crate::statistics::{PowerLaw, Windows};
use crate::tissue::CellModel;
use serde::Serialize;

/// A cell model's entry in the list. Its folder also holds `KEY.tex`, the equations that the page typesets.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Model {
    /// The value of `model=`.
    pub key: &'static str,
    pub name: &'static str,
    /// One line of help.
    pub summary: &'static str,
    /// Its own settings. Their keys must differ from all others.
    #[serde(skip)]
    pub parameters: &'static [Parameter],
    /// `key=value` words: its defaults for the shared settings that have none, and for any that do not suit it.
    #[serde(skip)]
    pub defaults: &'static str,
    pub presets: &'static [Preset],
    pub experiments: &'static [Experiment],
    pub windows: Windows,
    /// The births that go with its default particles.
    pub creation: PowerLaw,
    /// Where those particles come from, to follow "from" in a sentence.
    pub particles_source: &'static str,
    pub colours: Colours,
    /// The colour bar's label, with the unit.
    pub voltage_label: &'static str,
    #[serde(skip)]
    pub cells: fn(&dyn Values) -> Box<dyn CellModel>,
}

/// The settings, as a model reads its own from them.
pub trait Values {
    fn text(&self, key: &str) -> &str;

    fn number(&self, key: &str) -> f64;
}

#[derive(Debug)]
pub struct Parameter {
    pub key: &'static str,
    pub label: &'static str,
    pub unit: &'static str,
    /// Stored links leave it out, so once released it cannot change.
    pub default: &'static str,
    pub allowed: Allowed,
    pub help: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub enum Allowed {
    Range { min: f64, max: f64 },
    Choice(&'static [&'static str]),
}

impl Parameter {
    pub const fn number(
        key: &'static str,
        label: &'static str,
        unit: &'static str,
        default: &'static str,
        range: std::ops::RangeInclusive<f64>,
        help: &'static str,
    ) -> Self {
        Self { key, label, unit, default, allowed: Allowed::Range { min: *range.start(), max: *range.end() }, help }
    }

    /// The first option is the default.
    pub const fn choice(
        key: &'static str,
        label: &'static str,
        options: &'static [&'static str],
        help: &'static str,
    ) -> Self {
        Self { key, label, unit: "", default: options[0], allowed: Allowed::Choice(options), help }
    }
}

/// Settings under one name. `preset=NAME` stands for them and for their model, and other keys override it.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Preset {
    pub name: &'static str,
    pub title: &'static str,
    /// One line on what a run of it shows.
    pub shows: &'static str,
    /// `key=value` words.
    pub words: &'static str,
}

/// One tissue setting at several values.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Experiment {
    pub name: &'static str,
    pub title: &'static str,
    pub key: &'static str,
    /// The first is the baseline.
    pub values: &'static [f64],
}

impl Experiment {
    pub const fn on(key: &'static str, title: &'static str, values: &'static [f64]) -> Self {
        Self { name: key, title, key, values }
    }

    pub const FIBROSIS: Self = Self::on("fibrosis", "Fibrosis", &[0.0, 0.05, 0.1, 0.2, 0.3]);

    pub const fn area_series(sizes_cm: &'static [f64]) -> Self {
        Self { name: "area", title: "The area series", key: "size", values: sizes_cm }
    }
}

/// Each is `#rrggbb`.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Colours {
    /// From rest to fully excited. The top is only mid-bright, so that markers show on it and waves do not glare.
    pub ramp: [&'static str; 4],
    /// For text and figures in the light theme.
    pub on_light: &'static str,
    pub on_dark: &'static str,
}
