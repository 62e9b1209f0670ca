//! What is doubtful about a log that was read, and the words for it.

use super::interval::to_digits;
use crate::formats::box_words;
use crate::formats::read_error::{for_two_intervals, listed};
use crate::geometry::{Edges, Outline};
use crate::quote::{as_word, quoted};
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
    #[error(
        "If the heading {} names a unit, it is none that can be read, and the numbers were not converted from it.",
        quoted(.name)
    )]
    UnknownUnit { name: String },
    #[error("The file has frame numbers but no times, so a frame was taken as 1 ms (--frame-ms).")]
    NoTimes,
    #[error(
        "The frame numbers go up by {step}, and each number was taken as {number_ms} ms. If that is the time between the \
         frames in the file, give the time of one number (--frame-ms {}).",
        to_digits(.number_ms / .step, 7)
    )]
    SkippingNumbers { step: f64, number_ms: f64 },
    #[error(
        "The file's times have no unit, and were read as ms, so its frames are {frame_ms} ms apart. If they are \
         seconds, say so (--time-unit s), or give the interval (--frame-ms)."
    )]
    NoTimeUnit { frame_ms: f64 },
    #[error(
        "The file's frames are exactly 1 s apart, as a tracker writes for a film whose interval it was not told. If so, go \
         by the frame numbers (--column t=none) and give their interval (--frame-ms)."
    )]
    OneSecondAFrame,
    #[error(
        "The times are exactly 1 s apart, as those of a faster camera are once they are rounded to the second. If so, \
         the tips of several frames were counted together, and every figure is wrong: save finer times, or frame numbers. \
         If they only count frames, say so (--time-unit frames) and give their interval (--frame-ms)."
    )]
    WholeSeconds,
    #[error("The file's times are rounded. Its frames were taken as evenly spaced, {frame_ms} ms apart.")]
    RoundedTimes { frame_ms: f64 },
    #[error(
        "The file's times are uneven. Each was taken as one frame after the last, at the interval that was given, unless \
         well over twice the usual gap lies between them. A single lost frame goes unseen."
    )]
    UnevenTimes,
    #[error(
        "Gaps between times that are far from one interval, but that their neighbours make up for: {gaps}. They were \
         put down to the camera's clock, and count as one interval each."
    )]
    StrayTimes { gaps: usize },
    #[error(
        "The times show missing frames where the frames' numbers go on unbroken, and the times were followed. If the \
         camera lost no frame and never paused, {advice}."
    )]
    UnbrokenNumbers { advice: String },
    #[error(
        "The frames are {intervals}. All were taken as {frame_ms} ms apart. For exact times, {}.",
        for_two_intervals(*.has_frame_numbers)
    )]
    TwoIntervals { intervals: String, frame_ms: f64, has_frame_numbers: bool },
    #[error(
        "After line {line} the frames are {intervals} times {frame_ms} ms apart, and those between count as missing. If that \
         part was filmed more slowly, give it as a file of its own."
    )]
    SlowerStretch { line: u32, intervals: u64, frame_ms: f64 },
    #[error(
        "The width of a pixel is not known, and was taken as {pixel_cm} cm (--pixel-cm). Every length depends on it."
    )]
    NoPixelWidth { pixel_cm: f64 },
    #[error("The places are in {unit}, so the width of a pixel was not used. If they are pixels, say so (--unit px).")]
    PixelWidthUnused { unit: &'static str },
    #[error(
        "No box was given, so it was taken as {}. Densities and rates depend on it (size= and height=, or --box-cm).",
        box_words::size(.outline)
    )]
    NoBox { outline: Outline },
    #[error(
        "No edges were given, so the box was taken {}. Distances and the predicted end depend on it. Say that it has \
         walls (edges=no-flux), or that it has none (edges=periodic).",
        if *.edges == Edges::Periodic { "as a torus, though no track crosses an edge" } else { "to have walls" }
    )]
    NoEdges { edges: Edges },
    #[error(
        "The tips fill a circle, and keep out of the box's corners. If the tissue is a round dish, its area was taken \
         a quarter too large, and its rim for no wall: say so (--dish)."
    )]
    MayBeDish,
    #[error(
        "The tips fill a circle that is not the box's own. If the tissue is a round dish, its area was taken too \
         large, and its rim for no wall: say so (--dish), and give the square that just holds it, at least that of the \
         tips (--box-cm {}).",
        box_words::corners(.outline)
    )]
    MayBeSmallerDish { outline: Outline },
    #[error(
        "Tips walk out of the box of {}, so the tracks were taken as unwrapped, and were folded into it. If the tissue \
         is larger, give its own box.",
        box_words::size(.outline)
    )]
    Unwrapped { outline: Outline },
    #[error("Each row has one cell more than the header, so its first was taken as the row's name.")]
    RowNames,
    #[error(
        "The first row only counts up from 0, and was read as data. If it is a data frame's header, choose the columns by \
         its numbers, each one less."
    )]
    CountingRow,
    #[error("The first number of each point was taken as x, the second as y, and any third as its chirality.")]
    Points,
    #[error(
        "Numbers beyond the last heading, first in line {line}, were read as further tips. If they are notes, leave an \
         empty column before them."
    )]
    BeyondHeader { line: u32 },
    #[error(
        "The header names one tip in full, but the numbers beside it move as tips do, so a row was read as up to {tips} \
         tips. If they are something else, name the one tip's columns ({flags})."
    )]
    FurtherTips { tips: usize, flags: String },
    #[error(
        "The column {} was not read. If it holds further tips, list the columns of all ({flags}).",
        quoted(.name)
    )]
    UnreadTips { name: String, flags: String },
    #[error(
        "The column {} and those like it were not read, so the figures are of one part of the table. To read all, save a \
         row for each tip, with its time and its run.",
        quoted(.name)
    )]
    UnreadTables { name: String },
    #[error(
        "Columns of numbers with no name that were not read: {columns}. If they hold further tips, list the columns of \
         all ({flags})."
    )]
    UnreadColumns { columns: usize, flags: String },
    #[error(
        "The tips of a row were read as one run. If they are, the figures hold. If the header has several runs or layers \
         side by side, their tips lie over each other: save a row for each tip, or take one at a time, such as the first \
         ({flags})."
    )]
    RunsInColumns { flags: String },
    #[error("The column {} was taken to tell {runs} runs apart. If they are one, say so (--column trial=none).", quoted(.name))]
    RunsByColumn { name: String, runs: usize },
    #[error(
        "The header repeats and the time starts again, so the file was read as {runs} runs. If it is one, say so \
         (--column trial=none)."
    )]
    RunsByHeader { runs: usize },
    #[error(
        "The column {} has several layers, and each was read as a run. Those of one slab are not independent, so pick \
         one (--layer {}).",
        quoted(.heading),
        as_word(.first)
    )]
    LayersAsRuns { heading: String, first: String },
    #[error(
        "The time starts again at line {line}, and the rows were read as one run. If they are several, their tips lie \
         over each other and every figure is wrong: say so (--new-run-at-restart). Rows that are only sorted by track \
         need nothing."
    )]
    TimeRestarts { line: u32 },
    #[error(
        "The time starts again only where a new track begins, so no run began there. If each track is a run, do \
         without their numbers (--column particle=none)."
    )]
    RestartsAreTracks,
    #[error(
        "The column {} was not read, and has {groups} values at once. If they are runs or layers, their tips lie over \
         each other and every figure is wrong: say so (--column trial={choice}). Layers then count as runs, so their \
         events add up, and the intervals are too narrow.",
        quoted(.name)
    )]
    Overlays { name: String, groups: usize, choice: String },
    #[error(
        "The column {} was not read, and has {groups} values at once, each with one tip. If they number the tips, the \
         figures hold. If they are runs or layers, their tips lie over each other: say so (--column trial={choice}).",
        quoted(.name)
    )]
    TipsOrRuns { name: String, groups: usize, choice: String },
    #[error(
        "The column {} was not read, and has {groups} values in turn. If they are runs, they were joined end to end, \
         which makes false events and hides endings: say so (--column trial={choice}).",
        quoted(.name)
    )]
    RunsInTurn { name: String, groups: usize, choice: String },
    #[error(
        "Places with x and y both {value} were taken as no tip: {places}. If they are tips, say so (--missing nan)."
    )]
    Fillers { value: f64, places: u64 },
    #[error("Tips at exactly x = {value}, y = {value}: {tips}. If that stands for no tip, say so (--missing {value}).")]
    MayBeFillers { value: i32, tips: u64 },
    #[error("The sheet {} was read, and {} a table of tips too (--sheet).", quoted(.read), which_have(.others))]
    OtherSheets { read: String, others: Vec<String> },
    #[error("No tip lies beyond {largest_cm:.3} cm in a box of {box_cm} cm. Check the unit and the box's size.")]
    MostlyEmptySquare { largest_cm: f64, box_cm: f64 },
    #[error(
        "No tip lies beyond x = {largest_x_cm:.3} cm or y = {largest_y_cm:.3} cm in a box of {}. Check the unit and \
         the box's size.",
        box_words::size(.outline)
    )]
    MostlyEmptyRectangle { largest_x_cm: f64, largest_y_cm: f64, outline: Outline },
    #[error(
        "No tip lies beyond {axis} = {largest_cm:.3} cm in a box of {}, so {} of the box is never visited. If the tissue is \
         smaller, give its sides in cm (size= and height=, or --box-cm), or the figures are wrong.",
        box_words::size(.outline),
        share(*.empty_share)
    )]
    EmptyStrip { axis: &'static str, largest_cm: f64, empty_share: f64, outline: Outline },
    #[error(
        "Frames with an odd number of tips, which a torus cannot have: {frames}. Either tips were missed in them, or \
         the tissue has walls (edges=no-flux)."
    )]
    OddCounts { frames: u64 },
    #[error("Tips at exactly the place of another in their frame: {tips}. They were kept; check for repeated rows.")]
    RepeatedPlaces { tips: u64 },
    #[error(
        "Frames in which each tip suddenly comes twice: {frames}. If the times are rounded so far that two frames share one, \
         every figure is wrong: save them with more digits, or go by frame numbers."
    )]
    DoubledFrames { frames: usize },
    #[error(
        "Times at which each tip comes twice, as when rounding gives two frames one time: {times}. They were left out, and \
         count as missing frames. To keep them, save the times with more digits, or go by frame numbers."
    )]
    SharedTimesLeftOut { times: usize },
    #[error(transparent)]
    Tracking(Doubt),
    #[error("Frames less than half an interval after the one before: {frames}. They were left out.")]
    CrowdedFrames { frames: u64 },
}

fn which_have(sheets: &[String]) -> String {
    format!("{} {}", listed(sheets), if sheets.len() == 1 { "has" } else { "each have" })
}

fn share(share: f64) -> String {
    if (share - 0.5).abs() < 0.03 { "half".into() } else { format!("{:.0}%", 100.0 * share) }
}

impl Serialize for LogWarning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
