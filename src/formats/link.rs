//! Reads settings from a link, however mail, chat or a learning platform has mangled it.

use crate::settings::{Notice, Settings, Word};
use percent_encoding::percent_decode_str;

const MOST_NOTICES: usize = 12;

/// Keys that platforms add to links.
const TRACKING_PREFIXES: [&str; 6] = ["utm_", "mc_", "_hs", "_ga", "pk_", "mtm_"];
const TRACKING_KEYS: [&str; 20] = [
    "fbclid", "gclid", "dclid", "gbraid", "wbraid", "msclkid", "yclid", "twclid", "ttclid", "srsltid", "igshid",
    "igsh", "si", "ref", "ref_src", "_gl", "authuser", "usp", "mkt_tok", "trk",
];

/// Settings that cannot be used. The text names each key and what it allows.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SettingsError(String);

/// Undoes up to three rounds of escaping, and lowers the case.
fn unescaped(text: &str) -> String {
    let once = |text: String, _| {
        percent_decode_str(&text).decode_utf8_lossy().to_lowercase().replace("&amp;", "&").replace("&#38;", "&")
    };
    (0..3).fold(text.to_owned(), once)
}

/// Turns `+` into a space, as forms write it, except in a number's exponent.
fn with_spaces(text: &str) -> String {
    let is_exponent = |before: &str| {
        before.strip_suffix('e').is_some_and(|head| head.ends_with(|letter: char| letter.is_ascii_digit()))
    };
    let letter = |(index, letter): (usize, char)| match letter {
        '+' if !is_exponent(&text[..index]) => ' ',
        '\u{200b}' | '\u{feff}' => ' ',
        _ => letter,
    };
    text.char_indices().map(letter).collect()
}

/// A key with no `=` does not count, since "si" is more likely "size" cut short.
fn is_tracking(pair: &str) -> bool {
    let is_known =
        |key: &str| TRACKING_KEYS.contains(&key) || TRACKING_PREFIXES.iter().any(|prefix| key.starts_with(prefix));
    pair.split_once('=').is_some_and(|(key, _)| is_known(key))
}

fn words_of(text: &str) -> Vec<Word> {
    let text = with_spaces(&unescaped(text));
    // A browser's own "scroll to text" follows :~: in a fragment.
    let text = text.split(":~:").next().unwrap_or_default();
    let (address, rest) = text.split_at(text.find(['#', '?']).unwrap_or(text.len()));
    let is_address = address.contains("://") || !rest.is_empty() && !address.contains('=');
    let settings = if is_address { rest } else { text };

    let is_punctuation = |letter: char| letter.is_whitespace() || ".,;:!)]}>\"'”’»…".contains(letter);
    let parts =
        settings.split(['&', '?', '#']).map(|part| part.split('=').map(str::trim).collect::<Vec<_>>().join("="));
    let words = parts.filter(|part| !is_tracking(part)).flat_map(|part| {
        part.split_whitespace().map(|word| word.trim_end_matches(is_punctuation).to_owned()).collect::<Vec<_>>()
    });
    let pair = |word: String| match word.split_once('=') {
        Some((key, value)) => Word { key: key.into(), value: Some(value.into()) },
        None => Word { key: word, value: None },
    };
    words.filter(|word| !word.is_empty()).map(pair).collect()
}

/// Reads links and `key=value` words, the later overriding the earlier. What cannot be used gives a notice.
pub fn read_leniently<'a>(words: impl IntoIterator<Item = &'a str>) -> (Settings, Vec<Notice>) {
    let (settings, mut notices) = Settings::from_words(&words.into_iter().flat_map(words_of).collect::<Vec<_>>());
    notices.dedup_by_key(|notice| notice.problem.to_string());
    notices.truncate(MOST_NOTICES);
    (settings, notices)
}

/// The same, but what cannot be used is refused.
pub fn read<'a>(words: impl IntoIterator<Item = &'a str>) -> Result<Settings, SettingsError> {
    match read_leniently(words) {
        (settings, notices) if notices.is_empty() => Ok(settings),
        (_, notices) => Err(SettingsError(
            notices.into_iter().map(|notice| notice.problem.to_string()).collect::<Vec<_>>().join("\n"),
        )),
    }
}

impl std::str::FromStr for Settings {
    type Err = SettingsError;

