//! Takes what it can from words, and says what it could not.

use super::problem::{LINK_VERSION, MOST_CELLS, Notice, Problem, Remedy};
use super::table::{Kind, Setting, assignments, find, presets};
use super::values::Settings;
use crate::tissue::stability_limit_ms;

/// The least that the table allows.
const SMALLEST_DT_MS: f64 = 0.001;

/// `key=value`, or a key alone.
pub struct Word {
    pub key: String,
    pub value: Option<String>,
}

/// A value for a setting, not yet checked.
struct Request<'a> {
    setting: &'static Setting,
    text: &'a str,
}

fn version_problem(text: &str) -> Option<Problem> {
    match text.parse::<u32>() {
        Ok(1..=LINK_VERSION) => None,
        Ok(later) if later > LINK_VERSION => Some(Problem::LaterVersion(later)),
        _ => Some(Problem::BadVersion(text.into())),
    }
}

fn of_preset(name: &str) -> Option<impl Iterator<Item = Request<'static>>> {
    let (preset, model) = presets().find(|(preset, _)| preset.name == name)?;
    let pairs = model.map(|model| ("model", model.key)).into_iter().chain(assignments(preset.words));
    Some(pairs.map(|(key, text)| Request { setting: find(key).expect("a preset has known keys"), text }))
}

/// In the order in which they take effect: the model, since defaults depend on it, then presets, then the rest.
fn requests<'a>(words: &'a [Word], notices: &mut Vec<Notice>) -> Vec<Request<'a>> {
    let mut requests = Vec::new();
    let mut given = Vec::new();
    for Word { key, value } in words {
        let text = value.as_deref().unwrap_or_default();
        let ignored = |problem: Problem| Notice { problem, remedy: Remedy::Ignored };
        match (key.as_str(), find(key)) {
            ("v", _) => notices
                .extend(version_problem(text).map(|problem| Notice { problem, remedy: Remedy::ReadAsThisVersion })),
            ("preset", _) => match of_preset(text) {
                Some(preset) => requests.extend(preset),
                None => notices.push(ignored(Problem::UnknownPreset(text.into()))),
            },
            (_, Some(setting)) => given.push(Request { setting, text }),
            (_, None) => notices.push(ignored(Problem::UnknownKey { key: key.clone(), has_value: value.is_some() })),
        }
    }
    let (mut models, others): (Vec<_>, Vec<_>) =
        requests.into_iter().chain(given).partition(|request| request.setting.key == "model");
    models.extend(others);
    models
}

