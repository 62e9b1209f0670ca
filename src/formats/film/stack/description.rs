//! What a TIFF's first page says of the whole stack, in the words of ImageJ, OME or tifffile.

/// What a file states of its scale and its timing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Calibration {
    pub pixel_cm: Option<f64>,
    pub pixel_height_cm: Option<f64>,
    pub frame_ms: Option<f64>,
    /// From ImageJ's `fps`, which is its speed of animation.
    pub playback_ms: Option<f64>,
    /// The scale is in dots an inch, as that of a screen or a printer is.
    pub is_per_inch: bool,
}

/// The resolution tags.
#[derive(Clone, Copy)]
pub struct Resolution {
    pub x_per_unit: Option<f64>,
    pub y_per_unit: Option<f64>,
    /// 1 for none, 2 for an inch, 3 for a cm.
    pub unit: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PageAxis {
    Channel,
    Slice,
    Time,
}

pub struct Description {
    pub format: &'static str,
    /// With their sizes, the fastest first. None of them if the pages are not described.
    pub axes: Vec<(PageAxis, u64)>,
    pub calibration: Calibration,
}

const INCH_CM: f64 = 2.54;
/// What programs write for a picture that has no scale.
const PRINTING_DPI: [f64; 7] = [1.0, 72.0, 96.0, 100.0, 150.0, 300.0, 600.0];

impl Description {
    /// `samples` is the number in each pixel of a page.
    pub fn parse(text: &str, resolution: Resolution, samples: u64) -> Self {
        if text.starts_with("ImageJ=") {
            return of_imagej(text, resolution);
        }
        if let Some(pixels) = ome_pixels(text) {
            return of_ome(pixels, samples);
        }
        Self {
            format: "TIFF",
            axes: tifffile_axes(text, samples).unwrap_or_default(),
            calibration: resolution.scale(None),
        }
    }
}

impl Resolution {
    /// `named_unit_cm` is a unit that the description names, which comes before that of the tag.
    fn scale(self, named_unit_cm: Option<f64>) -> Calibration {
        let unit_cm = named_unit_cm.or(match self.unit {
            Some(2) => Some(INCH_CM),
            Some(3) if self.x_per_unit != Some(1.0) => Some(1.0),
            _ => None,
        });
        let is_for_print = |&unit_cm: &f64| {
            let dpi = self.x_per_unit.unwrap_or(0.0) * INCH_CM / unit_cm;
            (named_unit_cm.is_none() || unit_cm == INCH_CM)
                && PRINTING_DPI.iter().any(|usual| (dpi / usual - 1.0).abs() < 0.001)
        };
        let unit_cm = unit_cm.filter(|unit_cm| !is_for_print(unit_cm));
        let width_cm = |per_unit: Option<f64>| Some(tidy(unit_cm? / per_unit?));
        Calibration {
            pixel_cm: width_cm(self.x_per_unit),
            pixel_height_cm: width_cm(self.y_per_unit),
            is_per_inch: unit_cm == Some(INCH_CM),
            ..Default::default()
        }
    }
}

fn of_imagej(text: &str, resolution: Resolution) -> Description {
    let value = |key: &str| text.lines().find_map(|line| Some(line.strip_prefix(key)?.strip_prefix('=')?.trim()));
    let number = |key: &str| value(key)?.parse::<f64>().ok();
    let size = |key: &str| value(key).and_then(|size| size.parse().ok()).unwrap_or(1_u64).max(1);
    let mut axes = vec![
        (PageAxis::Channel, size("channels")),
        (PageAxis::Slice, size("slices")),
        (PageAxis::Time, size("frames")),
    ];
    if axes.iter().all(|&(_, size)| size == 1) {
        axes = vec![(PageAxis::Time, size("images"))];
    }
    let calibration = Calibration {
        frame_ms: product(number("finterval"), time_unit_ms(value("tunit").unwrap_or("s"))),
        playback_ms: number("fps").map(|fps| tidy(1000.0 / fps)),
        ..resolution.scale(value("unit").and_then(length_unit_cm))
    };
    Description { format: "ImageJ TIFF", axes, calibration }
}

/// The attributes of the first `Pixels` element.
fn ome_pixels(text: &str) -> Option<&str> {
    let (_, onward) = text.split_once("<Pixels").or_else(|| text.split_once(":Pixels"))?;
    Some(onward.split_once('>')?.0).filter(|attributes| attributes.contains("DimensionOrder"))
}

fn of_ome(attributes: &str, samples: u64) -> Description {
    let value = |key: &str| attributes.split_once(&format!("{key}="))?.1.split(['"', '\'']).nth(1);
    let number = |key: &str| value(key)?.parse::<f64>().ok();
    let size = |key: &str| value(key).and_then(|size| size.parse().ok()).unwrap_or(1_u64);
    let axis = |letter| match letter {
        // OME counts a pixel's samples among the channels.
        'C' => Some((PageAxis::Channel, (size("SizeC") / samples).max(1))),
        'Z' => Some((PageAxis::Slice, size("SizeZ").max(1))),
        'T' => Some((PageAxis::Time, size("SizeT").max(1))),
        _ => None,
    };
    let width_cm = |key: &str| product(number(key), length_unit_cm(value(&format!("{key}Unit")).unwrap_or("um")));
    let calibration = Calibration {
        pixel_cm: width_cm("PhysicalSizeX"),
        pixel_height_cm: width_cm("PhysicalSizeY"),
        frame_ms: product(number("TimeIncrement"), time_unit_ms(value("TimeIncrementUnit").unwrap_or("s"))),
        is_per_inch: false,
        playback_ms: None,
    };
    let axes = value("DimensionOrder").unwrap_or_default().chars().filter_map(axis).collect();
    Description { format: "OME-TIFF", axes, calibration }
}

/// From `{"shape": [T, C, Y, X]}`. The axes have no names, so the longest is time, and the rest are channels and slices.
fn tifffile_axes(text: &str, samples: u64) -> Option<Vec<(PageAxis, u64)>> {
    let sizes = text.strip_prefix('{')?.split_once("\"shape\":")?.1.trim_start().strip_prefix('[')?.split_once(']')?.0;
    let mut sizes: Vec<u64> = sizes.split(',').map(|size| size.trim().parse().ok()).collect::<Option<_>>()?;
    sizes.retain(|&size| size > 1);
    sizes.truncate(sizes.len().checked_sub(if samples > 1 { 3 } else { 2 })?);
    let longest = (0..sizes.len()).max_by_key(|&index| sizes[index])?;
    let mut others = [PageAxis::Channel, PageAxis::Slice].into_iter();
    let axis = |index: usize| Some((if index == longest { PageAxis::Time } else { others.next()? }, sizes[index]));
    (0..sizes.len()).rev().map(axis).collect()
}

fn length_unit_cm(unit: &str) -> Option<f64> {
    match spelled_plainly(unit).as_str() {
        "nm" | "nanometer" | "nanometre" => Some(1e-7),
        "um" | "micron" | "microns" | "micrometer" | "micrometre" => Some(1e-4),
        "mm" | "millimeter" | "millimetre" => Some(0.1),
        "cm" | "centimeter" | "centimetre" => Some(1.0),
        "m" | "meter" | "metre" => Some(100.0),
        "in" | "inch" | "inches" => Some(INCH_CM),
        _ => None,
    }
}

fn time_unit_ms(unit: &str) -> Option<f64> {
    match spelled_plainly(unit).as_str() {
        "us" | "usec" | "microsecond" | "microseconds" => Some(0.001),
        "ms" | "msec" | "millisecond" | "milliseconds" => Some(1.0),
        "s" | "sec" | "second" | "seconds" => Some(1000.0),
        "min" | "minute" | "minutes" => Some(60_000.0),
        _ => None,
    }
}

/// ImageJ escapes the µ as Java does, and XML may as an entity.
fn spelled_plainly(unit: &str) -> String {
    ["\\u00b5", "&#181;", "&#xb5;", "µ", "μ"].iter().fold(unit.to_lowercase(), |unit, micro| unit.replace(micro, "u"))
}

fn product(number: Option<f64>, unit: Option<f64>) -> Option<f64> {
    Some(tidy(number? * unit?))
}

/// To seven digits, which hides the rounding of a ratio or a change of unit.
fn tidy(value: f64) -> f64 {
    format!("{value:.6e}").parse().unwrap_or(value)
}
