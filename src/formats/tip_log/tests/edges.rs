//! What lies at the edges of a table's box.

use super::truth::*;
use super::*;

#[test]
fn edges_that_were_only_assumed_earn_a_warning_unless_a_track_shows_a_torus() {
    let assumed = LogOptions { edges_are_assumed: true, ..flags("") };
    let is_warned = |text: &str, settings: &str, options: &LogOptions| {
        warnings(&read_in_box(text.as_bytes(), settings, options).unwrap()).contains("No edges were given")
    };
    let inside = by_tip("t_ms,x_cm,y_cm\n", plain);
    let across = by_tip("t_ms,x_cm,y_cm\n", |it| plain(&Spot { x_cm: (it.x_cm + 0.7) % 5.0, ..*it }));
    assert!(is_warned(&inside, "size=5", &assumed));
    assert!(!is_warned(&across, "size=5", &assumed));
    assert!(!is_warned(&inside, "size=5", &flags("")));
    assert!(is_warned(&inside, "size=5 edges=no-flux", &assumed));
    assert!(!is_warned(CLEAN, "model=lr size=3.5", &assumed));
}
