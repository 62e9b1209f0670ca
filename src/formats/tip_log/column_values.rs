//! What the numbers in a column with no heading look like.

use super::tip_cells::{is_sign_or_filler, is_usual_filler};
use super::values::number_in;

/// A column's first cells. None for one that holds no number.
pub struct Values(Vec<Option<f64>>);

impl Values {
    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        self.0.iter().flatten().copied()
    }

    pub fn steps(&self) -> impl Iterator<Item = f64> {
        self.numbers().zip(self.numbers().skip(1)).map(|(before, after)| after - before)
    }

    pub fn is_clock(&self) -> bool {
        self.steps().all(|step| step >= 0.0) && self.steps().any(|step| step > 0.0)
    }

    /// Of a clock. A late tip's column in a wide table may never fall either, but it begins blank or at 0, or holds signs.
    pub fn is_shared_by_rows(&self) -> bool {
        let repeats = |pair: &[Option<f64>]| pair[0] == pair[1] && pair[0].is_some_and(|value| value != 0.0);
        self.0[0].is_some() && !self.holds_only_signs() && self.0.windows(2).any(repeats)
    }

    /// Whether both step in the same rows, as a frame's number and its time do.
    pub fn ticks_with(&self, other: &Self) -> bool {
        self.is_clock() && self.steps().map(|step| step > 0.0).eq(other.steps().map(|step| step > 0.0))
    }

    pub fn is_chirality(&self) -> bool {
        self.numbers().any(|it| it == -1.0) && self.numbers().all(|it| it.abs() == 1.0)
    }

    /// Whether it holds nothing but what stands for no tip.
    pub fn is_unfilled(&self) -> bool {
        self.numbers().all(|it| it == 0.0 || is_usual_filler(it))
    }

    pub fn holds_only_signs(&self) -> bool {
        self.numbers().all(is_sign_or_filler)
    }

    pub fn has_decimals(&self) -> bool {
        self.numbers().any(|it| it.fract() != 0.0)
    }

    /// Whether it is whole numbers that begin with 0 or 1, as those of tracks do.
    pub fn numbers_things(&self) -> bool {
        !self.has_decimals() && self.numbers().next().is_some_and(|first| first <= 1.0)
    }

    /// For each row. A matrix keeps its zeros where it has no tip.
    pub fn are_filled(&self) -> impl Iterator<Item = bool> {
        self.0.iter().map(|value| value.is_some_and(|value| value != 0.0))
    }
}

/// Blanks numbers such as -999 if they stand for no tip: among places, none of which is negative.
fn blank_fillers(columns: &mut [Values]) {
    let is_padded = |column: &Values| {
        let mut negatives = column.numbers().filter(|&it| it < 0.0).peekable();
        column.numbers().any(|it| it > 1.0) && negatives.peek().is_some() && negatives.all(is_usual_filler)
    };
    // With a +1 anywhere, a column of -1 may be a chirality.
    let has_signs = columns.iter().any(|it| it.numbers().any(|it| it == 1.0) && it.numbers().all(|it| it.abs() == 1.0));
    // Tips that come only after these rows leave their columns all -1.
    let is_all_minus_one = |column: &Values| column.0.iter().all(|&value| value == Some(-1.0));
    let has_late_tip = !has_signs && columns.windows(2).any(|pair| pair.iter().all(is_all_minus_one));
    if has_late_tip || columns.iter().any(is_padded) {
        for column in columns.iter_mut().filter(|column| !(has_signs && column.is_chirality())) {
            column.0.iter_mut().for_each(|value| *value = value.filter(|&it| !is_usual_filler(it)));
        }
    }
}

pub fn columns_of(rows: &[Vec<String>]) -> Vec<Values> {
    let values_in = |index: usize| Values(rows.iter().map(|cells| number_in(cells, index)).collect());
    let mut columns: Vec<Values> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(values_in).collect();
    blank_fillers(&mut columns);
    columns
}
