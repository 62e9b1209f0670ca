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
        let mut spelled = SETTINGS.iter().filter(|setting| always(setting.key) || self.is_given(setting.key));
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

    /// `key=value`, with a height as its number.
    pub(crate) fn word(&self, key: &str) -> String {
        if key == "height" { format!("{key}={}", self.number(key)) } else { format!("{key}={}", self.text(key)) }
    }

    /// The value of a key that is always a number, or that stands for one.
    pub(crate) fn number(&self, key: &str) -> f64 {
        let key = if key == "height" && !self.is_given(key) { "size" } else { key };
        self.text(key).parse().expect("the setting is numeric")
    }

    /// The items of a key that holds a list.
    pub(crate) fn list(&self, key: &str) -> impl Iterator<Item = &str> {
        self.changed.get(key).into_iter().flat_map(|text| text.split('_'))
    }

    /// Whether it differs from its default.
    pub(crate) fn is_given(&self, key: &str) -> bool {
        self.changed.contains_key(key)
    }

    pub(crate) fn seed(&self) -> u64 {
        self.number("seed") as u64
    }

    /// Only the settings that shape the tissue, in one spelling for one tissue.
    pub(crate) fn tissue(&self) -> Self {
        let mut changed = self.changed.clone();
        changed.retain(|key, _| find(key).is_some_and(Setting::shapes_tissue));
        if self.number("height") == self.number("size") {
            changed.remove("height");
        }
        Self { changed }
    }

    /// The tissue settings as words for a command line.
    pub(crate) fn tissue_words(&self) -> String {
        let tissue = self.tissue();
        let keys = SETTINGS.iter().filter(|setting| setting.key == "model" || tissue.is_given(setting.key));
        keys.map(|setting| format!("{}={}", setting.key, self.text(setting.key))).collect::<Vec<_>>().join(" ")
    }

    /// The keys of the tissue settings that differ. With different models, that alone.
    pub(crate) fn tissue_differences(&self, other: &Self) -> Vec<&'static str> {
        if self.model().key != other.model().key {
            return vec!["model"];
        }
        let keys = SETTINGS.iter().filter(|setting| setting.shapes_tissue()).map(|setting| setting.key);
        let differs = |key: &&str| match *key {
            // Two squares differ in their size alone.
            "height" => (self.is_given(key) || other.is_given(key)) && self.number(key) != other.number(key),
            _ => self.text(key) != other.text(key),
        };
        keys.filter(differs).collect()
    }
}
