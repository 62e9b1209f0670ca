//! Notes where and when a film's tips are born, which tells of false ones.

use crate::geometry::{Domain, Place};
use crate::trials::recording::{LinkedFrame, Listener};

/// Tips that come together, and so many of the waves' half lengths apart at most, are one birth.
const PAIR_HALF_LENGTHS: f64 = 1.2;
/// Those that are nearer to a wall are left out.
const WALL_HALF_LENGTHS: f64 = 0.4;

pub struct Birth {
    pub frame: u64,
    pub place: Place,
    /// Whether no older tip was there, as at the start of the film.
    pub is_of_first_tips: bool,
}

/// Passes every frame on.
pub struct BirthWatch<'a> {
    listener: &'a mut dyn Listener,
    domain: &'a Domain,
    half_length_cm: f64,
    /// In their order.
    pub births: Vec<Birth>,
    pub frames_with_tips: u64,
}

impl<'a> BirthWatch<'a> {
    pub fn new(listener: &'a mut dyn Listener, domain: &'a Domain, half_length_cm: f64) -> Self {
        Self { listener, domain, half_length_cm, births: Vec::new(), frames_with_tips: 0 }
    }
}

impl Listener for BirthWatch<'_> {
    fn frame(&mut self, share: f64, frame: &LinkedFrame<'_>) {
        let Self { domain, half_length_cm, .. } = *self;
        let is_of_first_tips = frame.tracks.iter().all(|track| track.frames == 1);
        let born = frame.tracks.iter().filter(|track| track.frames == 1).map(|it| it.tip.place);
        let earlier = self.births.len();
        for place in born.filter(|&place| domain.distance_to_wall_cm(place) > WALL_HALF_LENGTHS * half_length_cm) {
            let is_apart = |other: &Birth| domain.distance_cm(other.place, place) > PAIR_HALF_LENGTHS * half_length_cm;
            if self.births[earlier..].iter().all(is_apart) {
                self.births.push(Birth { frame: frame.number, place, is_of_first_tips });
            }
        }
        if !frame.tracks.is_empty() {
            self.frames_with_tips += 1;
        }
        self.listener.frame(share, frame);
    }
}
