//! Takes out tips that are only in a film's first or last frames. The smoothing there has frames on one side alone, so
//! more noise is left, and nothing shows how brief its tips are. They would be a trial of their own.

use super::Sighting;
use super::sighting::Hindsight;

/// Empties the frames before the first that is empty, if there is one, and gives how many.
fn clear_until_empty<'a>(frames: impl Iterator<Item = &'a mut Sighting>) -> u64 {
    let mut stub: Vec<&mut Sighting> = Vec::new();
    for frame in frames {
        if frame.tips.is_empty() {
            stub.iter_mut().for_each(|frame| frame.tips.clear());
            return stub.len() as u64;
        }
        stub.push(frame);
    }
    0
}

/// The frames of one unbroken stretch. Up to `most` at its end, or at the film's start, lose their tips if
/// the frame beside them has none.
pub(super) fn without_stubs<'a>(
    frames: impl Iterator<Item = Sighting> + 'a,
    most: usize,
    cleared: &'a mut u64,
) -> impl Iterator<Item = Sighting> + 'a {
    let mut frames = frames.fuse();
    let mut held: Hindsight = frames.by_ref().take(most + 1).collect();
    // After a gap in the film, they are mostly old tips that go on.
    if held.front().is_some_and(|first| first.number == 0) {
        *cleared += clear_until_empty(held.iter_mut());
    }
    std::iter::from_fn(move || {
        match frames.next() {
            Some(frame) => held.push_back(frame),
            None => *cleared += clear_until_empty(held.iter_mut().rev()),
        }
        held.pop_front()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Place;
    use crate::tips::Tip;

    fn left_of(marks: &str, most: usize) -> (String, u64) {
        let tip = Tip { place: Place::ZERO, chirality: 1, label: None };
        let frame = |(number, mark)| Sighting { number, time_ms: 0.0, tips: vec![tip; usize::from(mark == 'x')] };
        let mut cleared = 0;
        let seen = (0..).zip(marks.chars()).filter(|&(_, mark)| mark != ' ');
        let frames = without_stubs(seen.map(frame), most, &mut cleared);
        let left = frames.map(|frame| if frame.tips.is_empty() { '.' } else { 'x' }).collect();
        (left, cleared)
    }

    #[test]
    fn only_brief_tips_at_an_end_are_cleared() {
        assert_eq!(left_of("xx...x..xx", 2), (".....x....".into(), 4));
        assert_eq!(left_of("  x....", 2), ("x....".into(), 0));
        for (kept, most) in [("xxx....xxx", 2), (".x..x.", 2), ("xx", 2), ("", 2), ("x..x", 0)] {
            assert_eq!(left_of(kept, most), (kept.into(), 0));
        }
    }
}
