//! The units of length and time that a log may be in.

/// The cell of the paper's simulations.
pub const USUAL_PIXEL_CM: f64 = 0.025;

/// A unit's name, its other spellings, and its size in cm or ms. That of a pixel is an option.
pub type Unit = (&'static str, &'static [&'static str], f64);
pub static LENGTH_UNITS: [Unit; 4] = [
    ("cm", &[], 1.0),
    ("mm", &[], 0.1),
    ("um", &["µm", "μm"], 1e-4),
    ("px", &["pix", "pixel", "pixels"], USUAL_PIXEL_CM),
];
pub static TIME_UNITS: [Unit; 3] =
    [("ms", &["msec", "milliseconds"], 1.0), ("s", &["sec", "secs", "seconds"], 1000.0), ("us", &["µs", "μs"], 0.001)];

pub fn unit_named(units: &'static [Unit], name: &str) -> Option<&'static Unit> {
    units.iter().find(|unit| unit.0 == name || unit.1.contains(&name))
}
