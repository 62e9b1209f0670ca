//! Tips that come with no partner and no wall, as signs of what a tracker does wrong.

use super::doubt::Doubt;
use crate::geometry::Domain;
use crate::tips::{Changes, Ranges, Track, distance_to_like_cm, rounded};

/// Of the spacing. By chance, one tip in thirty is born so near another.
const DOUBLE_REACH: f64 = 0.1;
/// A sign must show in so many of them, and in this share. Wrong links and unknown walls give a few too.
const FEWEST_SIGNS: usize = 3;
const LEAST_SHARE: f64 = 0.5;
/// For rows that repeat exactly.
const LEAST_MERGE_CM: f64 = 0.0001;

#[derive(Default)]
pub struct Strays {
    births: usize,
    /// How far each was from a like tip, if it was born right beside one.
    doubles_cm: Vec<f64>,
    /// Those that lived one frame.
    specks: usize,
}

impl Strays {
    /// None where they would tell nothing. Level sets make neither sign, and in slow frames true tips are often left
    /// unlinked.
    pub fn if_telling(ranges: &Ranges) -> Option<Self> {
        (ranges.may_miss_tips && !ranges.are_frames_slow()).then(Self::default)
    }

    /// `tracks` are those after the changes.
    pub fn note(&mut self, changes: &Changes, tracks: &[Track], domain: &Domain, ranges: &Ranges) {
        let is_inside = |track: &&Track| !ranges.is_at_wall(domain, track.tip.place);
        for born in changes.lone_births.iter().filter(is_inside) {
            self.births += 1;
            let apart_cm = distance_to_like_cm(domain, born, tracks);
            if apart_cm < DOUBLE_REACH * ranges.spacing_cm {
                self.doubles_cm.push(apart_cm);
            }
        }
        self.specks +=
            changes.lone_deaths.iter().filter(|it| it.frames == 1 && it.birth_seen).filter(is_inside).count();
    }

    /// Doubles are often brief too, so they come first.
    pub fn doubt(mut self) -> Option<Doubt> {
        let is_telling = |signs: usize| signs >= FEWEST_SIGNS && signs as f64 >= LEAST_SHARE * self.births as f64;
        let tips = self.doubles_cm.len();
        if !is_telling(tips) {
            return is_telling(self.specks).then_some(Doubt::Specks { tips: self.specks });
        }
        let (_, &mut usual_cm, _) = self.doubles_cm.select_nth_unstable_by(tips / 2, f64::total_cmp);
        Some(Doubt::Doubles { tips, merge_cm: rounded(1.5 * usual_cm).max(LEAST_MERGE_CM) })
    }
}
