//! Why a film is refused, and the words for it.

use crate::quote::quoted;
use crate::trials::recording::ChoiceError;

#[derive(Debug, thiserror::Error)]
pub enum FilmError {
    #[error("{0}")]
    Io(#[from] std::io::Error),
    #[error("this is neither a TIFF nor a .npy file")]
    NotAFilm,
    #[error(
        "the file is cut short, or its header is wrong: it has {size_bytes} bytes and needs {needed_bytes} or more. \
         Copy or save it again"
    )]
    Cut { size_bytes: u64, needed_bytes: u64 },
    #[error("the header claims frames of {columns} x {rows} pixels, which is more than this file or any camera holds")]
    AbsurdFrame { columns: u64, rows: u64 },
    #[error("the header claims an array of shape {shape:?}, which is more than any file holds")]
    AbsurdArray { shape: Vec<u64> },

    #[error("the .npy header is damaged")]
    DamagedNpy,
    #[error("this .npy file has version {0}, and only 1 to 3 are read")]
    NpyVersion(u8),
    #[error("the array's type {} is no plain number. Save it with .astype('float32')", quoted(.0))]
    NotNumbers(String),
    #[error("the array has shape {shape:?}, but a film has three axes: time, y and x")]
    NotThreeAxes { shape: Vec<u64> },

    #[error("page {page} of the TIFF is damaged")]
    DamagedPage { page: usize },
    #[error("page {page} of the TIFF cannot be decoded: {cause}")]
    Undecodable { page: usize, cause: ::tiff::TiffError },
    #[error("the TIFF is damaged: its pages run in a loop")]
    PageLoop,
    #[error("page {page} of the TIFF differs from the first in its size or type, so the pages are not one film")]
    UnlikePage { page: usize },
    #[error("the TIFF describes {described} images but holds {pages}. It is cut short, or one part of a set of files")]
    MissingPages { described: u64, pages: usize },
    #[error(
        "the TIFF is compressed with {}, which is not read. Save it with no compression, or with LZW, Deflate or PackBits",
        compression_name(*.0)
    )]
    Compression(u64),
    #[error("the TIFF's samples of {bits} bits in format {format} are not read. Save it with 8, 16 or 32 bits")]
    TiffSamples { bits: u64, format: u64 },
    #[error("the TIFF's colours are neither grey nor RGB. Save it in grey")]
    TiffColours,
    #[error("a TIFF's pages are its frames, so --time-last does not apply to it")]
    TimeLastInTiff,

    #[error("each frame has {count} {axis}s. Pick the one that shows the waves, from --{axis} 1 to --{axis} {count}")]
    MustPick { axis: &'static str, count: u64 },
    #[error("there is no {axis} {picked}: the film has {count}, and --{axis} counts from 1")]
    NoSuchPick { axis: &'static str, picked: u64, count: u64 },
    #[error("--frames must lie within 0..{frames}, and end after it starts")]
    FramesOutside { frames: usize },
    #[error("--crop-px must lie within 0,0,{columns},{rows}, with X0 below X1 and Y0 below Y1")]
    CropOutside { columns: usize, rows: usize },
    #[error("{flag} must be from {least} to {most}")]
    OutOfRange { flag: &'static str, least: f64, most: f64 },
    #[error("the mask {} is none of auto, whole, disc:X:Y:RADIUS in pixels, and above:VALUE", quoted(.0))]
    UnknownMask(String),
    #[error(
        "the film has {frames} {} of {columns} x {rows} pixels. Finding tips takes at least 8 frames of 4 x 4 pixels",
        if *.frames == 1 { "frame" } else { "frames" }
    )]
    TooSmall { frames: usize, columns: usize, rows: usize },

    #[error(
        "the film has no waves: nothing in it lasts from frame to frame and spreads from pixel to pixel, beyond noise \
         and the drift of the light. Waves need about six frames or more in a beat to show{}",
        if *.may_be_time_last { ". If time is the array's last axis, say so (--time-last)" } else { "" }
    )]
    NoWaves { may_be_time_last: bool },
    #[error("the mask leaves no live tissue. Give another, such as --mask whole")]
    NothingLive,
    #[error("the waves do not repeat, so they have no fundamental to keep. Leave out --humps 2")]
    NoPeriod,
    #[error(
        "the signal has two humps a beat, and a beat of {period_frames:.0} such frames is too large to filter. Take \
         fewer pixels (--crop-px), or leave the humps (--humps 1)"
    )]
    PeriodTooLong { period_frames: f64 },
    #[error(
        "the first {frames} frames hold {tips} tips, which are too many to follow. If they are noise, smooth more \
         (--smooth-px). Or take a part (--crop-px, --frames)"
    )]
    TooManyTips { tips: usize, frames: usize },
    #[error(transparent)]
    Tracking(#[from] ChoiceError),
    #[error("there is no frame {frame}: the film has {frames}")]
    NoSuchFrame { frame: usize, frames: usize },
}

fn compression_name(code: u64) -> String {
    let name = match code {
        2..=4 => "CCITT fax",
        6 | 7 | 34892 => "JPEG",
        33003..=33005 | 34712 => "JPEG 2000",
        34887 => "LERC",
        34925 => "LZMA",
        34926 | 50000 => "Zstandard",
        34927 | 50001 => "WebP",
        34933 => "PNG",
        22610 | 34934 => "JPEG XR",
        50002 | 52546 => "JPEG XL",
        _ => return format!("method {code}"),
    };
    name.into()
}
