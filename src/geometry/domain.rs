//! Points on the square sheet. This is the one owner of the minimum image.

use super::place::{Displacement, Place};

/// What a wave meets at the side of the sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edges {
    Periodic,
    NoFlux,
}

/// The square that tissue, tips and particles live on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Domain {
    pub side_cm: f64,
    pub edges: Edges,
}

impl Domain {
    pub const fn torus(side_cm: f64) -> Self {
        Self { side_cm, edges: Edges::Periodic }
    }

    pub fn area_cm2(self) -> f64 {
        self.side_cm * self.side_cm
    }

    /// The shortest displacement from one place to another. The places may be unwrapped.
    pub fn displacement(self, from: Place, to: Place) -> Displacement {
        let direct = to - from;
        match self.edges {
            Edges::NoFlux => direct,
            Edges::Periodic => {
                let nearest = |d: f64| {
                    if d.abs() <= 0.5 * self.side_cm { d } else { d - self.side_cm * (d / self.side_cm + 0.5).floor() }
                };
                Displacement::new(nearest(direct.x), nearest(direct.y))
            }
        }
    }

    pub fn distance_cm(self, from: Place, to: Place) -> f64 {
        self.displacement(from, to).length()
    }

    /// The same place, inside the square.
    pub fn wrap(self, place: Place) -> Place {
        match self.edges {
            Edges::NoFlux => place,
            Edges::Periodic => Place::new(place.x.rem_euclid(self.side_cm), place.y.rem_euclid(self.side_cm)),
        }
    }

    pub fn midpoint(self, first: Place, second: Place) -> Place {
        self.wrap(first + self.displacement(first, second) * 0.5)
    }

    /// Calls `visit(i, j, distance_cm)` once for each `first[i]` and `second[j]` closer than `reach_cm`.
    ///
    /// Crowds are sorted into buckets, so that the cost follows the number of close pairs.
    pub fn for_close_pairs(
        self,
        first: &[Place],
        second: &[Place],
        reach_cm: f64,
        mut visit: impl FnMut(usize, usize, f64),
    ) {
        let mut check = |i: usize, j: usize| {
            let squared = self.displacement(first[i], second[j]).hypot2();
            if squared < reach_cm * reach_cm {
                visit(i, j, squared.sqrt());
            }
        };
        let across = ((self.side_cm / reach_cm) as usize).min(second.len().isqrt());
        if across < 4 {
            return (0..first.len()).for_each(|i| (0..second.len()).for_each(|j| check(i, j)));
        }
        let bucket = |place: Place| {
            let place = self.wrap(place).to_vec2() * (across as f64 / self.side_cm);
            ((place.x as usize).min(across - 1), (place.y as usize).min(across - 1))
        };
        // Each bucket is a linked list through `next`.
        let mut head = vec![None; across * across];
        let mut next = vec![None; second.len()];
        for (j, &place) in second.iter().enumerate() {
            let (x, y) = bucket(place);
            next[j] = head[y * across + x].replace(j);
        }
        let around = |k: usize| [(k + across - 1) % across, k, (k + 1) % across];
        for (i, &place) in first.iter().enumerate() {
            let (x, y) = bucket(place);
            for (row, column) in around(y).into_iter().flat_map(|row| around(x).map(|column| (row, column))) {
                std::iter::successors(head[row * across + column], |&j| next[j]).for_each(|j| check(i, j));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::generator;
    use rand::RngExt;

    #[test]
    fn the_short_way_crosses_the_seam_on_a_torus_only() {
        let (left, right) = (Place::new(0.25, 1.0), Place::new(4.75, 1.0));
        assert_eq!(Domain::torus(5.0).displacement(left, right), Displacement::new(-0.5, 0.0));
        assert_eq!(Domain::torus(5.0).distance_cm(left, right + Displacement::new(15.0, -10.0)), 0.5);
        assert_eq!(Domain { side_cm: 5.0, edges: Edges::NoFlux }.distance_cm(left, right), 4.5);
    }

    #[test]
    fn buckets_find_the_pairs_that_brute_force_finds() {
        let mut random = generator([1, 0, 0]);
        let places: Vec<_> =
            (0..300).map(|_| Place::new(10.0 * random.random::<f64>(), 10.0 * random.random::<f64>())).collect();
        for edges in [Edges::Periodic, Edges::NoFlux] {
            let domain = Domain { side_cm: 10.0, edges };
            let mut found = Vec::new();
            domain.for_close_pairs(&places, &places, 0.75, |i, j, _| found.push((i, j)));
            found.sort_unstable();
            let all = (0..300).flat_map(|i| (0..300).map(move |j| (i, j)));
            assert_eq!(
                found,
                all.filter(|&(i, j)| domain.distance_cm(places[i], places[j]) < 0.75).collect::<Vec<_>>()
            );
        }
    }
}
