//! Tips in only the first or last frames of a film. The smoothing there has frames on one side alone, so more noise is
//! left, and nothing shows how brief its tips are. They would be a trial of their own.

use crate::tips::Sighting;

/// How many of the frames, taken from one end, hold tips, if that is brief and a long rest follows.
fn stub_frames<'a>(frames: impl Iterator<Item = &'a Sighting> + Clone, most: usize, bridge_frames: usize) -> usize {
    let with_tips = frames.clone().take_while(|frame| !frame.tips.is_empty()).count();
    let rest = frames.skip(with_tips).take_while(|frame| frame.tips.is_empty()).count();
    if with_tips <= most && rest > bridge_frames { with_tips } else { 0 }
}

/// Empties up to `most` frames at each end, and gives how many.
pub fn clear(frames: &mut [Sighting], most: usize, bridge_frames: usize) -> usize {
    let first = stub_frames(frames.iter(), most, bridge_frames);
    let last = stub_frames(frames.iter().rev(), most, bridge_frames);
    frames.iter_mut().take(first).for_each(|frame| frame.tips.clear());
    frames.iter_mut().rev().take(last).for_each(|frame| frame.tips.clear());
    first + last
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Place;
    use crate::tips::Tip;

    fn cleared(marks: &str) -> String {
        let tip = Tip { place: Place::ZERO, chirality: 1, label: None };
        let frame = |(number, mark)| Sighting { number, time_ms: 0.0, tips: vec![tip; usize::from(mark == 'x')] };
        let mut frames: Vec<Sighting> = (0..).zip(marks.chars()).map(frame).collect();
        clear(&mut frames, 2, 2);
        frames.iter().map(|frame| if frame.tips.is_empty() { '.' } else { 'x' }).collect()
    }

    #[test]
    fn only_brief_tips_at_an_end_and_beside_a_long_rest_are_cleared() {
        assert_eq!(cleared("xx...x...x"), ".....x....");
        for kept in ["xxx....xxx", "x..xxxx..x", "xx", "...."] {
            assert_eq!(cleared(kept), kept);
        }
    }
}
