//! Finds the places that are near each other, without comparing all with all.

use super::domain::Domain;
use super::place::Place;

/// `first[i]` and `second[j]`, and how far apart they are.
#[derive(Clone, Copy, Debug)]
pub struct ClosePair {
    pub i: usize,
    pub j: usize,
    pub distance_cm: f64,
}

/// Whatever has a place.
pub trait Placed {
    fn place(&self) -> Place;
}

impl Placed for Place {
    fn place(&self) -> Place {
        *self
    }
}

/// One axis, cut into buckets that are each at least a reach long.
struct Buckets {
    count: usize,
    per_cm: f64,
}

impl Buckets {
    fn along(length_cm: f64, reach_cm: f64, places: usize) -> Self {
        let fitting = ((length_cm / reach_cm) as usize).min(places.isqrt());
        // Of three buckets, each is next to both others.
        let count = if fitting < 4 { 1 } else { fitting };
        Self { count, per_cm: count as f64 / length_cm }
    }

    fn of(&self, from_origin_cm: f64) -> usize {
        ((from_origin_cm * self.per_cm) as usize).min(self.count - 1)
    }

    fn around(&self, bucket: usize) -> impl Iterator<Item = usize> {
        (0..self.count.min(3)).map(move |step| (bucket + self.count - 1 + step) % self.count)
    }
}

/// Visits the chosen indices below `count`, in their order. They are first marked as bits, since a branch on each
/// would often be mispredicted.
fn for_each_chosen(count: usize, is_chosen: impl Fn(usize) -> bool, mut visit: impl FnMut(usize)) {
    const BITS: usize = u64::BITS as usize;
    for start in (0..count).step_by(BITS) {
        let mut chosen = 0_u64;
        for index in start..count.min(start + BITS) {
            chosen |= u64::from(is_chosen(index)) << (index - start);
        }
        while chosen != 0 {
            visit(start + chosen.trailing_zeros() as usize);
            chosen &= chosen - 1;
        }
    }
}

impl Domain {
    /// Calls `visit` once for each `first[i]` and `second[j]` closer than `reach_cm`.
    pub fn for_close_pairs(
        &self,
        first: &[impl Placed],
        second: &[impl Placed],
        reach_cm: f64,
        mut visit: impl FnMut(ClosePair),
    ) {
        let squared_cm2 = |i: usize, j: usize| self.displacement(first[i].place(), second[j].place()).hypot2();
        let is_close = |i: usize, j: usize| squared_cm2(i, j) < reach_cm * reach_cm;
        let pair = |i: usize, j: usize| ClosePair { i, j, distance_cm: squared_cm2(i, j).sqrt() };
        let outline = self.outline();
        let columns = Buckets::along(outline.width_cm, reach_cm, second.len());
        let rows = Buckets::along(outline.height_cm, reach_cm, second.len());
        if columns.count * rows.count == 1 {
            for i in 0..first.len() {
                for_each_chosen(second.len(), |j| is_close(i, j), |j| visit(pair(i, j)));
            }
            return;
        }
        let bucket = |place: Place| {
            let inside = self.wrap(place) - outline.origin();
            (columns.of(inside.x), rows.of(inside.y))
        };
        // Each bucket is a linked list through `next`.
        let mut head = vec![None; columns.count * rows.count];
        let mut next = vec![None; second.len()];
        for (j, place) in second.iter().map(Placed::place).enumerate() {
            let (x, y) = bucket(place);
            next[j] = head[y * columns.count + x].replace(j);
        }
        for (i, place) in first.iter().map(Placed::place).enumerate() {
            let (x, y) = bucket(place);
            for row in rows.around(y) {
                for column in columns.around(x) {
                    let in_bucket = std::iter::successors(head[row * columns.count + column], |&j| next[j]);
                    in_bucket.filter(|&j| is_close(i, j)).for_each(|j| visit(pair(i, j)));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Edges, Outline};
    use crate::random::generator;
    use rand::RngExt;

    #[test]
    fn buckets_find_the_pairs_that_brute_force_finds() {
        let mut random = generator([1, 0, 0]);
        for (width_cm, height_cm) in [(10.0, 10.0), (20.0, 2.0), (1.0, 12.0), (4.0, 9.0), (2.0, 2.0)] {
            let place =
                |_| Place::new(width_cm * random.random::<f64>() - 7.0, height_cm * random.random::<f64>() + 3.0);
            let places: Vec<Place> = (0..300).map(place).collect();
            for edges in [Edges::Periodic, Edges::NoFlux] {
                let domain = Domain::from(Outline { left_cm: -7.0, top_cm: 3.0, width_cm, height_cm, edges });
                let mut found = Vec::new();
                domain.for_close_pairs(&places, &places, 0.75, |pair| found.push((pair.i, pair.j)));
                found.sort_unstable();
                let all = (0..300).flat_map(|i| (0..300).map(move |j| (i, j)));
                let close = all.filter(|&(i, j)| domain.distance_cm(places[i], places[j]) < 0.75);
                assert_eq!(found, close.collect::<Vec<_>>());
            }
        }
    }
}
