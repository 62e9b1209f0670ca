//! Finds the columns that hold both x and y, as points.

use super::columns::Columns;
use super::heading::Heading;
use super::role::Role;
use super::values::{is_data, is_list, points};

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

/// Those with one of the usual headings, but for a number. There are none if another column holds points too, since
/// those may be further tips.
pub fn columns_of_points(columns: &Columns, rows: &[Vec<String>]) -> Vec<usize> {
    let holds_points = |&index: &usize| {
        let cells = rows.iter().filter_map(|cells| cells.get(index)).map(String::as_bytes);
        let mut lists = cells.filter(|cell| is_list(cell) && is_data(cell)).peekable();
        lists.peek().is_some() && lists.all(|list| points(list).is_some())
    };
    let name = |index: usize| Heading::of(&columns.header[index], Role::X.units()).name;
    let names: Vec<String> = columns.unused().filter(holds_points).map(name).collect();
    match names.first() {
        Some(first) if HEADERS.contains(&first.as_str()) && names.iter().all(|other| other == first) => {
            columns.unused().filter(|&index| name(index) == *first).collect()
        }
        _ => Vec::new(),
    }
}
