//! Quantiles, which several steps of the survey need.

/// The finite ones among some values, in no order.
pub struct Quantiles {
    /// Whole numbers are the quicker to compare.
    keys: Vec<i32>,
}

/// Between a float's bits and a whole number that sorts as the float does, either way. `f32::total_cmp` does the same.
fn flipped(bits: i32) -> i32 {
    bits ^ ((bits >> 31) & i32::MAX)
}

fn value_of(key: i32) -> f32 {
    f32::from_bits(flipped(key).cast_unsigned())
}

impl Quantiles {
    pub fn of(values: impl IntoIterator<Item = f32>) -> Self {
        let mut keys: Vec<i32> = values.into_iter().map(|value| flipped(value.to_bits().cast_signed())).collect();
        let finite = flipped(f32::MIN.to_bits().cast_signed())..=f32::MAX.to_bits().cast_signed();
        keys.retain(|key| finite.contains(key));
        Self { keys }
    }

    /// The value that `share` of them lie below. None if there are none.
    pub fn at(&mut self, share: f64) -> Option<f32> {
        let rank = self.rank(share)?;
        Some(value_of(*self.keys.select_nth_unstable(rank).1))
    }

    /// The mean of the lowest `share` of them. None if there are none.
    pub fn mean_below(&mut self, share: f64) -> Option<f32> {
        let rank = self.rank(share)?;
        self.keys.select_nth_unstable(rank);
        let sum: f64 = self.keys[..=rank].iter().map(|&key| f64::from(value_of(key))).sum();
        Some((sum / (rank + 1) as f64) as f32)
    }

    fn rank(&self, share: f64) -> Option<usize> {
        Some((share * self.keys.len().checked_sub(1)? as f64).round() as usize)
    }
}

pub fn quantile_of(values: impl IntoIterator<Item = f32>, share: f64) -> Option<f32> {
    Quantiles::of(values).at(share)
}

/// Of the live pixels' values, or 0 if they have none.
pub fn median_of_live(values: &[f32], is_live: &[bool]) -> f32 {
    let of_live = values.iter().zip(is_live).filter(|(_, is_live)| **is_live).map(|(&value, _)| value);
    quantile_of(of_live, 0.5).unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_order_both_signs_and_leave_out_what_is_no_number() {
        let values = [3.0, f32::NAN, -0.5, f32::MAX, f32::INFINITY, f32::MIN, -f32::NAN, f32::NEG_INFINITY, -2.0];
        let found = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| quantile_of(values, share).unwrap());
        assert_eq!(found, [f32::MIN, -2.0, -0.5, 3.0, f32::MAX]);
        assert_eq!(quantile_of([f32::NAN], 0.5), None);
        assert_eq!(Quantiles::of([9.0, 1.0, f32::NAN, 5.0, 7.0, 0.0]).mean_below(0.5), Some(2.0));
    }
}
