//! Finds a column that holds both x and y, as points.

use super::columns::Columns;
use super::heading::Heading;
use super::role::Role;
use super::values::{is_list, points};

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

/// The first column that has a usual heading, and whose lists in `rows` all hold points.
pub fn column_of_points(columns: &Columns, rows: &[Vec<String>]) -> Option<usize> {
    let holds_points = |index: usize| {
        let lists = rows.iter().filter_map(|cells| cells.get(index)).map(String::as_bytes).filter(|it| is_list(it));
        // A unit in brackets is a list too.
        let mut of_numbers = lists.filter(|list| list.iter().any(u8::is_ascii_digit)).peekable();
        of_numbers.peek().is_some() && of_numbers.all(|list| points(list).is_some())
    };
    columns.unused().find(|&index| {
        let heading = Heading::of(&columns.header[index], Role::X.units());
        heading.number.is_none() && HEADERS.contains(&&*heading.name) && holds_points(index)
    })
}
