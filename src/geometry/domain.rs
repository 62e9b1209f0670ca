//! Where tissue, tips and particles live. This is the one owner of the minimum image, the area and the walls.

use super::mask::Mask;
use super::outline::{Edges, Outline};
use super::place::{Displacement, Place};
use kurbo::Size;
use std::sync::Arc;

/// These give a circle's area to a thousandth.
const DISH_TILES_A_SIDE: usize = 200;

/// A rectangle with an origin, its edges and a mask. The border of the mask is a wall, also on a torus.
#[derive(Clone, Debug, PartialEq)]
pub struct Domain {
    outline: Outline,
    /// None if all of it is live.
    mask: Option<Arc<Mask>>,
    /// The share of the live part that is dead in specks, as fibrosis is. Those lessen the area, and are no walls.
    porosity: f64,
}

impl From<Outline> for Domain {
    fn from(outline: Outline) -> Self {
        Self { outline, mask: None, porosity: 0.0 }
    }
}

impl Domain {
    pub fn torus(width_cm: f64, height_cm: f64) -> Self {
        Outline::at_zero(width_cm, height_cm, Edges::Periodic).into()
    }

    /// The same rectangle, with `mask` stretched over it.
    pub fn masked(self, mask: Mask) -> Self {
        Self { mask: Some(Arc::new(mask)), ..self }
    }

    /// Only the live tissue within the circle that fills a square.
    pub fn within_dish(self) -> Self {
        let (columns, rows) = self.mask().map_or((DISH_TILES_A_SIDE, DISH_TILES_A_SIDE), |it| (it.columns, it.rows));
        let from_middle = |tile: usize, tiles: usize| (2 * tile + 1) as f64 / tiles as f64 - 1.0;
        let mask = Mask::new(columns, rows, |x, y| {
            let is_in_dish = Displacement::new(from_middle(x, columns), from_middle(y, rows)).length_squared() < 1.0;
            is_in_dish && self.mask().is_none_or(|mask| mask.is_live(x, y))
        });
        self.masked(mask)
    }

    /// The same mask and porosity, over another rectangle.
    pub fn stretched_over(&self, outline: Outline) -> Self {
        Self { outline, ..self.clone() }
    }

    pub fn porous(self, porosity: f64) -> Self {
        Self { porosity, ..self }
    }

    pub fn mask(&self) -> Option<&Mask> {
        self.mask.as_deref()
    }

    pub fn outline(&self) -> Outline {
        self.outline
    }

    fn tile_cm(&self, mask: &Mask) -> Size {
        Size::new(self.outline.width_cm / mask.columns as f64, self.outline.height_cm / mask.rows as f64)
    }

    /// The area of live tissue.
    pub fn area_cm2(&self) -> f64 {
        let live_share = self.mask.as_ref().map_or(1.0, |mask| {
            mask.tiles().filter(|&(x, y)| mask.is_live(x, y)).count() as f64 / (mask.columns * mask.rows) as f64
        });
        self.outline.width_cm * self.outline.height_cm * live_share * (1.0 - self.porosity)
    }

    /// The length of all the walls that live tissue touches.
    ///
    /// The corners of a mask's staircase are cut, as marching squares cuts them. That leaves a circle about 5% too
    /// long, where the staircase itself is 27% too long.
    pub fn wall_length_cm(&self) -> f64 {
        let Some(mask) = &self.mask else {
            return match self.outline.edges {
                Edges::Periodic => 0.0,
                Edges::NoFlux => 2.0 * (self.outline.width_cm + self.outline.height_cm),
            };
        };
        let tile = self.tile_cm(mask);
        let border = mask.border(self.outline.edges);
        let saved_by_a_cut_cm = 0.5 * (tile.width + tile.height - tile.to_vec2().length());
        border.along_x as f64 * tile.width + border.along_y as f64 * tile.height
            - border.corners as f64 * saved_by_a_cut_cm
    }

    /// How far a place is from the nearest wall: 0 outside the live tissue, and infinite on a whole torus.
    /// It visits every tile of a mask's shore, so it suits events and not every tip of every frame.
    pub fn distance_to_wall_cm(&self, place: Place) -> f64 {
        let Outline { width_cm, height_cm, edges, .. } = self.outline;
        let inside = place - self.outline.origin();
        let to_a_side_cm = match edges {
            Edges::Periodic => f64::INFINITY,
            Edges::NoFlux => inside.x.min(width_cm - inside.x).min(inside.y).min(height_cm - inside.y).max(0.0),
        };
        let Some(mask) = &self.mask else { return to_a_side_cm };
        let tile = self.tile_cm(mask);
        let wrapped = self.wrap(place) - self.outline.origin();
        let column = ((wrapped.x / tile.width) as usize).min(mask.columns - 1);
        let row = ((wrapped.y / tile.height) as usize).min(mask.rows - 1);
        if !mask.is_live(column, row) {
            return 0.0;
        }
        let to_tile_cm = |&(x, y): &(usize, usize)| {
            let centre = Displacement::new((x as f64 + 0.5) * tile.width, (y as f64 + 0.5) * tile.height);
            let apart = self.displacement(place, self.outline.origin() + centre);
            Displacement::new((apart.x.abs() - 0.5 * tile.width).max(0.0), (apart.y.abs() - 0.5 * tile.height).max(0.0))
                .length()
        };
        mask.shore.iter().map(to_tile_cm).fold(to_a_side_cm, f64::min)
    }

