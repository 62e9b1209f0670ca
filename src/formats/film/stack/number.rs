//! The types of number that a film stores, and their conversion to f32.

use crate::films::in_widest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberKind {
    Unsigned,
    Signed,
    Float,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumberType {
    kind: NumberKind,
    pub bytes: usize,
    pub is_big_endian: bool,
}

impl NumberType {
    /// None if there is no such type.
    pub fn new(kind: NumberKind, bytes: usize, is_big_endian: bool) -> Option<Self> {
        let sizes: &[usize] = if kind == NumberKind::Float { &[2, 4, 8, 16] } else { &[1, 2, 4, 8] };
        sizes.contains(&bytes).then_some(Self { kind, bytes, is_big_endian })
    }

    pub fn name(self) -> String {
        let kind = match self.kind {
            NumberKind::Unsigned => "uint",
            NumberKind::Signed => "int",
            NumberKind::Float => "float",
        };
        format!("{kind}{}", 8 * self.bytes)
    }

    /// Fills `values` from numbers that start `stride` bytes apart. Whatever is not finite in f32 becomes NaN.
    pub fn convert(self, bytes: &[u8], stride: usize, values: &mut [f32]) {
        let run = Run { bytes, stride, is_big_endian: self.is_big_endian, values };
        let finite = |value: f32| if value.is_finite() { value } else { f32::NAN };
        match (self.kind, self.bytes) {
            (NumberKind::Unsigned, 1) => run.convert(|bytes| u8::from_le_bytes(bytes).into()),
            (NumberKind::Unsigned, 2) => run.convert(|bytes| u16::from_le_bytes(bytes).into()),
            (NumberKind::Unsigned, 4) => run.convert(|bytes| u32::from_le_bytes(bytes) as f32),
            (NumberKind::Unsigned, _) => run.convert(|bytes| u64::from_le_bytes(bytes) as f32),
            (NumberKind::Signed, 1) => run.convert(|bytes| i8::from_le_bytes(bytes).into()),
            (NumberKind::Signed, 2) => run.convert(|bytes| i16::from_le_bytes(bytes).into()),
            (NumberKind::Signed, 4) => run.convert(|bytes| i32::from_le_bytes(bytes) as f32),
            (NumberKind::Signed, _) => run.convert(|bytes| i64::from_le_bytes(bytes) as f32),
            (NumberKind::Float, 2) => run.convert(|bytes| half(u16::from_le_bytes(bytes))),
            (NumberKind::Float, 4) => run.convert(|bytes| finite(f32::from_le_bytes(bytes))),
            (NumberKind::Float, 8) => run.convert(|bytes| finite(f64::from_le_bytes(bytes) as f32)),
            (NumberKind::Float, _) => run.convert(|bytes| finite(extended(u128::from_le_bytes(bytes)))),
        }
    }
}

struct Run<'a> {
    bytes: &'a [u8],
    stride: usize,
    is_big_endian: bool,
    values: &'a mut [f32],
}

impl Run<'_> {
    fn convert<const N: usize>(self, from_little_endian: impl Fn([u8; N]) -> f32) {
        // The usual case has a loop of its own, which vectorises.
        if self.stride == N && !self.is_big_endian {
            let numbers = self.bytes.as_chunks().0;
            return in_widest(
                #[inline(always)]
                || self.values.iter_mut().zip(numbers).for_each(|(value, &number)| *value = from_little_endian(number)),
            );
        }
        for (index, value) in self.values.iter_mut().enumerate() {
            let mut number = [0; N];
            number.copy_from_slice(&self.bytes[index * self.stride..][..N]);
            if self.is_big_endian {
                number.reverse();
            }
            *value = from_little_endian(number);
        }
    }
}

/// IEEE 754's binary16.
fn half(bits: u16) -> f32 {
    let fraction = f32::from(bits & 0x3ff);
    let size = match i32::from(bits >> 10 & 0x1f) {
        0 => libm::scalbnf(fraction, -24),
        31 => f32::NAN,
        exponent => libm::scalbnf(1024.0 + fraction, exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

/// The 80 bits of x86, which are what numpy's float128 holds there.
fn extended(bits: u128) -> f32 {
    let size = libm::scalbn(bits as u64 as f64, (bits >> 64 & 0x7fff) as i32 - 16383 - 63) as f32;
    if bits >> 79 & 1 == 1 { -size } else { size }
}
