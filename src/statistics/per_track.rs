//! A running state for each live track.

use crate::tips::Track;

/// States in the order of the tracker's tracks, which is the order of their ids.
#[derive(Default)]
pub struct PerTrack<T>(Vec<(u32, T)>);

impl<T: Default> PerTrack<T> {
    pub fn live(&self) -> impl Iterator<Item = &T> {
        self.0.iter().map(|(_, state)| state)
    }

    /// Hands the states of ended tracks to `ended`, starts one for each new track, and gives those of `tracks`.
    pub fn follow(&mut self, tracks: &[Track], mut ended: impl FnMut(&T)) -> impl Iterator<Item = &mut T> {
        let mut live = tracks.iter().peekable();
        self.0.retain(|(id, state)| {
            let lives = live.next_if(|track| track.id == *id).is_some();
            if !lives {
                ended(state);
            }
            lives
        });
        self.0.extend(live.map(|track| (track.id, T::default())));
        self.0.iter_mut().map(|(_, state)| state)
    }
}
