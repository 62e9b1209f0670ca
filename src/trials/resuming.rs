//! What a result still lacks of a plan, and how a trial that was cut short is run on.

use super::results::Results;
use super::stopped::Stopped;
use crate::statistics::Terminations;
use std::ops::Range;

/// The result holds trials that were cut before a cap, and cannot be run on since it does not say which.
#[derive(Debug)]
pub struct UnnamedCuts {
    pub shortest_frames: f64,
}

impl Results {
    /// The trials of this seed and range that were cut before `cap_frames`.
    pub(crate) fn cut_before(
        &self,
        cap_frames: u64,
        seed: u64,
        trials: &Range<u64>,
    ) -> Result<Vec<Stopped>, UnnamedCuts> {
        // Sums that lack a statistic cannot give back a trial's part of it.
        if let Some(cut) = self.cut.as_ref().filter(|_| self.report().is_complete()) {
            return Ok(cut
                .iter()
                .filter(|it| it.seed == seed && trials.contains(&it.trial) && it.frames < cap_frames)
                .collect());
        }
        match self.dataset().jackknife::<Terminations>().total.shortest_cut_frames() {
            Some(shortest_frames) if shortest_frames < cap_frames as f64 => Err(UnnamedCuts { shortest_frames }),
            _ => Ok(Vec::new()),
        }
    }

    /// Puts a longer run of one trial in the place of its beginning.
    pub(crate) fn run_on(&mut self, beginning: &Self, longer: &Self) {
        self.statistics.replace(&beginning.statistics, &longer.statistics);
        if let Some((cut, still_cut)) = self.cut.as_mut().zip(longer.cut.as_ref()) {
            cut.retain(|stopped| !longer.trials.holds(stopped.seed, stopped.trial));
            cut.merge(still_cut);
        }
    }
}
