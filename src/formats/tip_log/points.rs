//! Finds the columns that hold both x and y, as points.

use super::columns::Columns;
use super::heading::Heading;
use super::role::Role;
use super::values::{is_data, is_surely_list, points};

/// Any other column of pairs may as well be a size or a velocity.
const HEADERS: [&str; 14] = [
    "tip",
    "tips",
    "point",
    "points",
    "pos",
    "position",
    "positions",
    "xy",
    "coords",
    "coordinates",
    "location",
    "locations",
    "centroid",
    "centroids",
];

/// Those with one of the usual headings, but for a number. There are none if another column holds lists too, since the
/// tips may be there.
pub fn columns_of_points(columns: &Columns, rows: &[Vec<String>]) -> Vec<usize> {
    let lists_in = |index: usize| {
        let cells = rows.iter().filter_map(move |cells| cells.get(index)).map(String::as_bytes);
        cells.filter(|cell| is_surely_list(cell) && is_data(cell))
    };
    let name = |index: usize| Heading::of(&columns.header[index], Role::X.units()).name;
    let with_lists: Vec<usize> = columns.unused().filter(|&index| lists_in(index).next().is_some()).collect();
    let Some(usual) = with_lists.first().map(|&index| name(index)).filter(|it| HEADERS.contains(&it.as_str())) else {
        return Vec::new();
    };
    let holds_points = |&index: &usize| name(index) == usual && lists_in(index).all(|list| points(list).is_some());
    if !with_lists.iter().all(holds_points) {
        return Vec::new();
    }
    columns.unused().filter(|&index| name(index) == usual).collect()
}
