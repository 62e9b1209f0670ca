//! Checks one value against its setting, and gives it its one clean spelling.

use super::table::{Kind, Setting, find};

pub const MOST_SWEEP_VALUES: usize = 12;

fn finite(text: &str) -> Option<f64> {
    // Adding 0 turns -0 into 0.
    text.parse::<f64>().ok().filter(|number| number.is_finite()).map(|number| number + 0.0)
}

/// A number within the range. A decimal comma serves, unless it could as well separate thousands.
fn number_within(text: &str, min: f64, max: f64, whole: bool) -> Option<f64> {
    let allowed = |number: &f64| (min..=max).contains(number) && (!whole || number.fract() == 0.0);
    let could_be_thousands = text.split_once(',').is_some_and(|(head, tail)| tail.len() == 3 && !head.starts_with('0'))
        && finite(&text.replace(',', "")).filter(allowed).is_some();
    finite(&text.replace(',', ".")).filter(allowed).filter(|_| !could_be_thousands)
}

/// Two or more numbers, each once. Commas separate them where nothing else does.
pub fn numbers(text: &str) -> Option<Vec<f64>> {
    let separators: &[char] = if text.contains(['_', ';']) { &['_', ';'] } else { &[','] };
    let numbers: Vec<f64> =
        text.split(separators).map(|part| finite(&part.trim().replace(',', "."))).collect::<Option<_>>()?;
    let distinct = || numbers.iter().enumerate().all(|(k, number)| !numbers[..k].contains(number));
    ((2..=MOST_SWEEP_VALUES).contains(&numbers.len()) && distinct()).then_some(numbers)
}

impl Setting {
    pub(super) fn spell(&self, text: &str) -> Option<String> {
        match self.kind {
            Kind::Number { words, .. } if words.contains(&text) => Some(text.into()),
            Kind::Number { min, max, whole, .. } => {
                number_within(text, min, max, whole).map(|number| number.to_string())
            }
            Kind::Choice { options } => {
                let letters = |word: &str| word.replace(['-', '_'], "");
                options.iter().find(|option| letters(option) == letters(text)).map(|&option| option.into())
            }
            Kind::TissueKey | Kind::Numbers if text == "none" => Some(text.into()),
            Kind::TissueKey => find(text).filter(|setting| setting.can_be_swept()).map(|setting| setting.key.into()),
            Kind::Numbers => Some(numbers(text)?.iter().map(f64::to_string).collect::<Vec<_>>().join("_")),
            Kind::One { words, .. } if words.contains(&text) => Some(text.into()),
            Kind::One { item, .. } => item.spell(text),
            Kind::List { .. } if text == "none" => Some(text.into()),
            Kind::List { item, .. } => {
                Some(text.split('_').map(|text| item.spell(text)).collect::<Option<Vec<_>>>()?.join("_"))
            }
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn default_text(&self) -> String {
        let models = crate::models::MODELS;
        if models.iter().all(|model| self.default_for(model) == self.default) {
            return self.default.into();
        }
        models.iter().map(|model| format!("{} ({})", self.default_for(model), model.key)).collect::<Vec<_>>().join(", ")
    }

    /// What the setting accepts, in words.
    pub fn allowed(&self) -> String {
        match self.kind {
            Kind::Number { min, max, whole, words } => {
                let range = format!("a {}number from {min} to {max} {}", if whole { "whole " } else { "" }, self.unit);
                [range.trim_end()].iter().chain(words).copied().collect::<Vec<_>>().join(", or ")
            }
            Kind::Choice { options } => format!("one of {}", options.join(", ")),
            Kind::TissueKey => "the key of a numeric tissue setting, such as size or d_u".into(),
            Kind::Numbers => format!("2 to {MOST_SWEEP_VALUES} different numbers, such as 0.45_0.54"),
            Kind::One { item, words } => [item.forms()].iter().chain(words).copied().collect::<Vec<_>>().join(", or "),
            Kind::List { item, most } => format!("up to {most} of {}, joined by _", item.forms()),
        }
    }
}
