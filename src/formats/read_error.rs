//! Why a tip log or a state cannot be read, and the words for it. They follow the file's name.

use super::box_words;
use crate::geometry::Outline;
use crate::quote::quoted;
use crate::trials::recording::ChoiceError;
use std::io;
use std::ops::RangeInclusive;

/// A message lists no more of a header than this.
const MOST_HEADINGS_SHOWN: usize = 12;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("line {line}: {cause}")]
    Line { line: u32, cause: LineFault },
    #[error(transparent)]
    File(#[from] FileFault),
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// What is wrong at one line.
#[derive(Debug, thiserror::Error)]
pub enum LineFault {
    // Any table.
    #[error("the line is longer than 1 MB, so this is no table")]
    TooLong,
    #[error("{name} is empty")]
    EmptyCell { name: &'static str },
    #[error("{name} is {}, which is not a number", quoted(.text))]
    NotANumber { name: &'static str, text: String },
    #[error("{name} is {}, and must be a whole number from 0 to {largest}", quoted(.text))]
    NotWhole { name: &'static str, text: String, largest: u64 },
    #[error(
        "{name} is {}, and the file has numbers with points and numbers with commas; save it without thousands \
         separators",
        quoted(.text)
    )]
    PointsAndCommas { name: &'static str, text: String },

    // A tip log's header.
    #[error("both {} and {} could be {role}; choose one (--column {role}=NAME)", quoted(.first), quoted(.second))]
    AmbiguousColumn { role: &'static str, first: String, second: String },
    #[error("there is no column {} among {}; name it (--column {role}=NAME)", quoted(.name), listed(.header))]
    NoChosenColumn { role: String, name: String, header: Vec<String> },
    #[error("there is no column for {axis} among {}; name it (--column {axis}=NAME)", listed(.header))]
    NoPlaceColumn { axis: &'static str, header: Vec<String> },
    #[error("there is no column for the time (t, time or frame) among {}; name it (--column t=NAME)", listed(.header))]
    NoTimeColumn { header: Vec<String> },
    #[error("x is in {x_unit} and y in {y_unit}; they must have the same unit")]
    UnitsDiffer { x_unit: &'static str, y_unit: &'static str },

    // A tip log's rows.
    #[error("a quotation mark is never closed")]
    UnclosedQuote,
    #[error("the row has {cells} cells, and the header has {header_cells}")]
    WideLogRow { cells: usize, header_cells: usize },
    #[error("the time {} is out of range", quoted(.text))]
    TimeOutOfRange { text: String },
    #[error("chirality is {value}, and must be 1 or -1; or do without it (--column chirality=none)")]
    NotAChirality { value: f64 },
    #[error("x is a tuple of {length}, and {name} is not")]
    TuplesDiffer { length: usize, name: &'static str },
    #[error("the file has more than {limit} tips, which is the limit; split it, and merge the results")]
    TooManyTips { limit: usize },
    #[error(
        "{axis} = {value} {unit} is outside the box of {}; {}",
        box_words::span(.outline),
        advice(.remedy, .outline)
    )]
    OutsideBox { axis: &'static str, value: f64, unit: &'static str, outline: Outline, remedy: Remedy },

    // A tip log's frames.
    #[error("a frame must begin with three numbers: t, N and the previous N")]
    NoFrameHeading,
    #[error("the file ends before the {tips} values of {axis} that its last frame announces")]
    EndsInsideFrame { tips: usize, axis: &'static str },
    #[error("the frame announces {tips} tips, but has {values} values of {axis}")]
    TooManyValues { tips: usize, values: usize, axis: &'static str },
    #[error(
        "the frames are not evenly spaced: t = {time_ms} ms follows {previous_ms} ms, where the usual gap is \
         {usual_gap_ms} ms"
    )]
    UnevenFrames { time_ms: f64, previous_ms: f64, usual_gap_ms: f64 },
    #[error("the frame at {time_ms} ms has {tips} tips, and the limit is {limit}")]
    TooManyTipsInFrame { time_ms: f64, tips: usize, limit: usize },
    #[error(
        "particle {particle} is at {time_ms} ms twice, here and on line {other_line}; a file with several trials \
         needs a trial column"
    )]
    RepeatedParticle { particle: u32, time_ms: f64, other_line: u32 },

    // A state, which the page does not read.
    #[cfg(not(target_arch = "wasm32"))]
    #[error("the row has {cells} cells, and the header {header_cells}")]
    WideStateRow { cells: usize, header_cells: usize },
    #[cfg(not(target_arch = "wasm32"))]
    #[error("the cell x={x}, y={y} was already given on line {other_line}")]
    RepeatedCell { x: usize, y: usize, other_line: u32 },
}

/// What is wrong with a file as a whole, or with what the user says about it.
#[derive(Debug, thiserror::Error)]
pub enum FileFault {
    // A tip log.
    #[error(
        "it has {:.1} GB, and the limit is {} GB; split it, and merge the results",
        gigabytes(*.size_bytes),
        gigabytes(*.limit_bytes)
    )]
    TooLarge { size_bytes: u64, limit_bytes: u64 },
    #[error("it is not text; save it as CSV")]
    NotText,
    #[error("it is a result file, not a tip log; `merge` opens it")]
    ResultFile,
    #[error("it is empty")]
    Empty,
    #[error("it is empty: it has no rows with tips")]
    NoTips,
    #[error("it has only one frame in a trial, and tracks need at least two")]
    OneFrame,
    #[error(
        "its times have no unit, and as ms its frames are only {frame_ms} ms apart; say whether they are in s or ms \
         (--time-unit s)"
    )]
    TimeUnitNeeded { frame_ms: f64 },
    #[error(
        "its frames are {frame_ms} ms apart, outside {} to {} ms; check the time's unit (--time-unit)",
        .allowed_ms.start(),
        .allowed_ms.end()
    )]
    IntervalOutOfRange { frame_ms: f64, allowed_ms: RangeInclusive<f64> },

    // A tip log's options.
    #[error("{} is no role; the roles are {}", quoted(.name), .roles.join(", "))]
    UnknownRole { name: String, roles: Vec<&'static str> },
    #[error("{} is not one of the units {}", quoted(.name), .units.join(", "))]
    UnknownUnit { name: String, units: Vec<&'static str> },
    #[error("a pixel must be from {} to {} cm wide, not {pixel_cm}", .allowed_cm.start(), .allowed_cm.end())]
    PixelOutOfRange { pixel_cm: f64, allowed_cm: RangeInclusive<f64> },
    #[error("it has times of its own, so it takes no frame interval; to use one, do without them (--column t=none)")]
    IntervalBesideTimes,
    #[error(
        "the box would be {width_cm} by {height_cm} cm, and each side must be from {} to {} cm; give its smallest x and \
         y, then its largest (--box-cm X0,Y0,X1,Y1)",
        .allowed_cm.start(),
        .allowed_cm.end()
    )]
    BadBox { width_cm: f64, height_cm: f64, allowed_cm: RangeInclusive<f64> },
    #[error(transparent)]
    Tracking(#[from] ChoiceError),
    #[error("the frame interval must be above 0 ms, not {frame_ms}")]
    IntervalNotPositive { frame_ms: f64 },

    // A state, which the page does not read.
    #[cfg(not(target_arch = "wasm32"))]
    #[error("it has no header with the columns {}, which this model needs", .columns.join(","))]
    NoStateHeader { columns: Vec<&'static str> },
    #[cfg(not(target_arch = "wasm32"))]
    #[error("it has the columns of model={model}; choose that model, or remove the columns that are not this one's")]
    StateOfAnotherModel { model: &'static str },
    #[cfg(not(target_arch = "wasm32"))]
    #[error("it has no cells")]
    NoCells,
    #[cfg(not(target_arch = "wasm32"))]
    #[error("the cell x={x}, y={y} of its {columns} x {rows} sheet is missing")]
    MissingCell { x: usize, y: usize, columns: usize, rows: usize },
}

/// What might bring a log's tips into the box.
#[derive(Debug)]
pub enum Remedy {
    Shift,
    /// Every tip would fit in this unit.
    Unit {
        name: &'static str,
    },
    UnitAndSize,
}

fn advice(remedy: &Remedy, outline: &Outline) -> String {
    let settings = box_words::settings(outline);
    match remedy {
        Remedy::Shift => format!("shift the coordinates so that the box begins at {}", box_words::corner(outline)),
        Remedy::Unit { name } => format!("every tip would fit in {name} (--unit {name}), or else give {settings}"),
        Remedy::UnitAndSize => format!("give the unit (--unit) and {settings}"),
    }
}

fn listed(header: &[String]) -> String {
    let shown: Vec<String> = header.iter().take(MOST_HEADINGS_SHOWN).map(|name| quoted(name)).collect();
    shown.join(", ")
}

fn gigabytes(bytes: u64) -> f64 {
    bytes as f64 / 1e9
}
