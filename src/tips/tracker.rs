//! Keeps the live tracks, and reports what begins and ends in each frame.

use super::linking::{Linking, pair_up, sort_by_place, successors};
use super::{Tip, Track};
use crate::geometry::Domain;

/// What happened between two frames.
#[derive(Debug, Default)]
pub struct Changes {
    pub annihilations: Vec<[Track; 2]>,
    pub creations: Vec<[Track; 2]>,
    /// Tips that vanished with no partner in reach: at a wall, or by a jump too long to link.
    pub lone_deaths: Vec<Track>,
    pub lone_births: Vec<Track>,
}

impl Changes {
    /// The younger tip's age in each annihilation. Two tips that were both there from the start have no known age.
    pub fn lifetimes_in_frames(&self) -> impl Iterator<Item = u64> {
        let younger = |pair: &[Track; 2]| pair.iter().filter(|track| track.birth_seen).map(|track| track.frames).min();
        self.annihilations.iter().filter_map(younger)
    }
}

#[derive(Clone)]
pub struct Tracker {
    domain: Domain,
    linking: Linking,
    memory_frames: usize,
    /// In the order of their ids.
    tracks: Vec<Track>,
    next_id: u32,
    started: bool,
}

impl Tracker {
    /// Each track remembers its last `memory_frames` places (at least 1).
    pub fn new(domain: Domain, linking: Linking, memory_frames: usize) -> Self {
        Self { domain, linking, memory_frames, tracks: Vec::new(), next_id: 0, started: false }
    }

    pub fn tracks(&self) -> &[Track] {
        &self.tracks
    }

    /// Takes the tips found `frames` after the last ones. Those of the first call are no births.
    pub fn advance(&mut self, mut tips: Vec<Tip>, frames: u64) -> Changes {
        sort_by_place(&mut tips);
        let old: Vec<Tip> = self.tracks.iter().map(|track| track.tip).collect();
        let mut is_new = vec![true; tips.len()];
        let mut ended = Vec::new();
        let old_tracks = std::mem::replace(&mut self.tracks, Vec::with_capacity(tips.len()));
        for (mut track, successor) in
            old_tracks.into_iter().zip(successors(&self.domain, &old, &tips, self.linking.jump_cm))
        {
            match successor {
                Some(j) => {
                    is_new[j] = false;
                    track.extend(&self.domain, tips[j], frames, self.memory_frames);
                    self.tracks.push(track);
                }
                None => ended.push(track),
            }
        }
        let survivors = self.tracks.len();
        for (&tip, _) in tips.iter().zip(is_new).filter(|&(_, is_new)| is_new) {
            self.tracks.push(Track::new(self.next_id, tip, self.started));
            self.next_id += 1;
        }
        if !self.started {
            self.started = true;
            return Changes::default();
        }
        let (annihilations, lone_deaths) = self.split(&ended);
        let (creations, lone_births) = self.split(&self.tracks[survivors..]);
        Changes { annihilations, creations, lone_deaths, lone_births }
    }

    fn split(&self, tracks: &[Track]) -> (Vec<[Track; 2]>, Vec<Track>) {
        let (pairs, lone) =
            pair_up(&self.domain, &tracks.iter().map(|track| track.tip).collect::<Vec<_>>(), self.linking.pair_cm);
        let track = |index: usize| tracks[index].clone();
        (pairs.into_iter().map(|pair| pair.map(track)).collect(), lone.into_iter().map(track).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Place;

    fn tip(x: f64, chirality: i8) -> Tip {
        Tip { place: Place::new(x, 1.0), chirality, label: None }
    }

    fn ids(pairs: &[[Track; 2]]) -> Vec<[u32; 2]> {
        pairs.iter().map(|[a, b]| [a.id, b.id]).collect()
    }

    #[test]
    fn a_track_crosses_the_seam_unbroken() {
        let mut tracker = Tracker::new(Domain::torus(5.0, 5.0), Linking::USUAL, 10);
        tracker.advance(vec![tip(4.875, 1)], 1);
        let changes = tracker.advance(vec![tip(0.125, 1)], 1);
        assert!(changes.lone_births.is_empty() && changes.lone_deaths.is_empty());
        assert_eq!(tracker.tracks()[0].place_before(0), Some(Place::new(5.125, 1.0)));
    }

    #[test]
    fn events_name_both_partners() {
        let mut tracker = Tracker::new(Domain::torus(5.0, 5.0), Linking::USUAL, 10);
        assert!(tracker.advance(vec![tip(0.1, 1), tip(2.0, 1), tip(4.9, -1)], 1).creations.is_empty());
        let changes = tracker.advance(vec![tip(2.1, 1), tip(3.0, -1), tip(3.1, 1)], 1);
        assert_eq!(ids(&changes.annihilations), [[0, 2]]);
        assert_eq!(ids(&changes.creations), [[3, 4]]);
    }

    #[test]
    fn a_tip_never_continues_one_of_the_other_chirality_or_one_too_far_away() {
        let mut tracker = Tracker::new(Domain::torus(5.0, 5.0), Linking::USUAL, 10);
        tracker.advance(vec![tip(1.0, 1), tip(1.3, -1), tip(3.0, 1)], 1);
        let changes = tracker.advance(vec![tip(1.05, -1), tip(1.25, 1), tip(3.8, 1)], 1);
        let places: Vec<_> = tracker.tracks().iter().map(|track| (track.id, track.tip.place.x)).collect();
        assert_eq!(places, [(0, 1.25), (1, 1.05), (3, 3.8)]);
        assert_eq!((changes.lone_deaths.len(), changes.lone_births.len()), (1, 1));
    }
}
