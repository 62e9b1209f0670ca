//! Keeps decaying variables away from subnormal numbers, which are slow, and which wasm cannot flush to 0.

use super::field::Field;

const FLOOR: f32 = 1e-15;
const STEPS_BETWEEN_LIFTS: u32 = 128;

#[derive(Default)]
pub struct Floor {
    steps_since_lift: u32,
}

impl Floor {
    /// Counts a step. Now and then it lifts whatever has sunk below the floor.
    pub fn after_step<'a>(&mut self, fields: impl IntoIterator<Item = &'a mut Field>) {
        self.steps_since_lift = (self.steps_since_lift + 1) % STEPS_BETWEEN_LIFTS;
        if self.steps_since_lift == 0 {
            for field in fields {
                field.body_mut().iter_mut().for_each(|value| *value = if value.abs() < FLOOR { FLOOR } else { *value });
            }
        }
    }
}
