//! A recording in which like tips that lie close together count as one.

use super::frames::{Frames, RecordedFrame};
use crate::geometry::Domain;
use crate::tips::merged;

pub struct Merged<'a> {
    pub frames: &'a dyn Frames,
    pub domain: &'a Domain,
    pub reach_cm: f64,
}

impl Frames for Merged<'_> {
    fn count(&self) -> u64 {
        self.frames.count()
    }

    fn iter(&self) -> Box<dyn Iterator<Item = RecordedFrame> + '_> {
        Box::new(self.frames.iter().map(|mut frame| {
            frame.sighting.tips = merged(self.domain, &frame.sighting.tips, self.reach_cm);
            frame
        }))
    }
}
