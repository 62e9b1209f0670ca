//! What can be wrong with settings, and the words for it.

use super::items::Item;
use super::table::{SETTINGS, Setting, presets};
use crate::geometry::Outline;
use crate::quote::quoted;
use crate::tissue::Shape;
use std::fmt::{self, Display, Formatter};

/// The version of the link format, which also fixes the defaults.
pub const LINK_VERSION: u32 = 1;

pub const MOST_CELLS: usize = 4_000_000;

/// A known key is suggested if this few edits, or a third of its letters, make it.
const MOST_EDITS: usize = 1;

/// Its text names the key and what it allows.
#[derive(Clone, Debug)]
pub enum Problem {
    LaterVersion(u32),
    BadVersion(String),
    UnknownKey { key: String, has_value: bool },
    UnknownPreset(String),
    OfAnotherModel { key: &'static str, model: &'static str },
    BadValue { setting: &'static Setting, text: String },
    Unstable { dt_ms: f64, limit_ms: f64, dx_cm: f64, diffusion_cm2_per_ms: f64 },
    TooManyCells { dx_cm: f64, shape: Shape },
    CannotBeSwept(String),
    BadItem { key: &'static str, item: Item, text: String },
    OffTheSheet { key: &'static str, text: String, outline: Outline },
    TooManyItems { key: &'static str, most: usize },
}

/// What the page does about a problem.
#[derive(Clone, Debug)]
pub enum Remedy {
    Ignored,
    LeftOut,
    ReadAsThisVersion,
    Using { key: &'static str, text: String },
}

/// Something in the settings that could not be used.
#[derive(Clone, Debug)]
pub struct Notice {
    pub problem: Problem,
    pub remedy: Remedy,
}

/// The keys that a mistyped or cut one may have been.
fn similar_keys(typed: &str) -> Vec<&'static str> {
    let is_similar = |known: &&str| {
        let is_cut = typed.len() > 1 && known.starts_with(typed);
        is_cut
            || known.len() > 2
                && typed.len() < 40
                && strsim::osa_distance(known, typed) <= MOST_EDITS.max(known.len() / 3)
    };
    SETTINGS.iter().map(|setting| setting.key).filter(is_similar).collect()
}

impl Display for Problem {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::LaterVersion(version) => write!(
                out,
                "v={version} marks a link from a later version of Spiral Lab; this one reads links up to v={LINK_VERSION}"
            ),
            Self::BadVersion(text) => {
                write!(out, "v must be a version number up to {LINK_VERSION}, not {}", quoted(text))
            }
            Self::UnknownKey { key, has_value } => {
                let known = match &similar_keys(key)[..] {
                    [] => "model, seed, size, dt, edges, view, speed and workers".into(),
                    similar => similar.join(", "),
                };
                let cut = if *has_value { "" } else { " and has no value, as if the link were cut short" };
                write!(out, "{} is not a known key{cut}; allowed keys include {known}", quoted(key))
            }
            Self::UnknownPreset(text) => {
                let names: Vec<&str> = presets().map(|(preset, _)| preset.name).collect();
                write!(out, "preset must be one of {}, not {}", names.join(", "), quoted(text))
            }
            Self::OfAnotherModel { key, model } => write!(out, "{key} is allowed only with model={model}"),
            Self::BadValue { setting, text } if text.is_empty() => {
                write!(
                    out,
                    "{} has no value, as if the link were cut short; it must be {}",
                    setting.key,
                    setting.allowed()
                )
            }
            Self::BadValue { setting, text } => {
                write!(out, "{} must be {}, not {}", setting.key, setting.allowed(), quoted(text))
            }
            Self::Unstable { dt_ms, limit_ms, dx_cm, diffusion_cm2_per_ms } => {
                write!(
                    out,
                    "dt={dt_ms} is above the stability limit of {limit_ms} ms for d_u={diffusion_cm2_per_ms} and dx={dx_cm}"
                )
            }
            Self::TooManyCells { dx_cm, shape: Shape { columns, rows } } => write!(
                out,
                "dx={dx_cm} cuts this sheet into {columns} x {rows} cells, and the limit is {MOST_CELLS} in all"
            ),
            Self::BadItem { key, item, text } => {
                write!(out, "{key} has {}, which is not {}", quoted(text), item.forms())
            }
            Self::OffTheSheet { key, text, outline: Outline { width_cm, height_cm, .. } } => {
                write!(out, "{key} has {}, which lies off the sheet of {width_cm} x {height_cm} cm", quoted(text))
            }
            Self::TooManyItems { key, most } => write!(out, "{key} has items beyond the {most} that are allowed"),
            Self::CannotBeSwept(key) => {
                write!(out, "{} is not a numeric tissue setting, such as size or d_u", quoted(key))
            }
        }
    }
}

impl std::error::Error for Problem {}

impl Display for Remedy {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ignored => write!(out, "It was ignored."),
            Self::LeftOut => write!(out, "That part was left out."),
            Self::ReadAsThisVersion => write!(out, "It was read as v={LINK_VERSION}, so the run may differ."),
            Self::Using { key, text } => write!(out, "Using {key}={text} instead."),
        }
    }
}
