//! The units of length and time that a log may be in.

/// The cell of the paper's simulations.
pub const USUAL_PIXEL_CM: f64 = 0.025;

pub struct Unit {
    pub name: &'static str,
    other_spellings: &'static [&'static str],
    /// In cm or ms.
    size: f64,
}

pub const CENTIMETRE: Unit = Unit { name: "cm", other_spellings: &[], size: 1.0 };
pub const MILLIMETRE: Unit = Unit { name: "mm", other_spellings: &[], size: 0.1 };
pub const MICROMETRE: Unit = Unit { name: "um", other_spellings: &["µm", "μm"], size: 1e-4 };
pub const PIXEL: Unit = Unit { name: "px", other_spellings: &["pix", "pixel", "pixels"], size: USUAL_PIXEL_CM };
pub static LENGTH_UNITS: [Unit; 4] = [CENTIMETRE, MILLIMETRE, MICROMETRE, PIXEL];

pub const MILLISECOND: Unit = Unit { name: "ms", other_spellings: &["msec", "milliseconds"], size: 1.0 };
const SECOND: Unit = Unit { name: "s", other_spellings: &["sec", "secs", "seconds"], size: 1000.0 };
const MICROSECOND: Unit = Unit { name: "us", other_spellings: &["µs", "μs"], size: 0.001 };
pub static TIME_UNITS: [Unit; 3] = [MILLISECOND, SECOND, MICROSECOND];

impl Unit {
    /// The size of a unit of length, where a pixel is `pixel_cm` wide.
    pub fn cm(&self, pixel_cm: f64) -> f64 {
        if self.name == PIXEL.name { pixel_cm } else { self.size }
    }

    /// The size of a unit of time.
    pub fn ms(&self) -> f64 {
        self.size
    }
}

pub fn unit_named(units: &'static [Unit], name: &str) -> Option<&'static Unit> {
    units.iter().find(|unit| unit.name == name || unit.other_spellings.contains(&name))
}
