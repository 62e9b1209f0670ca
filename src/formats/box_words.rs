//! How messages speak of a tip log's box. A square at 0 needs only one number.

use crate::geometry::Outline;

pub fn is_square_at_zero(outline: &Outline) -> bool {
    outline.width_cm == outline.height_cm && is_at_zero(outline)
}

fn is_at_zero(outline: &Outline) -> bool {
    outline.left_cm == 0.0 && outline.top_cm == 0.0
}

/// Without the rounding of a sum, also one that should be 0.
fn tidied(cm: f64) -> f32 {
    ((cm * 1e9).round() / 1e9) as f32 + 0.0
}

/// "5 cm", or "6 x 3 cm (size=6 height=3)" and any corner but 0.
pub fn size(outline: &Outline) -> String {
    let Outline { width_cm, height_cm, .. } = outline;
    if is_square_at_zero(outline) {
        return format!("{width_cm} cm");
    }
    let sides = format!("{width_cm} x {height_cm} cm (size={width_cm} height={height_cm})");
    if is_at_zero(outline) { sides } else { format!("{sides} from {}", corner(outline)) }
}

/// "0 to 5 cm", or "0 to 6 cm in x and 0 to 3 cm in y".
pub fn span(outline: &Outline) -> String {
    let Outline { left_cm, top_cm, width_cm, height_cm, .. } = outline;
    if is_square_at_zero(outline) {
        return format!("0 to {width_cm} cm");
    }
    let right_cm = tidied(left_cm + width_cm);
    let bottom_cm = tidied(top_cm + height_cm);
    format!("{left_cm} to {right_cm} cm in x and {top_cm} to {bottom_cm} cm in y")
}

fn corner(outline: &Outline) -> String {
    format!("x = {} cm, y = {} cm", outline.left_cm, outline.top_cm)
}

/// As `--box-cm` takes them.
pub fn corners(outline: &Outline) -> String {
    let Outline { left_cm, top_cm, width_cm, height_cm, .. } = *outline;
    [left_cm, top_cm, left_cm + width_cm, top_cm + height_cm].map(|cm| tidied(cm).to_string()).join(",")
}
