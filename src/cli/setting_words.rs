//! The settings that a command takes, and their help.

use super::failure::{Outcome, usage};
use crate::settings::Settings;
use crate::settings::table::{SETTINGS, Scope, presets};
use clap::Args;

#[derive(Args)]
pub struct SettingWords {
    /// key=value words, or a whole link
    #[arg(value_name = "SETTINGS")]
    pub words: Vec<String>,
}

impl SettingWords {
    pub fn read(&self) -> Outcome<Settings> {
        self.read_with(&[])
    }

    pub fn read_with(&self, overrides: &[String]) -> Outcome<Settings> {
        crate::formats::link::read(self.words.iter().chain(overrides).map(String::as_str)).map_err(usage)
    }
}

pub fn settings_help(scopes: &[Scope]) -> String {
    let rows = SETTINGS.iter().filter(|setting| scopes.contains(&setting.scope)).map(|setting| {
        let default = setting.default_text();
        format!("  {:<18}{}\n{:20}Default {default}; {}\n", setting.key, setting.help, "", setting.allowed())
    });
    let presets: Vec<&str> = presets().map(|(preset, _)| preset.name).collect();
    format!("Settings:\n{}  {:<18}One of {}", rows.collect::<String>(), "preset", presets.join(", "))
}

pub fn tissue_help() -> String {
    settings_help(&[Scope::Tissue, Scope::Seed])
}