    /// Whether a tip can vanish or appear alone.
    pub fn has_walls(&self) -> bool {
        self.wall_length_cm() > 0.0
    }

    /// The shortest displacement from one place to another. The places may be unwrapped.
    #[inline]
    pub fn displacement(&self, from: Place, to: Place) -> Displacement {
        let direct = to - from;
        match self.outline.edges {
            Edges::NoFlux => direct,
            Edges::Periodic => Displacement::new(
                nearest_image(direct.x, self.outline.width_cm),
                nearest_image(direct.y, self.outline.height_cm),
            ),
        }
    }

    pub fn distance_cm(&self, from: Place, to: Place) -> f64 {
        self.displacement(from, to).length()
    }

    /// Whether the short way between two wrapped places leaves the rectangle, so that a straight line would mislead.
    pub fn crosses_seam(&self, from: Place, to: Place) -> bool {
        self.displacement(from, to) != to - from
    }

    /// The same place, inside the rectangle.
    pub fn wrap(&self, place: Place) -> Place {
        let Outline { width_cm, height_cm, edges, .. } = self.outline;
        let inside = place - self.outline.origin();
        match edges {
            Edges::NoFlux => place,
            Edges::Periodic => {
                self.outline.origin() + Displacement::new(inside.x.rem_euclid(width_cm), inside.y.rem_euclid(height_cm))
            }
        }
    }

    pub fn midpoint(&self, first: Place, second: Place) -> Place {
        self.wrap(first + self.displacement(first, second) * 0.5)
    }
}

fn nearest_image(apart_cm: f64, period_cm: f64) -> f64 {
    if apart_cm.abs() <= 0.5 * period_cm {
        apart_cm
    } else if apart_cm.abs() < period_cm {
        // The same as below, without a division.
        apart_cm - period_cm.copysign(apart_cm)
    } else {
        apart_cm - period_cm * (apart_cm / period_cm + 0.5).floor()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;
    use std::f64::consts::{PI, TAU};

    /// 6 x 3 cm about 0.
    fn rectangle(edges: Edges) -> Domain {
        Outline { left_cm: -3.0, top_cm: -1.5, width_cm: 6.0, height_cm: 3.0, edges }.into()
    }

    /// Whether the tile of 0.025 cm lies within 1 cm of the rectangle's middle.
    fn is_in_disc(x: usize, y: usize) -> bool {
        (x as f64 - 119.5).hypot(y as f64 - 59.5) < 40.0
    }

    #[test]
    fn each_axis_of_a_torus_has_its_own_period() {
        let torus = rectangle(Edges::Periodic);
        let from = Place::new(-1.0, -1.0);
        let to = Place::new(1.0, 1.0);
        assert_eq!(torus.displacement(from, to), Displacement::new(2.0, -1.0));
        assert_eq!(torus.displacement(from, to + Displacement::new(18.0, -6.0)), Displacement::new(2.0, -1.0));
        assert_eq!(torus.wrap(Place::new(3.5, -2.0)), Place::new(-2.5, 1.0));
        assert!(torus.crosses_seam(from, to) && !torus.crosses_seam(from, Place::new(1.5, 0.0)));
        assert_eq!(rectangle(Edges::NoFlux).displacement(from, to), Displacement::new(2.0, 2.0));
    }

    #[test]
    fn a_whole_rectangle_measures_the_same_with_and_without_a_mask() {
        for (edges, wall_cm, distance_cm) in [(Edges::Periodic, 0.0, f64::INFINITY), (Edges::NoFlux, 18.0, 0.5)] {
            for domain in [rectangle(edges), rectangle(edges).masked(Mask::new(12, 4, |_, _| true))] {
                assert_eq!((domain.area_cm2(), domain.wall_length_cm()), (18.0, wall_cm));
                assert_eq!(domain.distance_to_wall_cm(Place::new(2.5, -0.25)), distance_cm);
            }
        }
    }

    #[test]
    fn a_round_dish_has_its_rim_for_a_wall() {
        let dish = rectangle(Edges::NoFlux).masked(Mask::new(240, 120, is_in_disc));
        assert_near(dish.area_cm2(), PI, 0.01);
        assert_near(dish.wall_length_cm() / TAU, 1.05, 0.01);
        assert_near(dish.distance_to_wall_cm(Place::new(0.3, 0.4)), 0.5, 0.025);
        assert_eq!(dish.distance_to_wall_cm(Place::new(2.0, 0.0)), 0.0);
    }

    #[test]
    fn a_scar_on_a_torus_is_a_wall_also_across_the_seam() {
        let at = |shift: usize| {
            rectangle(Edges::Periodic).masked(Mask::new(240, 120, |x, y| !is_in_disc((x + shift) % 240, y)))
        };
        let on_the_seam = at(120);
        assert!(on_the_seam.has_walls());
        assert_near(on_the_seam.area_cm2(), 18.0 - PI, 0.01);
        assert_eq!(on_the_seam.wall_length_cm(), at(0).wall_length_cm());
        // This scar spans x from 1 to 3 cm, so it is nearest by way of the seam.
        assert_near(at(160).distance_to_wall_cm(Place::new(-2.5, 0.0)), 0.5, 0.025);
    }
}
