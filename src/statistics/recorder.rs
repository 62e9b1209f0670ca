//! An accumulator at work, with its type hidden so that one list can hold them all.

use super::accumulator::{Accumulator, Frame, Stop};
use super::grouping::GroupKey;
use super::groups::Group;
use super::protocol::Conditions;
use super::store::Statistics;
use super::tally::Sums;

/// The frames that have been recorded since the sums were last put away, and the group that they belong to.
#[derive(Clone, Copy)]
pub struct Block {
    pub group: GroupKey,
    pub frames: u64,
}

pub trait Recorder {
    fn record(&mut self, frame: &Frame<'_>);

    /// Moves the block's sums into `statistics`.
    fn close(&mut self, block: Block, statistics: &mut Statistics);

    /// Copies them, as they would be if the observation stopped now.
    fn copy(&self, block: Block, stop: &Stop<'_>, statistics: &mut Statistics);
}

struct Running<A: Accumulator> {
    accumulator: A,
    sums: A::Sums,
}

pub fn recorder<A: Accumulator>(conditions: &Conditions) -> Box<dyn Recorder> {
    Box::new(Running { accumulator: A::new(conditions), sums: A::Sums::default() })
}

fn put_away<A: Accumulator>(sums: A::Sums, block: Block, statistics: &mut Statistics) {
    let group = Group { exposure_frames: block.frames as i64, tallies: sums.into_tallies() };
    statistics.add_group(A::NAME, A::VERSION, block.group, &group);
}

impl<A: Accumulator> Recorder for Running<A> {
    fn record(&mut self, frame: &Frame<'_>) {
        self.accumulator.record(&mut self.sums, frame);
    }

    fn close(&mut self, block: Block, statistics: &mut Statistics) {
        put_away::<A>(std::mem::take(&mut self.sums), block, statistics);
    }

    fn copy(&self, block: Block, stop: &Stop<'_>, statistics: &mut Statistics) {
        let mut sums = self.sums.clone();
        self.accumulator.stop(&mut sums, stop);
        put_away::<A>(sums, block, statistics);
    }
}
