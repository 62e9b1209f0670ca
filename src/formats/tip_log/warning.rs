//! What is doubtful about a log that was read, and the words for it.

use crate::formats::box_words;
use crate::geometry::Outline;
use crate::trials::recording::Doubt;
use serde::{Serialize, Serializer};

/// In JSON each is its text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "String"))]
pub enum LogWarning {
    #[error("The file says {stated}, and was read in {chosen} as asked.")]
    UnitOverruled { stated: &'static str, chosen: &'static str },
    #[error("The file gives no unit for x and y, so they were read as cm.")]
    NoLengthUnit,
    #[error("The file has frame numbers but no times, so a frame was taken as 1 ms (--frame-ms).")]
    NoTimes,
    #[error(
        "The file's times have no unit, and as ms its frames are only {frame_ms} ms apart. If they are seconds, say \
         so (--time-unit s)."
    )]
    TimesMayBeSeconds { frame_ms: f64 },
    #[error("No tip lies beyond {largest_cm:.3} cm in a box of {box_cm} cm. Check the unit and the box's size.")]
    MostlyEmptySquare { largest_cm: f64, box_cm: f64 },
    #[error(
        "No tip lies beyond x = {largest_x_cm:.3} cm or y = {largest_y_cm:.3} cm in a box of {}. Check the unit and \
         the box's size.",
        box_words::size(.outline)
    )]
    MostlyEmptyRectangle { largest_x_cm: f64, largest_y_cm: f64, outline: Outline },
    #[error(
        "No tip lies beyond {axis} = {largest_cm:.3} cm in a box of {}. If the tissue is smaller, give its sides in cm \
         (size= and height=), or the figures are wrong.",
        box_words::size(.outline)
    )]
    EmptyStrip { axis: &'static str, largest_cm: f64, outline: Outline },
    #[error(
        "Frames with an odd number of tips, which a torus cannot have: {frames}. If the tissue has walls, say so \
         (edges=no-flux)."
    )]
    OddCounts { frames: u64 },
    #[error("Tips at exactly the place of another in their frame: {tips}. They were kept; check for repeated rows.")]
    RepeatedPlaces { tips: u64 },
    #[error(transparent)]
    Tracking(Doubt),
    #[error("Frames less than half an interval after the one before: {frames}. They were left out.")]
    CrowdedFrames { frames: u64 },
    #[error(
        "Trials taken to have ended because their last frame holds one close pair: {trials}. The others count as cut \
         short."
    )]
    InferredEndings { trials: u64 },
}

impl Serialize for LogWarning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