impl Settings {
    /// Of two values for a key the later wins.
    pub(crate) fn from_words(words: &[Word]) -> (Self, Vec<Notice>) {
        let mut notices = Vec::new();
        let mut settings = Self::default();
        let mut asked_dt_ms = None;
        let mut placed = Vec::new();
        for Request { setting, text } in requests(words, &mut notices) {
            if let Some(model) = setting.model.filter(|_| !setting.suits(settings.model())) {
                notices.push(Notice {
                    problem: Problem::OfAnotherModel { key: setting.key, model },
                    remedy: Remedy::Ignored,
                });
            } else if matches!(setting.kind, Kind::One { .. } | Kind::List { .. }) {
                placed.retain(|earlier: &Request<'_>| earlier.setting.key != setting.key);
                placed.push(Request { setting, text });
            } else if let Err(problem) = settings.set(setting, text) {
                // A step beyond the range is beyond the stability limit too, which is the more useful thing to hear.
                match text.parse::<f64>() {
                    Ok(dt_ms) if setting.key == "dt" && dt_ms > 1.0 && dt_ms < 1e9 => asked_dt_ms = Some(dt_ms),
                    _ => notices.push(Notice { problem, remedy: settings.using(setting.key) }),
                }
            }
        }
        notices.extend(settings.keep_small());
        notices.extend(settings.keep_stable(asked_dt_ms));
        placed.into_iter().for_each(|request| settings.place(&request, &mut notices));
        (settings, notices)
    }

    /// Sets something that must lie on the sheet, whose size is known by now. Of a list it keeps the items that are sound.
    fn place(&mut self, &Request { setting, text }: &Request<'_>, notices: &mut Vec<Notice>) {
        let key = setting.key;
        let outline = self.grid().domain().outline();
        let off_the_sheet = |text: &str| Problem::OffTheSheet { key, text: text.into(), outline };
        let outcome = match setting.kind {
            Kind::One { item, .. } if item.is_on(text, outline) == Some(false) => Err(off_the_sheet(text)),
            Kind::List { item, most } if !["none", ""].contains(&text) => {
                let mut leave_out = |problem: Problem| notices.push(Notice { problem, remedy: Remedy::LeftOut });
                let mut sound = Vec::new();
                for text in text.split('_') {
                    match item.is_on(text, outline) {
                        Some(true) => sound.push(text),
                        Some(false) => leave_out(off_the_sheet(text)),
                        None => leave_out(Problem::BadItem { key, item, text: text.into() }),
                    }
                }
                if sound.len() > most {
                    sound.truncate(most);
                    leave_out(Problem::TooManyItems { key, most });
                }
                self.set(setting, &if sound.is_empty() { "none".into() } else { sound.join("_") })
            }
            _ => self.set(setting, text),
        };
        notices.extend(outcome.err().map(|problem| Notice { problem, remedy: self.using(key) }));
    }

    fn using(&self, key: &'static str) -> Remedy {
        Remedy::Using { key, text: self.text(key).into() }
    }

    /// Replaces cells so fine that the sheet would not fit in memory.
    fn keep_small(&mut self) -> Option<Notice> {
        let problem = Problem::TooManyCells { dx_cm: self.number("dx"), shape: self.grid().shape() };
        if self.grid().shape().count() <= MOST_CELLS {
            return None;
        }
        self.changed.remove("dx");
        Some(Notice { problem, remedy: self.using("dx") })
    }

    fn stability_limit_ms(&self) -> f64 {
        (stability_limit_ms(self.number("dx"), self.number("d_u")).min(1.0) * 1e6).round() / 1e6
    }

    /// Replaces a time step at which diffusion is unstable, and also the cells if no step is stable on them.
    fn keep_stable(&mut self, asked_dt_ms: Option<f64>) -> Vec<Notice> {
        let dt_ms = asked_dt_ms.unwrap_or(self.number("dt"));
        let limit_ms = self.stability_limit_ms();
        if dt_ms <= limit_ms {
            return Vec::new();
        }
        let problem =
            Problem::Unstable { dt_ms, limit_ms, dx_cm: self.number("dx"), diffusion_cm2_per_ms: self.number("d_u") };
        if limit_ms < SMALLEST_DT_MS {
            self.changed.remove("dx");
            let notice = Notice { problem, remedy: self.using("dx") };
            return std::iter::once(notice).chain(self.keep_stable(asked_dt_ms)).collect();
        }
        self.changed.remove("dt");
        if self.number("dt") > limit_ms {
            let safe_ms = ((640.0 * limit_ms).floor() / 1000.0).max(SMALLEST_DT_MS);
            self.set(find("dt").expect("the key is in the table"), &safe_ms.to_string()).expect("it is in range");
        }
        vec![Notice { problem, remedy: self.using("dt") }]
    }

    /// These settings with one changed, or why that cannot be.
    pub(crate) fn with(&self, key: &str, value: f64) -> Result<Self, Problem> {
        let own = self.changed.iter().map(|(&key, text)| Word { key: key.into(), value: Some(text.clone()) });
        let words: Vec<Word> = own.chain([Word { key: key.into(), value: Some(value.to_string()) }]).collect();
        let (settings, notices) = Self::from_words(&words);
        notices.into_iter().next().map_or(Ok(settings), |notice| Err(notice.problem))
    }
}
