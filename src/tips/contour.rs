//! Where two level sets cross inside one grid square.
//!
//! Marching squares cuts the first level set into closed, oriented loops. A tip is a place on such a loop where the
//! second field changes sign. That sign is computed exactly, once for each grid edge, so the two squares that share an
//! edge agree on it. Around a loop the changes alternate, so on a torus the chiralities always sum to 0, ties included.

use kurbo::Point;

/// The corners of the unit square, turning from x toward y.
const CORNERS: [Point; 4] = [Point::new(0.0, 0.0), Point::new(1.0, 0.0), Point::new(1.0, 1.0), Point::new(0.0, 1.0)];

/// Where a field's zero level meets an edge, and the other field's value there.
#[derive(Clone, Copy)]
struct Crossing {
    place: Point,
    other: f64,
}

fn crossing(field: [f64; 4], other: [f64; 4], edge: usize) -> Option<Crossing> {
    let (low, high) = match (field[edge] >= 0.0, field[(edge + 1) % 4] >= 0.0) {
        (false, true) => (edge, (edge + 1) % 4),
        (true, false) => ((edge + 1) % 4, edge),
        _ => return None,
    };
    let rise = field[high] - field[low];
    Some(Crossing {
        place: CORNERS[low] + (CORNERS[high] - CORNERS[low]) * (-field[low] / rise),
        // Products of two f32 values are exact in f64, so this has the right sign.
        other: (field[high] * other[low] - field[low] * other[high]) / rise,
    })
}

/// How far along `from..to` the second level set lies.
fn share_of_segment(from: Crossing, to: Crossing, first: [f64; 4], second: [f64; 4]) -> f64 {
    let mut ends = (0..4).filter_map(|edge| crossing(second, first, edge));
    if let (Some(start), Some(end), None) = (ends.next(), ends.next(), ends.next()) {
        let direction = end.place - start.place;
        let share = (start.place - from.place).cross(direction) / (to.place - from.place).cross(direction);
        if (0.0..=1.0).contains(&share) {
            return share;
        }
    }
    // The second field has a saddle here, or the segments are parallel.
    from.other / (from.other - to.other)
}

/// Reports each crossing of the zero levels of two fields, given at [`CORNERS`], with its place and its sign.
pub fn crossings(first: [f32; 4], second: [f32; 4], mut found: impl FnMut(Point, i8)) {
    let first = first.map(f64::from);
    let second = second.map(f64::from);
    let edges: [_; 4] = std::array::from_fn(|edge| crossing(first, second, edge));
    // In a saddle, the bilinear interpolant decides whether the two high corners connect (Nielson and Hamann, 1991).
    let diagonal = first[0] * first[2];
    let other_diagonal = first[1] * first[3];
    let highs_connect = if first[0] >= 0.0 { diagonal >= other_diagonal } else { other_diagonal >= diagonal };
    let turns = if highs_connect { [1, 2, 3] } else { [3, 2, 1] };

    for edge in (0..4).filter(|&edge| first[edge] >= 0.0) {
        let Some(from) = edges[edge] else { continue };
        let Some(to) = turns.into_iter().find_map(|turn| edges[(edge + turn) % 4]) else { continue };
        if (from.other >= 0.0) != (to.other >= 0.0) {
            let place = from.place + (to.place - from.place) * share_of_segment(from, to, first, second);
            found(place, if to.other >= 0.0 { -1 } else { 1 });
        }
    }
}
