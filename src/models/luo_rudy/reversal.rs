//! The reversal potential E_si, which is linear in the logarithm of calcium, on vectors and to within 1e-4 mV.

use super::equations::{E_SI_OFFSET_MV, E_SI_SLOPE_MV};
use fearless_simd::prelude::*;

const MANTISSA_BITS: u32 = f32::MANTISSA_DIGITS - 1;

/// Finds E_si in two halves, since the first ends in a slow division.
#[derive(Clone, Copy)]
pub struct Reversal {
    root_half_bits: i32,
    exponent_mask: i32,
    one: f32,
    per_exponent_mv: f32,
    offset_mv: f32,
    cubic_mv: f32,
    linear_mv: f32,
}

/// Calcium is 2^exponent times a mantissa between sqrt(1/2) and sqrt 2.
pub struct SplitCalcium<S: Simd> {
    /// (mantissa - 1) / (mantissa + 1).
    pub s: S::f32s,
    /// E_si if the mantissa were 1.
    pub from_exponent_mv: S::f32s,
}

impl Reversal {
    pub fn new() -> Self {
        Self {
            root_half_bits: std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32,
            exponent_mask: -1 << MANTISSA_BITS,
            one: 1.0,
            per_exponent_mv: (std::f64::consts::LN_2 * E_SI_SLOPE_MV) as f32,
            offset_mv: E_SI_OFFSET_MV as f32,
            cubic_mv: (0.681_734 * E_SI_SLOPE_MV) as f32,
            linear_mv: (1.999_888 * E_SI_SLOPE_MV) as f32,
        }
    }

    #[inline(always)]
    pub fn split<S: Simd>(self, calcium: S::f32s) -> SplitCalcium<S> {
        let bits: S::i32s = calcium.bitcast();
        let shifted = bits - self.root_half_bits;
        let mantissa: S::f32s = (bits - (shifted & self.exponent_mask)).bitcast();
        SplitCalcium {
            s: (mantissa - self.one) / (mantissa + self.one),
            from_exponent_mv: S::f32s::float_from(shifted >> MANTISSA_BITS) * self.per_exponent_mv + self.offset_mv,
        }
    }

    /// ln(mantissa) = 2 atanh(s), by its minimax cubic on that range.
    #[inline(always)]
    pub fn potential_mv<S: Simd>(self, SplitCalcium { s, from_exponent_mv }: SplitCalcium<S>) -> S::f32s {
        from_exponent_mv + s * (s * s * self.cubic_mv + self.linear_mv)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fearless_simd::{Level, dispatch};

    #[test]
    fn the_slow_reversal_potential_keeps_its_stated_error() {
        fn fast<S: Simd>(simd: S, calcium: f32) -> f64 {
            let reversal = Reversal::new();
            reversal.potential_mv::<S>(reversal.split(S::f32s::splat(simd, calcium)))[0].into()
        }
        for calcium in (0..2000).map(|step| 1e-8 * 1.005_f32.powi(step)) {
            let exact = -82.3 - 13.0287 * f64::from(calcium).ln();
            let error = dispatch!(Level::new(), simd => fast(simd, calcium)) - exact;
            assert!(error.abs() < 1e-4, "{calcium}: {error}");
        }
    }
}
