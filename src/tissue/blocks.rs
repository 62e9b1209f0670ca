//! Shuffles within each block of four lanes. The portable ones cross the blocks of a wide vector, which is slow.

use fearless_simd::prelude::*;

/// Transposes each block of four lanes among four vectors.
#[inline(always)]
pub fn transpose<S: Simd>(simd: S, [a, b, c, d]: [S::f32s; 4]) -> [S::f32s; 4] {
    let [ab_even, ab_odd] = unzip(simd, a, b);
    let [cd_even, cd_odd] = unzip(simd, c, d);
    let [first, third] = unzip(simd, ab_even, cd_even);
    let [second, fourth] = unzip(simd, ab_odd, cd_odd);
    [first, second, third, fourth]
}

/// In each block, the even lanes of `left` and then of `right`. Then the same for the odd ones.
#[inline(always)]
fn unzip<S: Simd>(simd: S, left: S::f32s, right: S::f32s) -> [S::f32s; 2] {
    match simd.level() {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        level if S::f32s::LEN > 4 => wide::unzip(simd, level.as_avx2().expect("wide vectors have AVX2"), left, right),
        _ => [left.unzip_low(right), left.unzip_high(right)],
    }
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod wide {
    use crate::tissue::MAX_LANES;
    use crate::tissue::diffusion::load;
    use fearless_simd::{Avx2, f32x8, prelude::*};
    #[cfg(target_arch = "x86")]
    use std::arch::x86::{__m256, _mm256_shuffle_ps};
    #[cfg(target_arch = "x86_64")]
    use std::arch::x86_64::{__m256, _mm256_shuffle_ps};

    fearless_simd::kernel!(
        #[inline(always)]
        fn unzip_eight(avx2: Avx2, left: __m256, right: __m256) -> [__m256; 2] {
            [_mm256_shuffle_ps::<0b10_00_10_00>(left, right), _mm256_shuffle_ps::<0b11_01_11_01>(left, right)]
        }
    );

    #[inline(always)]
    pub fn unzip<S: Simd>(simd: S, avx2: Avx2, left: S::f32s, right: S::f32s) -> [S::f32s; 2] {
        let mut evens = [0.0; MAX_LANES];
        let mut odds = [0.0; MAX_LANES];
        for part in 0..S::f32s::LEN / 8 {
            let lanes = 8 * part..8 * part + 8;
            let left = f32x8::from_slice(avx2, &left.as_slice()[lanes.clone()]);
            let right = f32x8::from_slice(avx2, &right.as_slice()[lanes.clone()]);
            let [even, odd] = unzip_eight(avx2, left.into(), right.into());
            f32x8::simd_from(avx2, even).store_slice(&mut evens[lanes.clone()]);
            f32x8::simd_from(avx2, odd).store_slice(&mut odds[lanes]);
        }
        [load(simd, &evens, 0), load(simd, &odds, 0)]
    }
}
