//! Why a tip log or a state cannot be read, and the words for it. They follow the file's name.

use super::box_words;
use crate::geometry::{Outline, Place};
use crate::quote::{as_word, quoted};
use crate::trials::recording::ChoiceError;
use std::fmt::{self, Display, Formatter};
use std::io;
use std::ops::RangeInclusive;

/// A message lists no more of a header than this.
const MOST_HEADINGS_SHOWN: usize = 12;
/// Pixels may be about as wide as any unit.
const OR_PIXELS: &str = " unless x and y count pixels, which need their width (--pixel-cm) in place of a unit";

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
    #[error("both {} and {} could be {role}; choose one (--column {role}={choice})", quoted(.first), quoted(.second))]
    AmbiguousColumn { role: &'static str, first: String, second: String, choice: String },
    #[error("there is no column {} among {}; name it (--column {role}=NAME)", quoted(.name), listed(.header))]
    NoChosenColumn { role: String, name: String, header: Vec<String> },
    #[error("there is no column for {axis} among {}; name it (--column {axis}=NAME), or all of them if a row has several tips (--column {axis}=NAME,NAME); a column of points serves for both x and y", listed(.header))]
    NoPlaceColumn { axis: &'static str, header: Vec<String> },
    #[error("there is no column for the time (t, time or frame) among {}; name one of times (--column t=NAME) or of frame numbers (--column frame=NAME)", listed(.header))]
    NoTimeColumn { header: Vec<String> },
    #[error("there is no header, so say what each column holds, counting from 1; likeliest is {guess}")]
    NoHeader { guess: String },
    #[error("the header only numbers the columns, so say what each holds; likeliest is {guess}")]
    NumberedHeader { guess: String },
    #[error(
        "the header seems to have several runs or layers side by side, whose tips would lie over each other; save a row for \
         each tip, or take one at a time, such as the first ({flags}); if they are one run, say so (--column trial=none)"
    )]
    RunsInColumns { flags: String },
    #[error(
        "the tips of a row have columns of times that differ; save a row for each tip, with its time, or if each such \
         column begins another run, take one at a time ({flags})"
    )]
    TimesForEachTip { flags: String },
    #[error("the column {} cannot be both {first} and {second}; choose another for one (--column {second}=NAME)", quoted(.name))]
    TwoRoles { name: String, first: &'static str, second: &'static str },
    #[error("{role} has {columns} columns and needs {expected}; list them (--column {role}=NAME,NAME)")]
    ColumnCount { role: &'static str, columns: usize, expected: usize },
    #[error("x is in {x_unit} and y in {y_unit}; they must have the same unit")]
    UnitsDiffer { x_unit: &'static str, y_unit: &'static str },

    // A tip log's rows.
    #[error("a quotation mark is never closed")]
    UnclosedQuote,
    #[error(
        "the row has {cells} cells, and the header has {header_cells}; if it lists further tips, give the columns of the \
         first two ({flags})"
    )]
    WideLogRow { cells: usize, header_cells: usize, flags: String },
    #[error("the time {} is out of range", quoted(.text))]
    TimeOutOfRange { text: String },
    #[error("the time {} is not written as on a clock, though the first row's is", quoted(.text))]
    NotATimeStamp { text: String },
    #[error(
        "the time is {}, which is not a number. Save all times as numbers, as 0:00:01.25 or as 2024-05-01 09:30:01.25; or \
         if there are frame numbers, go by those (--column t=none) and give their interval (--frame-ms)",
        quoted(.text)
    )]
    UnknownTimeStamp { text: String },
    #[error("chirality is {value}, and must be 1 or -1; or do without it (--column chirality=none)")]
    NotAChirality { value: f64 },
    #[error(
        "this tip's chirality is 0, where others have one; write the two senses as 1 and -1, or do without them (--column chirality=none)"
    )]
    ChiralityZero,
    #[error(
        "this tip has no chirality, where others have; if its row was cut short, remove that, and else do without chirality (--column chirality=none)"
    )]
    ChiralityMissing,
    #[error(
        "x and y are one column, but its cell holds no pairs such as (1.5, 2) or (1.5, 2, -1); choose another for one \
         (--column y=NAME), or save them in columns of their own"
    )]
    NoPoints,
    #[error("x is a tuple of {length}, and {name} is not")]
    TuplesDiffer { length: usize, name: &'static str },
    #[error("the file has more than {limit} tips, which is the limit; split it, and merge the results")]
    TooManyTips { limit: usize },
    #[error(
        "{axis} = {value} {unit} is outside the box of {}; {}",
        box_words::span(.outline),
        .remedy
    )]
    OutsideBox { axis: &'static str, value: f64, unit: &'static str, outline: Outline, remedy: Box<Remedy> },
    #[error(
        "the tip at x = {x_cm} cm, y = {y_cm} cm is outside the round dish that fills the box of {}; give the square \
         that just holds the dish (--box-cm X0,Y0,X1,Y1), or if the tissue is not round, plain walls (edges=no-flux) \
         in place of --dish",
        box_words::span(.outline)
    )]
    OutsideDish { x_cm: f32, y_cm: f32, outline: Outline },

    // A tip log's frames.
    #[error("a frame must begin with three numbers: t, N and the previous N")]
    NoFrameHeading,
    #[error("the file ends before the {tips} values of {axis} that its last frame announces")]
    EndsInsideFrame { tips: usize, axis: &'static str },
    #[error(
        "the frame announces {tips} tips, but has {values} values of {axis}; if this is a table with no header, say what its columns hold (--column t=1 --column x=2 --column y=3)"
    )]
    TooManyValues { tips: usize, values: usize, axis: &'static str },
    #[error(
        "the frames are not evenly spaced: t = {time_ms} ms follows {previous_ms} ms, where the usual gap is \
         {usual_gap_ms} ms{}",
        .advice.as_ref().map_or_else(String::new, |advice| format!("; if only the times are uneven, {advice}"))
    )]
    UnevenFrames { time_ms: f64, previous_ms: f64, usual_gap_ms: f64, advice: Option<String> },
    #[error("the frame at {time_ms} ms has {tips} tips, and the limit is {limit}")]
    TooManyTipsInFrame { time_ms: f64, tips: usize, limit: usize },
    #[error(
        "particle {particle} is at {time_ms} ms twice, here and on line {other_line}; a file with several trials \
         needs a column that tells them apart (--column trial=NAME), or a new one wherever its time starts again \
         (--new-run-at-restart); times so rounded that frames share one need more digits"
    )]
    RepeatedParticle { particle: u32, time_ms: f64, other_line: u32 },

    // A state, which the page does not read.
    #[cfg(not(target_arch = "wasm32"))]
    #[error("the row has {cells} cells, and the header {header_cells}")]
    WideStateRow { cells: usize, header_cells: usize },
    #[cfg(not(target_arch = "wasm32"))]
    #[error("{name} is {value}, and must be from 0 to {ceiling}; check its unit, such as a gate in percent")]
    ImpossibleState { name: &'static str, value: f32, ceiling: f32 },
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
    #[error("it is no text, .xlsx workbook, TIFF or .npy array; save it as one of those")]
    NotText,
    #[error("it is a result file, not a tip log; `merge` opens it")]
    ResultFile,
    #[error("it holds JSON or dictionaries, which are no table; save it as CSV, with a row for each tip")]
    Json,
    #[error("it is empty")]
    Empty,
    #[error("it is empty: it has no rows with tips")]
    NoTips,
    #[error("it has no header and under three columns, but each row needs a time or a frame number beside its x and y")]
    TooFewColumns,
    #[error("it has only one frame in a trial, and tracks need at least two")]
    OneFrame,
    #[error("its frames are {intervals}; the figures depend on the interval, so {}", for_two_intervals(*.has_frame_numbers))]
    TwoIntervals { intervals: String, has_frame_numbers: bool },
    #[error("its times have no unit, and as ms its frames are only {frame_ms} ms apart; {advice}")]
    TimeUnitNeeded { frame_ms: f64, advice: String },
    #[error(
        "its frames are {frame_ms} ms apart, outside {} to {} ms; check the time's unit (--time-unit)",
        .allowed_ms.start(),
        .allowed_ms.end()
    )]
    IntervalOutOfRange { frame_ms: f64, allowed_ms: RangeInclusive<f64> },

    #[error("its times are rounded so far that frames share one; {advice}")]
    SharedTimes { advice: String },
    #[error(
        "its times have too few digits to tell late frames apart, so that two count as one at line {line}; save \
         them with more digits, or save the frames' numbers"
    )]
    TooFewDigits { line: u32 },
    #[error(
        "its column {} has several layers at once ({}), so a filament would count once in each; pick one (--layer {})",
        quoted(.heading),
        listed(.layers),
        .layers.first().map(|layer| as_word(layer)).unwrap_or_default()
    )]
    SeveralLayers { heading: String, layers: Vec<String> },
    #[error(
        "its column {} has too many values to name layers; if each tip is there once, do without it (--column layer=none)",
        quoted(.heading)
    )]
    ContinuousLayers { heading: String },
    #[error(
        "it has only one frame; if its column {} numbers the frames, say so (--column t=none --column frame={})",
        quoted(.heading),
        as_word(.heading)
    )]
    LayersOfOneFrame { heading: String },
    #[error(
        "it is a damaged .xlsx workbook, or an archive of another kind ({0}); save a table as CSV, and an array of an .npz with numpy.save"
    )]
    Workbook(String),
    #[error("its sheet is larger than {0} MB; save it as CSV")]
    LargeWorkbook(usize),
    #[error(
        "in its sheet {}, {cause}. The sheet {} has a table too (--sheet {})",
        quoted(.read),
        quoted(.other),
        as_word(.other)
    )]
    InOneOfTheSheets { read: String, other: String, cause: Box<ReadError> },

    // A tip log's options.
    #[error("{} is no role; the roles are {}", quoted(.name), .roles.join(", "))]
    UnknownRole { name: String, roles: Vec<&'static str> },
    #[error("{} is not one of the units {}", quoted(.name), .units.join(", "))]
    UnknownUnit { name: String, units: Vec<&'static str> },
    #[error("a pixel must be from {} to {} cm wide, not {pixel_cm}", .allowed_cm.start(), .allowed_cm.end())]
    PixelOutOfRange { pixel_cm: f64, allowed_cm: RangeInclusive<f64> },
    #[error(
        "its own times put its frames {frame_ms} ms apart; leave out --frame-ms, or if their unit is wrong, give the \
         right one (--time-unit). If they only count frames, say so (--time-unit frames). Times that are rounded so far \
         that frames share one cannot serve"
    )]
    IntervalBesideTimes { frame_ms: f64 },
    #[error(
        "its own times put its frames {frame_ms} ms apart; if --frame-ms is right, go by its frame numbers (--column t=none)"
    )]
    IntervalBesideTimesAndFrames { frame_ms: f64 },
    #[error("it has no column of layers to choose from; name one (--column layer=NAME)")]
    NoLayerColumn,
    #[error("its column {} has no layer {}, but {}", quoted(.heading), quoted(.chosen), listed(.layers))]
    NoSuchLayer { chosen: String, heading: String, layers: Vec<String> },
    #[error("it has no sheet {}, but {}", quoted(.chosen), listed(.sheets))]
    NoSuchSheet { chosen: String, sheets: Vec<String> },
    #[error(
        "the box would be {width_cm} by {height_cm} cm, and each side must be from {} to {} cm; give its smallest x and \
         y, then its largest (--box-cm X0,Y0,X1,Y1)",
        .allowed_cm.start(),
        .allowed_cm.end()
    )]
    BadBox { width_cm: f64, height_cm: f64, allowed_cm: RangeInclusive<f64> },
    #[error(
        "a round dish fills a square box, and this one is {}; give the square that just holds the dish (--box-cm \
         X0,Y0,X1,Y1)",
        box_words::size(.outline)
    )]
    OblongDish { outline: Outline },
    #[error("the rim of a round dish is a wall, so leave out edges=periodic")]
    PeriodicDish,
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
    /// Every tip would fit in this unit.
    Unit { name: &'static str },
    /// Every tip would fit a box of the same size in another place, perhaps in another unit too.
    Shift { unit: Option<&'static str>, outline: Outline },
    /// Only the user knows the box.
    OwnBox { smallest: Place, largest: Place, unit_is_assumed: bool, pixel_is_assumed: bool, is_torus: bool },
}

impl Display for Remedy {
    fn fmt(&self, text: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unit { name: "px" } => write!(
                text,
                "every tip would fit in px, so give --unit px, with the width of a pixel if that is not 0.025 cm"
            ),
            Self::Unit { name } => write!(text, "every tip would fit in {name}, so give --unit {name}{OR_PIXELS}"),
            Self::Shift { unit, outline } => {
                let caveat = if unit.is_some() { OR_PIXELS } else { "" };
                let unit = unit.map(|name| format!("--unit {name} ")).unwrap_or_default();
                write!(
                    text,
                    "every tip would fit if the box lay elsewhere. Give its true corners, or as a guess: {unit}--box-cm {}{caveat}",
                    box_words::corners(outline)
                )
            }
            Self::OwnBox { smallest, largest, unit_is_assumed, pixel_is_assumed, is_torus } => {
                let folding =
                    if *is_torus { ". If they are unwrapped tracks, take x and y modulo the box's sides" } else { "" };
                let scale = match (unit_is_assumed, pixel_is_assumed) {
                    (true, _) => "their unit (--unit) and ",
                    (_, true) => "the width of a pixel (--pixel-cm) and ",
                    _ => "",
                };
                write!(
                    text,
                    "in this unit the tips span {:.3} to {:.3} cm in x and {:.3} to {:.3} cm in y; give {scale}the \
                     tissue's own box (size= and height=, or --box-cm X0,Y0,X1,Y1){folding}",
                    smallest.x, largest.x, smallest.y, largest.y
                )
            }
        }
    }
}

/// What to do about a log that has two frame intervals.
pub fn for_two_intervals(has_frame_numbers: bool) -> &'static str {
    if has_frame_numbers {
        "give each part as a file of its own, or if only the times are wrong, go by the frame numbers (--column t=none) \
         and give their interval (--frame-ms)"
    } else {
        "give each part as a file of its own"
    }
}

pub fn listed(header: &[String]) -> String {
    let shown: Vec<String> = header.iter().take(MOST_HEADINGS_SHOWN).map(|name| quoted(name)).collect();
    shown.join(", ")
}

fn gigabytes(bytes: u64) -> f64 {
    bytes as f64 / 1e9
}
