//! Scars, touches and places as a link spells them: parts joined by `:`, and in a list, items joined by `_`.

use crate::geometry::{Outline, Place, Scar};
use crate::tissue::{Site, Stimulus, Touch};
use kurbo::Rect;
use serde::Serialize;

/// These bound the time that a link takes to read and to draw.
pub const MOST_SCARS: usize = 300;
pub const MOST_TOUCHES: usize = 3000;
/// Four times the largest sheet.
const FURTHEST_CM: f64 = 100.0;
const LATEST_MS: f64 = 1e12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Item {
    Scar,
    Touch,
    /// A spot or a patch.
    Site,
    Place,
}

/// A decimal comma serves.
fn number(part: &str) -> Option<f64> {
    // Adding 0 turns -0 into 0.
    part.replace(',', ".").parse::<f64>().ok().filter(|number| number.is_finite()).map(|number| number + 0.0)
}

fn lengths_cm(text: &str) -> Option<Vec<f64>> {
    text.split(':').map(|part| number(part).filter(|cm| cm.abs() <= FURTHEST_CM)).collect()
}

pub fn scar(text: &str) -> Option<Scar> {
    let (name, lengths) = text.split_once(':')?;
    let scar = match (name, &lengths_cm(lengths)?[..]) {
        ("disc", &[x, y, radius_cm]) => Scar { from: Place::new(x, y), to: Place::new(x, y), radius_cm },
        ("line", &[x0, y0, x1, y1, width_cm]) => {
            Scar { from: Place::new(x0, y0), to: Place::new(x1, y1), radius_cm: 0.5 * width_cm }
        }
        _ => return None,
    };
    (scar.radius_cm > 0.0).then_some(scar)
}

pub fn site(text: &str) -> Option<Site> {
    match lengths_cm(text)?[..] {
        [x, y] => Some(Site::Spot(Place::new(x, y))),
        [x0, y0, x1, y1] if x0 < x1 && y0 < y1 => Some(Site::Patch(Rect::new(x0, y0, x1, y1))),
        _ => None,
    }
}

pub fn place(text: &str) -> Option<Place> {
    match site(text)? {
        Site::Spot(place) => Some(place),
        Site::Patch(_) => None,
    }
}

/// A touch without its time.
pub fn stimulus(text: &str) -> Option<Stimulus> {
    match text.strip_prefix("shock") {
        None => site(text).map(Stimulus::At),
        Some("") => Some(Stimulus::Shock { strength: 1.0 }),
        Some(rest) => {
            let strength = number(rest.strip_prefix(':')?).filter(|&strength| strength > 0.0 && strength <= 1.0)?;
            Some(Stimulus::Shock { strength })
        }
    }
}

pub fn touch(text: &str) -> Option<Touch> {
    let (time, rest) = text.split_once(':')?;
    let time_ms = number(time).filter(|ms| (0.0..=LATEST_MS).contains(ms) && ms.fract() == 0.0)?;
    Some(Touch { time_ms: time_ms as u64, stimulus: stimulus(rest)? })
}

impl Item {
    /// None unless the text is such an item, and else whether it lies on the sheet, at least in part.
    pub(super) fn is_on(self, text: &str, outline: Outline) -> Option<bool> {
        let holds = |site: Site| site.bounds().overlaps(outline.rect());
        Some(match self {
            Self::Scar => scar(text)?.reaches(outline),
            Self::Touch => match touch(text)?.stimulus {
                Stimulus::At(site) => holds(site),
                Stimulus::Shock { .. } => true,
            },
            Self::Site => holds(site(text)?),
            Self::Place => holds(Site::Spot(place(text)?)),
        })
    }

    pub(super) fn spell(self, text: &str) -> Option<String> {
        self.is_on(text, Outline::at_zero(1.0, 1.0, crate::geometry::Edges::NoFlux))?;
        let part = |part: &str| number(part).map_or_else(|| part.into(), |number| number.to_string());
        Some(text.split(':').map(part).collect::<Vec<_>>().join(":"))
    }

    pub(super) fn forms(self) -> &'static str {
        match self {
            Self::Scar => "disc:X:Y:RADIUS or line:X0:Y0:X1:Y1:WIDTH in cm, with a size above 0",
            Self::Touch => {
                "MS:X:Y, MS:X0:Y0:X1:Y1, MS:shock or MS:shock:STRENGTH, in whole ms and cm, with a strength above 0 and up to 1"
            }
            Self::Site => "X:Y or X0:Y0:X1:Y1 in cm",
            Self::Place => "X:Y in cm",
        }
    }
}
