//! Places and the displacements between them, in cm. x runs to the right, and y down the page.

pub type Place = kurbo::Point;
pub type Displacement = kurbo::Vec2;

/// Rounded to f32, whose shortest decimal form lets a tip log hold a place exactly.
pub fn in_single_precision(place: Place) -> Place {
    Place::new(f64::from(place.x as f32), f64::from(place.y as f32))
}
