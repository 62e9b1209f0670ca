//! Guesses what the lists in a table with no header hold.

use super::values::{is_minus_one, is_sign, is_surely_list, items, points};

/// The columns of x and of y.
pub type Axes = (Vec<usize>, Vec<usize>);

struct ListColumn<'a> {
    index: usize,
    cells: Vec<&'a [u8]>,
}

impl ListColumn<'_> {
    fn has_lists(&self) -> bool {
        self.cells.iter().any(|cell| is_surely_list(cell))
    }

    fn is_chirality(&self) -> bool {
        let values = || self.cells.iter().filter(|cell| !cell.is_empty()).flat_map(|cell| items(cell));
        values().any(is_minus_one) && values().all(is_sign)
    }

    fn may_be_points(&self) -> bool {
        self.cells.iter().all(|cell| points(cell).is_some())
    }

    fn lengths(&self) -> impl Iterator<Item = usize> {
        self.cells.iter().map(|cell| if cell.is_empty() { 0 } else { items(cell).len() })
    }
}

/// The columns that may hold the tips.
pub struct Candidates {
    /// One reading, or `x,y,x,y` and then `x,x,y,y` if both fit.
    pub axes: Vec<Axes>,
    pub chiralities: Vec<usize>,
}

/// None if the places are in no lists.
pub fn find(rows: &[Vec<String>]) -> Option<Candidates> {
    let column = |index: usize| ListColumn {
        index,
        cells: rows.iter().map(|cells| cells.get(index).map_or(&b""[..], String::as_bytes)).collect(),
    };
    let columns = (0..rows.iter().map(Vec::len).max()?).map(column);
    let (signs, mut places): (Vec<ListColumn<'_>>, Vec<ListColumn<'_>>) = columns.partition(ListColumn::is_chirality);
    places.retain(ListColumn::has_lists);
    let of_points: Vec<usize> = places.iter().filter(|it| it.may_be_points()).map(|it| it.index).collect();
    let mut axes = Vec::new();
    if of_points.first() == Some(&places.first()?.index) {
        axes.push((of_points.clone(), of_points));
    }
    if let [xs, ys, ..] = &places[..]
        && places.iter().all(|other| other.lengths().eq(xs.lengths()))
    {
        axes.push((vec![xs.index], vec![ys.index]));
    }
    let chiralities = signs.iter().map(|it| it.index).collect();
    (!axes.is_empty()).then_some(Candidates { axes, chiralities })
}
