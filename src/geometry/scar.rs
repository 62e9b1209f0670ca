//! The shape of a scar, and the cells that scars take from a sheet.

use super::mask::Mask;
use super::outline::{Edges, Outline};
use super::place::{Displacement, Place};
use super::shape::Shape;
use kurbo::Rect;

/// A scar winds round a torus at most this often each way, which bounds the time that a huge one takes.
const MOST_TURNS: i32 = 8;

/// All that lies within `radius_cm` of a straight line. A disc is a line of no length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scar {
    pub from: Place,
    pub to: Place,
    pub radius_cm: f64,
}

impl Scar {
    fn covers(self, place: Place) -> bool {
        let along = self.to - self.from;
        let offset = place - self.from;
        let share =
            if self.from == self.to { 0.0 } else { (offset.dot(along) / along.length_squared()).clamp(0.0, 1.0) };
        (offset - along * share).length_squared() <= self.radius_cm * self.radius_cm
    }

    fn bounds(self) -> Rect {
        Rect::from_points(self.from, self.to).inflate(self.radius_cm, self.radius_cm)
    }

    pub fn reaches(self, outline: Outline) -> bool {
        self.bounds().overlaps(outline.rect())
    }
}

impl Mask {
    /// A cell is dead if its centre lies in a scar. On a torus, a scar goes on across the seam.
    pub fn of_scars(scars: &[Scar], outline: Outline, shape: Shape, dx_cm: f64) -> Self {
        // The copies of the sheet along one axis that a stretch lies in.
        let turns = |from_cm: f64, to_cm: f64, side_cm: f64| {
            let turn = |cm: f64| ((cm / side_cm).floor() as i32).clamp(-MOST_TURNS, MOST_TURNS);
            if outline.edges == Edges::Periodic { turn(from_cm)..=turn(to_cm) } else { 0..=0 }
        };
        let mut is_live = vec![true; shape.count()];
        let cells = |from_cm: f64, to_cm: f64, count: usize| {
            (from_cm / dx_cm) as usize..((to_cm / dx_cm).ceil() as usize).min(count)
        };
        for scar in scars {
            let Rect { x0, y0, x1, y1 } = scar.bounds() - outline.origin().to_vec2();
            let copies = turns(x0, x1, outline.width_cm)
                .flat_map(|across| turns(y0, y1, outline.height_cm).map(move |down| (across, down)));
            for (across, down) in copies {
                let corner = outline.origin()
                    + Displacement::new(f64::from(across) * outline.width_cm, f64::from(down) * outline.height_cm);
                let bounds = scar.bounds() - corner.to_vec2();
                for y in cells(bounds.y0, bounds.y1, shape.rows) {
                    for x in cells(bounds.x0, bounds.x1, shape.columns) {
                        if scar.covers(corner + Displacement::new(x as f64 + 0.5, y as f64 + 0.5) * dx_cm) {
                            is_live[y * shape.columns + x] = false;
                        }
                    }
                }
            }
        }
        Self::new(shape.columns, shape.rows, |x, y| is_live[y * shape.columns + x])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Domain;
    use crate::testing::assert_near;
    use std::f64::consts::PI;

    fn scarred_cm2(from: (f64, f64), to: (f64, f64), radius_cm: f64, edges: Edges) -> f64 {
        let outline = Outline::at_zero(6.0, 4.0, edges);
        let scar = Scar { from: from.into(), to: to.into(), radius_cm };
        let mask = Mask::of_scars(&[scar], outline, Shape::filling(outline, 0.025), 0.025);
        24.0 - Domain::from(outline).masked(mask).area_cm2()
    }

    #[test]
    fn a_line_has_round_ends() {
        assert_near(scarred_cm2((1.0, 1.0), (3.4, 2.8), 0.3, Edges::NoFlux), 3.0 * 0.6 + PI * 0.09, 0.01);
    }

    #[test]
    fn a_long_line_winds_round_a_torus() {
        assert_near(scarred_cm2((1.0, 0.5), (20.0, 3.5), 0.1, Edges::Periodic), 0.2 * 370_f64.sqrt() + PI * 0.01, 0.03);
    }

    #[test]
    fn a_disc_on_a_corner_is_whole_on_a_torus_and_a_quarter_between_walls() {
        assert_near(scarred_cm2((6.0, 0.0), (6.0, 0.0), 1.0, Edges::Periodic), PI, 0.01);
        assert_near(scarred_cm2((6.0, 0.0), (6.0, 0.0), 1.0, Edges::NoFlux), PI / 4.0, 0.01);
    }
}
