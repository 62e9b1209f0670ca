//! Settings: `key=value` words, the same in a link and on the command line.

mod setup;
pub mod table;
mod value;

pub use setup::FRAME_MS;
#[cfg(not(target_arch = "wasm32"))]
pub use value::numbers;

use crate::quote::quoted;
use crate::tissue::stability_limit_ms;
use serde::Serialize;
use std::collections::BTreeMap;
use table::{PRESETS, SETTINGS, Scope, Setting, find};

/// The version of the link format, which also fixes the defaults.
pub const LINK_VERSION: u32 = 1;

/// Something in the settings that could not be used.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Notice {
    /// Names the key and what it allows.
    pub problem: String,
    /// What the page does about it.
    pub instead: String,
}

/// A checked set of settings. Parse one from words or a link: `"model=lr seed=7 size=5".parse()`.
///
/// It prints as a link's fragment, in one clean spelling.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    /// Those that differ from their defaults.
    changed: BTreeMap<&'static str, String>,
}

impl std::fmt::Display for Settings {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "v={LINK_VERSION}")?;
        let always = |key: &str| ["model", "seed"].contains(&key);
        let mut spelled =
            SETTINGS.iter().filter(|setting| always(setting.key) || self.changed.contains_key(setting.key));
        spelled.try_for_each(|setting| write!(formatter, "&{}={}", setting.key, self.text(setting.key)))
    }
}

fn version_notice(text: &str) -> Option<Notice> {
    let problem = match text.parse::<u32>() {
        Ok(1..=LINK_VERSION) => return None,
        Ok(later) if later > LINK_VERSION => {
            format!(
                "v={later} marks a link from a later version of Spiral Lab; this one reads links up to v={LINK_VERSION}"
            )
        }
        _ => format!("v must be a version number up to {LINK_VERSION}, not {}", quoted(text)),
    };
    Some(Notice { problem, instead: format!("It was read as v={LINK_VERSION}, so the run may differ.") })
}

impl Settings {
    /// Takes what it can from (key, value) pairs, and says what it could not. Of two values for a key the later wins.
    pub(crate) fn from_pairs(pairs: &[(String, Option<String>)]) -> (Self, Vec<Notice>) {
        let mut notices = Vec::new();
        let ignored = |problem: String| Notice { problem, instead: "It was ignored.".into() };
        let mut from_presets = Vec::new();
        let mut given = Vec::new();
        for (key, value) in pairs {
            let text = value.as_deref().unwrap_or_default();
            match (key.as_str(), find(key)) {
                ("v", _) => notices.extend(version_notice(text)),
                ("preset", _) => match PRESETS.iter().find(|preset| preset.name == text) {
                    Some(preset) => {
                        from_presets.extend(preset.settings.iter().filter_map(|&(key, text)| Some((find(key)?, text))))
                    }
                    None => {
                        let names: Vec<&str> = PRESETS.iter().map(|preset| preset.name).collect();
                        notices.push(ignored(format!(
                            "preset must be one of {}, not {}",
                            names.join(", "),
                            quoted(text)
                        )));
                    }
                },
                (_, Some(setting)) => given.push((setting, text)),
                (_, None) => notices.push(ignored(unknown_key(key, value.is_some()))),
            }
        }
        // The model comes first, because the other defaults depend on it.
        let (models, others): (Vec<_>, Vec<_>) =
            from_presets.into_iter().chain(given).partition(|(setting, _)| setting.key == "model");
        let mut settings = Self::default();
        let mut asked_dt_ms = None;
        for (setting, text) in models.into_iter().chain(others) {
            if !settings.uses(setting) {
                let model = if setting.scope == Scope::Fk { "fk" } else { "lr" };
                notices.push(ignored(format!("{} is allowed only with model={model}", setting.key)));
            } else if let Err(problem) = settings.set(setting, text) {
                // A step beyond the range is beyond the stability limit too, which is the more useful thing to hear.
                match text.parse::<f64>() {
                    Ok(dt_ms) if setting.key == "dt" && dt_ms > 1.0 && dt_ms < 1e9 => asked_dt_ms = Some(dt_ms),
                    _ => notices.push(Notice { problem, instead: settings.using(setting.key) }),
                }
            }
        }
        notices.extend(settings.keep_stable(asked_dt_ms));
        (settings, notices)
    }

    fn using(&self, key: &str) -> String {
        format!("Using {key}={} instead.", self.text(key))
    }

