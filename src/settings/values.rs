//! A checked set of settings.

use super::problem::{LINK_VERSION, Problem};
use super::table::{SETTINGS, Setting, find};
use crate::models::{MODELS, Model, Values};
use std::collections::BTreeMap;

/// A checked set of settings. Parse one from words or a link: `"size=4 seed=7 edges=no-flux".parse()`.
///
/// It prints as a link's fragment, in one clean spelling.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    /// Those that differ from their defaults.
    pub(super) changed: BTreeMap<&'static str, String>,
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

impl Values for Settings {
    fn text(&self, key: &str) -> &str {
        self.text(key)
    }

    fn number(&self, key: &str) -> f64 {
        self.number(key)
    }
}

impl Settings {
    pub(super) fn set(&mut self, setting: &'static Setting, text: &str) -> Result<(), Problem> {
        let spelled = setting.spell(text).ok_or_else(|| Problem::BadValue { setting, text: text.into() })?;
        if spelled == setting.default_for(self.model()) {
            self.changed.remove(setting.key);
        } else {
            self.changed.insert(setting.key, spelled);
        }
        Ok(())
    }

    pub(crate) fn model(&self) -> &'static Model {
        let chosen = self.changed.get("model").and_then(|key| MODELS.iter().find(|model| model.key == key));
        chosen.unwrap_or(&MODELS[0])
    }

    /// The value of a key of the table.
    pub(crate) fn text(&self, key: &str) -> &str {
        let default = || find(key).expect("the key is in the table").default_for(self.model());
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
        if self.model().key != other.model().key {
            return vec!["model"];
        }
        let keys = SETTINGS.iter().filter(|setting| setting.shapes_tissue()).map(|setting| setting.key);
        keys.filter(|key| self.text(key) != other.text(key)).collect()
    }
}
