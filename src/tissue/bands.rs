//! Takes several steps over one band of the sheet while it is in the cache, and then moves on.
//!
//! Each step trails the one before it by a few strips, so two buffers are enough. Near the top and the bottom a step
//! needs the far side of the sheet, so those strips wait until the end. Every cell gets the bits of plain stepping.

use super::field::Field;
use crate::geometry::Edges;
use std::ops::Range;

/// A smaller sheet stays in the cache as it is, and bands would only cost calls.
pub const LEAST_BYTES: usize = 1 << 20;
const BAND_STRIPS: usize = 8;
/// The strips between the first step and the last stay in the second-level cache.
const MOST_STRIPS_BEHIND: usize = 10;

/// Steps some strips of the first field into the second.
pub type Step<'a> = dyn FnMut(Range<usize>, &Field, &mut Field) + 'a;

/// Takes from 1 to `most_steps` steps, and gives how many. The voltage, with its ghosts, is in `voltage` before and after.
pub fn advance(voltage: &mut Field, spare: &mut Field, edges: Edges, most_steps: usize, step: &mut Step<'_>) -> usize {
    let all = voltage.strip_count();
    let without_padding = voltage.strips_before_bottom();
    let lag = voltage.strips_in_reach();
    let steps = most_steps.min(1 + (MOST_STRIPS_BEHIND / lag).min(without_padding / (4 * lag)));
    let inner = |number: usize| if number == 0 { 0..all } else { number * lag..without_padding - number * lag };

    let band_strips = if steps == 1 { all } else { BAND_STRIPS };
    for front in (0..all).step_by(band_strips) {
        for number in 0..steps {
            let behind = number * lag;
            let band = front.saturating_sub(behind).max(inner(number).start)
                ..(front + band_strips).saturating_sub(behind).min(inner(number).end);
            if !band.is_empty() {
                let (from, to) = buffers_of(number, voltage, spare);
                step(band.clone(), from, to);
                to.fill_side_ghosts(band, edges);
            }
        }
    }
    for number in 0..steps {
        let (from, to) = buffers_of(number, voltage, spare);
        for outer in [0..inner(number).start, inner(number).end..all] {
            if !outer.is_empty() {
                step(outer.clone(), from, to);
                to.fill_side_ghosts(outer, edges);
            }
        }
        to.fill_end_ghosts(edges);
    }
    if steps % 2 == 1 {
        std::mem::swap(voltage, spare);
    }
    steps
}

fn buffers_of<'a>(step: usize, voltage: &'a mut Field, spare: &'a mut Field) -> (&'a Field, &'a mut Field) {
    if step.is_multiple_of(2) { (voltage, spare) } else { (spare, voltage) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Shape;
    use proptest::prelude::*;

    /// Each neighbour has its own weight, so a stale or a misplaced value changes the result.
    fn mix(strips: Range<usize>, from: &Field, to: &mut Field) {
        for strip in strips {
            let cells = from.stencil(strip);
            for (at, value) in to.strips_mut()[strip].iter_mut().enumerate() {
                let [left, centre, right] = [0, 1, 2].map(|on| cells.along[at + on]);
                *value = (left + 2.0 * centre + 3.0 * right + 4.0 * cells.up[at] + 5.0 * cells.down[at]) % 1009.0;
            }
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(48))]

        #[test]
        fn bands_give_the_bits_of_single_steps(
            columns in prop_oneof![3..60_usize, 230..270_usize, 500..530_usize],
            rows in 3..160_usize,
            edges in prop_oneof![Just(Edges::Periodic), Just(Edges::NoFlux)],
            most_steps in 1..14_usize,
        ) {
            let shape = Shape { columns, rows };
            let mut banded = Field::filled(shape, 0.0);
            shape.cells().for_each(|(x, y)| banded.set(x, y, ((x * 31 + y * y) % 1009) as f32));
            banded.fill_ghosts(edges);
            let mut plain = banded.clone();
            let mut spare = Field::filled(shape, 7.0);
            for _ in 0..advance(&mut banded, &mut spare, edges, most_steps, &mut mix) {
                mix(0..plain.strip_count(), &plain, &mut spare);
                spare.fill_ghosts(edges);
                std::mem::swap(&mut plain, &mut spare);
            }
            let with_ghosts = Shape { columns: columns + 1, rows: rows + 1 };
            prop_assert!(with_ghosts.cells().all(|(x, y)| banded.get(x, y) == plain.get(x, y)));
        }
    }
}
