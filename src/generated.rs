//! The files that are generated from the Rust source. These tests fail if one is stale; `UPDATE=1 cargo test` rewrites it.

use crate::formats::film::opened::FilmPicture;
use crate::formats::page::{Catalogue, Link, RecordingChoices, RecordingOutcome};
use crate::models::MODELS;
use crate::particles::FirstReactions;
use crate::particles::oscillatory::Ensemble;
use crate::settings::table::{SETTINGS, Scope, Setting, presets};
use crate::study::findings::ModelStudy;
use crate::study::forecast::AreaCurves;
use crate::study::paper::PaperFigures;
use crate::study::sweep::Role;
use crate::trials::replay::Replay;
use crate::trials::scene::Scene;
use std::collections::BTreeMap;
use ts_rs::{Config, TS, TypeVisitor};

fn check(path: &str, expected: &str) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&path, expected).unwrap();
    }
    assert!(
        std::fs::read_to_string(&path).unwrap() == expected,
        "{} is stale: run UPDATE=1 cargo test --lib generated",
        path.display()
    );
}

struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::new().with_large_int("number");
        if T::output_path().is_some() && self.0.insert(T::ident(&config), T::decl(&config)).is_none() {
            T::visit_dependencies(self);
        }
    }
}

#[test]
fn the_pages_types_are_current() {
    let mut types = Declarations(BTreeMap::new());
    types.visit::<AreaCurves>();
    types.visit::<Catalogue>();
    types.visit::<Ensemble>();
    types.visit::<FilmPicture>();
    types.visit::<FirstReactions>();
    types.visit::<Link>();
    types.visit::<ModelStudy>();
    types.visit::<PaperFigures>();
    types.visit::<RecordingChoices>();
    types.visit::<RecordingOutcome>();
    types.visit::<Replay>();
    types.visit::<Role>();
    types.visit::<Scene>();
    let declarations: String = types.0.values().map(|declaration| format!("\nexport {declaration}\n")).collect();
    let trimmed: String = declarations.lines().map(|line| format!("{}\n", line.trim_end())).collect();
    check(
        "www/core/types.ts",
        &format!("// Generated from the Rust types by src/generated.rs. Do not edit.\n{trimmed}"),
    );
}

#[test]
fn the_settings_page_is_current() {
    const MARK: &str = "<!-- The rest is generated from the settings table by src/generated.rs. -->\n";
    let page = include_str!("../docs/settings.md");
    let mut text = format!("{}{MARK}", page.split_once(MARK).unwrap().0);
    let mut section = |title: &str, belongs: &dyn Fn(&Setting) -> bool| {
        text += &format!("\n## {title}\n\n| Key | Default | Allowed | Meaning |\n|---|---|---|---|\n");
        for setting in SETTINGS.iter().filter(|setting| belongs(setting)) {
            text += &format!(
                "| `{}` | {} | {} | {} |\n",
                setting.key,
                setting.default_text(),
                setting.allowed(),
                setting.help
            );
        }
    };
    section("Tissue", &|setting| matches!(setting.scope, Scope::Tissue | Scope::Seed) && setting.model.is_none());
    for model in MODELS {
        section(&format!("{} (`model={}`)", model.name, model.key), &|setting| setting.model == Some(model.key));
    }
    section("Particles", &|setting| setting.scope == Scope::Particles);
    section("The bench", &|setting| setting.scope == Scope::Bench);
    section("Page", &|setting| setting.scope == Scope::Page);
    text += "\n## Presets\n\n| `preset=` | What it shows | Stands for |\n|---|---|---|\n";
    for (preset, model) in presets() {
        let words =
            format!("{} {}", model.map(|model| format!("model={}", model.key)).unwrap_or_default(), preset.words);
        text += &format!("| `{}` | {} | `{}` |\n", preset.name, preset.shows, words.trim());
    }
    check("docs/settings.md", &text);
}