    fn set(&mut self, setting: &'static Setting, text: &str) -> Result<(), String> {
        let spelled = setting.spell(text).ok_or_else(|| match text {
            "" => {
                format!("{} has no value, as if the link were cut short; it must be {}", setting.key, setting.allowed())
            }
            _ => format!("{} must be {}, not {}", setting.key, setting.allowed(), quoted(text)),
        })?;
        if spelled == setting.defaults[usize::from(self.is_luo_rudy())] {
            self.changed.remove(setting.key);
        } else {
            self.changed.insert(setting.key, spelled);
        }
        Ok(())
    }

    /// Replaces a time step at which diffusion is unstable.
    fn keep_stable(&mut self, asked_dt_ms: Option<f64>) -> Option<Notice> {
        let dt_ms = asked_dt_ms.unwrap_or(self.number("dt"));
        let limit_ms = stability_limit_ms(0.025, self.number("d_u"));
        let limit_ms = (limit_ms.min(1.0) * 1e6).round() / 1e6;
        if dt_ms <= limit_ms {
            return None;
        }
        self.changed.remove("dt");
        if self.number("dt") > limit_ms {
            self.changed.insert("dt", ((640.0 * limit_ms).floor() / 1000.0).to_string());
        }
        let problem = format!("dt={dt_ms} is above the stability limit of {limit_ms} ms for d_u={}", self.text("d_u"));
        Some(Notice { problem, instead: self.using("dt") })
    }

    /// These settings with one changed, or why that cannot be.
    pub(crate) fn with(&self, key: &str, value: f64) -> Result<Self, String> {
        let pairs = self.changed.iter().map(|(&key, text)| (key.to_owned(), Some(text.clone())));
        let (settings, notices) =
            Self::from_pairs(&pairs.chain([(key.into(), Some(value.to_string()))]).collect::<Vec<_>>());
        notices.into_iter().next().map_or(Ok(settings), |notice| Err(notice.problem))
    }

    pub(crate) fn is_luo_rudy(&self) -> bool {
        self.changed.contains_key("model")
    }

    /// Whether the setting belongs to this model.
    pub(crate) fn uses(&self, setting: &Setting) -> bool {
        setting.scope != if self.is_luo_rudy() { Scope::Fk } else { Scope::Lr }
    }

    /// The value of a key of the table.
    pub(crate) fn text(&self, key: &str) -> &str {
        let default = || find(key).expect("the key is in the table").defaults[usize::from(self.is_luo_rudy())];
        self.changed.get(key).map_or_else(default, String::as_str)
    }

    /// The value of a key that is always a number.
    pub(crate) fn number(&self, key: &str) -> f64 {
        self.text(key).parse().expect("the setting is numeric")
    }

    pub(crate) fn seed(&self) -> u64 {
        self.number("seed") as u64
    }

    /// Only the settings that shape the tissue.
    pub(crate) fn tissue(&self) -> Self {
        let mut changed = self.changed.clone();
        changed.retain(|key, _| find(key).is_some_and(Setting::shapes_tissue));
        Self { changed }
    }

    /// The tissue settings as words for a command line.
    pub(crate) fn tissue_words(&self) -> String {
        let keys = SETTINGS.iter().filter(|setting| {
            setting.key == "model" || setting.shapes_tissue() && self.changed.contains_key(setting.key)
        });
        keys.map(|setting| format!("{}={}", setting.key, self.text(setting.key))).collect::<Vec<_>>().join(" ")
    }

    /// The keys of the tissue settings that differ. With different models, that alone.
    pub(crate) fn tissue_differences(&self, other: &Self) -> Vec<&'static str> {
        if self.is_luo_rudy() != other.is_luo_rudy() {
            return vec!["model"];
        }
        let keys = SETTINGS.iter().filter(|setting| setting.shapes_tissue()).map(|setting| setting.key);
        keys.filter(|key| self.text(key) != other.text(key)).collect()
    }
}

fn unknown_key(key: &str, has_value: bool) -> String {
    let similar: Vec<&str> = SETTINGS
        .iter()
        .map(|setting| setting.key)
        .filter(|known| known.len() > 2 && known.get(..2) == key.get(..2))
        .collect();
    let known = if similar.is_empty() {
        "model, seed, size, dt, edges, view, speed and workers".into()
    } else {
        similar.join(", ")
    };
    let cut = if has_value { "" } else { " and has no value, as if the link were cut short" };
    format!("{} is not a known key{cut}; allowed keys include {known}", quoted(key))
}
