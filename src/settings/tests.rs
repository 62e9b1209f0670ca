//! What every model in the list must keep to.

use super::table::{SETTINGS, assignments, find, presets};
use crate::Settings;
use crate::models::MODELS;
use std::collections::BTreeSet;

#[test]
fn keys_and_presets_have_names_of_their_own() {
    let keys: Vec<&str> = SETTINGS.iter().map(|setting| setting.key).chain(["v", "preset"]).collect();
    let presets: Vec<&str> = presets().map(|(preset, _)| preset.name).collect();
    for names in [keys, presets, MODELS.iter().map(|model| model.key).collect()] {
        assert_eq!(names.iter().collect::<BTreeSet<_>>().len(), names.len(), "{names:?}");
    }
}

#[test]
fn every_default_is_allowed_and_in_its_clean_spelling() {
    for model in MODELS {
        assert!(assignments(model.defaults).all(|(key, _)| find(key).is_some()), "{}", model.key);
        for setting in SETTINGS.iter().filter(|setting| setting.suits(model)) {
            let default = setting.default_for(model);
            assert_eq!(setting.spell(default).as_deref(), Some(default), "{} of {}", setting.key, model.key);
        }
    }
}

#[test]
fn every_model_preset_and_experiment_gives_cells() {
    for (preset, _) in presets() {
        format!("preset={}", preset.name).parse::<Settings>().unwrap().cell_model();
    }
    for model in MODELS {
        let settings: Settings = format!("model={}", model.key).parse().unwrap();
        let traits = settings.cell_model().traits();
        assert_eq!(traits.variables.len(), traits.rest.len());
        for experiment in model.experiments {
            assert_eq!(settings.number(experiment.key), experiment.values[0], "{}", experiment.name);
            assert!(experiment.values.iter().all(|&value| settings.with(experiment.key, value).is_ok()));
        }
    }
}

#[test]
fn every_model_has_its_equations() {
    let folders: Vec<_> =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/models")).unwrap().flatten().collect();
    for model in MODELS {
        assert!(
            folders.iter().any(|folder| folder.path().join(format!("{}.tex", model.key)).exists()),
            "{}",
            model.key
        );
    }
}
