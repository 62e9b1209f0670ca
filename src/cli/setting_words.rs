//! The settings that a command takes, and their help.

use super::failure::{Outcome, usage};
use super::output::note;
use crate::settings::Settings;
use crate::settings::table::{SETTINGS, Scope, presets};
use clap::Args;
use std::fs::File;
use std::io::{self, Read};

/// Far more than the longest link.
const LARGEST_LINK_BYTES: u64 = 1 << 20;

#[derive(Args)]
pub struct SettingWords {
    /// key=value words, or a whole link
    #[arg(value_name = "SETTINGS")]
    words: Vec<String>,
    /// A text file that holds a link, as the page saves a long one. Words override it
    #[arg(long, value_name = "FILE", value_parser = link_in)]
    link: Option<String>,
}

fn link_in(path: &str) -> io::Result<String> {
    let mut link = String::new();
    File::open(path)?.take(LARGEST_LINK_BYTES).read_to_string(&mut link)?;
    Ok(link)
}

impl SettingWords {
    pub fn of(words: Vec<String>) -> Self {
        Self { words, link: None }
    }

    pub fn words(&self) -> impl Iterator<Item = &String> {
        self.link.iter().chain(&self.words)
    }

    pub fn read(&self) -> Outcome<Settings> {
        self.read_with(&[])
    }

    pub fn read_with(&self, overrides: &[String]) -> Outcome<Settings> {
        let words = self.words().chain(overrides);
        crate::formats::link::read(words.map(String::as_str)).map_err(usage)
    }
}

/// For a command that gathers statistics.
pub fn warn_of_stimuli(settings: &Settings) {
    if !settings.schedule().is_empty() || settings.is_given("start") {
        note(
            "warning: The trials run from chaos, without touches or pacing, since a touched trial counts in no statistic. `hash` and `trace` replay them.",
        );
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
