//! What the cleaning needs of a film, wherever it is stored.

use crate::geometry::Layout;

/// Frames at random access. Reading them in rising order is the quickest.
pub trait Frames {
    type Error;

    fn layout(&self) -> Layout;

    fn count(&self) -> usize;

    /// Fills `pixels` row by row. A pixel that holds no number is NaN.
    fn read(&mut self, index: usize, pixels: &mut [f32]) -> Result<(), Self::Error>;
}