    fn from_str(text: &str) -> Result<Self, SettingsError> {
        read([text])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const CLEAN: &str = "v=1&model=lr&seed=7&size=4.5&dt=0.025&edges=no-flux";

    fn notice(text: &str) -> String {
        let (_, notices) = read_leniently([text]);
        assert_eq!(notices.len(), 1, "{notices:?}");
        format!("{} | {}", notices[0].problem, notices[0].remedy)
    }

    #[test]
    fn mangled_links_give_the_clean_one() {
        for mangled in include_str!("../../tests/fixtures/mangled-links.txt").lines() {
            let link = format!("https://example.org/lab/{mangled}");
            assert_eq!(
                link.parse::<Settings>().map(|settings| settings.to_string()).as_deref(),
                Ok(CLEAN),
                "{mangled}"
            );
        }
    }

    #[test]
    fn links_of_version_1_keep_their_meaning() {
        for line in include_str!("../../tests/fixtures/links-v1.txt").lines() {
            let (link, meaning) = line.split_once(" means ").unwrap();
            let settings: Settings = link.parse().unwrap();
            for (key, value) in meaning.split(' ').map(|word| word.split_once('=').unwrap()) {
                assert_eq!(settings.text(key), value, "{key} in {link}");
            }
        }
    }

    #[test]
    fn a_notice_names_the_key_what_is_allowed_and_what_was_used() {
        assert_eq!(notice("size=99"), "size must be a number from 1 to 25 cm, not \"99\" | Using size=5 instead.");
        assert!(notice("seed=nan").starts_with("seed must be a whole number"));
        assert!(notice("tau_v_minus_low=1,250").contains("not \"1,250\""));
        assert!(notice("colour=red").starts_with("\"colour\" is not a known key"));
        assert!(notice("sede=3").ends_with("include seed | It was ignored."));
        assert!(notice("kapa=3").contains("include kappa |"));
        assert!(notice("model=lr&tau_d=0.5").starts_with("tau_d is allowed only with model=fk"));
        assert!(notice("v=2&seed=3").contains("later version"));
        for cut in ["seed=3&si", "seed=3&size", "seed=3&size="] {
            assert!(notice(cut).contains("cut short"), "{cut}");
        }
    }

    #[test]
    fn an_unstable_step_is_refused_with_its_limit() {
        assert_eq!(
            notice("dt=0.4"),
            "dt=0.4 is above the stability limit of 0.3125 ms for d_u=0.0005 and dx=0.025 | Using dt=0.1 instead."
        );
        assert!(notice("model=lr&dt=5").contains("limit of 0.15625 ms"));
        assert!(
            notice("d_u=0.005").ends_with("limit of 0.03125 ms for d_u=0.005 and dx=0.025 | Using dt=0.02 instead.")
        );
        assert!(notice("dx=0.01").ends_with("limit of 0.05 ms for d_u=0.0005 and dx=0.01 | Using dt=0.032 instead."));
        assert!(
            notice("dx=0.005&d_u=0.01&dt=0.001")
                .ends_with("limit of 0.000625 ms for d_u=0.01 and dx=0.005 | Using dx=0.025 instead.")
        );
        assert!("dx=0.05&dt=1".parse::<Settings>().is_ok());
    }

    #[test]
    fn a_sheet_of_too_many_cells_is_refused() {
        assert!(
            notice("size=25&dx=0.005")
                .ends_with("5000 x 5000 cells, and the limit is 4000000 in all | Using dx=0.025 instead.")
        );
    }

    #[test]
    fn a_bad_shape_or_touch_is_named_and_the_rest_is_kept() {
        for (link, named, kept) in [
            (
                "scars=disc:1,5:2:.50_blob:1:1_line:0:0:1:1:0.1",
                "\"blob:1:1\", which is not disc",
                "scars=disc:1.5:2:0.5_line:0:0:1:1:0.1",
            ),
            ("scars=disc:1:1:0&size=4", "\"disc:1:1:0\"", "size=4"),
            (
                "scars=disc:7:1:1_disc:9.5:1:1&size=8",
                "\"disc:9.5:1:1\", which lies off the sheet of 8 x 8 cm",
                "size=8&scars=disc:7:1:1",
            ),
            ("touches=5%3A1%3A2_-1:shock_9:shock:0.3", "\"-1:shock\"", "touches=5:1:2_9:shock:0.3"),
            ("touches=5:shock_7:nan:1", "\"7:nan:1\"", "touches=5:shock"),
            ("touches=5:shock_7:1", "\"7:1\"", "touches=5:shock"),
            ("pace=300&pace_site=6:1", "pace_site has \"6:1\", which lies off", "pace=300"),
        ] {
            assert!(notice(link).contains(named), "{}", notice(link));
            assert_eq!(read_leniently([link]).0.to_string(), format!("v=1&model=fk&seed=1&{kept}"));
        }
    }

    #[test]
    fn a_preset_is_spelled_out_and_can_be_overridden() {
        let settings: Settings = "g_na=20 preset=lr-1991".parse().unwrap();
        assert_eq!(settings.to_string(), "v=1&model=lr&seed=1&dt=0.025&g_na=20&g_si=0.09&g_k=0.282&k_o_rule=original");
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(1000))]

        #[test]
        fn any_damage_leaves_settings_whose_link_is_clean(
            bytes in crate::testing::damaged(format!("#{CLEAN}&d_u=0.002&height=3&dx=0.02&sweep=g_k&values=0.3_0.4&speed=max%26t=5&scars=disc:1:1:0.5_line:0:0:2:2:0.1&touches=3:1:1_9:shock:0.5&s2_site=1:2").into_bytes())
        ) {
            let (settings, _) = read_leniently([&*String::from_utf8_lossy(&bytes)]);
            prop_assert_eq!(settings.to_string().parse(), Ok(settings));
        }
    }
}
