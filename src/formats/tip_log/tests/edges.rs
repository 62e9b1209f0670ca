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

const WALLS: &str = "size=5 edges=no-flux";
const LEAVERS: u64 = 24;

/// A rotor in the middle of a box of 5 cm. Beside it, tips take turns to come in from the border, and to leave again.
fn with_leavers(border_cm: fn(f64) -> f64) -> String {
    let mut text = String::from("t_ms,x_cm,y_cm\n");
    for frame in 0..30 * LEAVERS {
        let angle = 2.4 * (frame / 30) as f64;
        let age = (frame % 30) as f64 - 5.0;
        let radius_cm = border_cm(angle) - 0.02 - 0.05 * age.min(20.0 - age);
        text += &format!("{},2.5,2.5\n", 5 * frame);
        if (0.0..=20.0).contains(&age) {
            text += &format!("{},{},{}\n", 5 * frame, 2.5 + radius_cm * angle.cos(), 2.5 + radius_cm * angle.sin());
        }
    }
    text
}

fn in_a_square() -> String {
    with_leavers(|angle| 2.5 / angle.cos().abs().max(angle.sin().abs()))
}

#[track_caller]
fn assert_is_a_dish(log: &Log, radius_cm: f64, tolerance_cm2: f64) {
    let quality = log.reading.tracking.unwrap().quality;
    assert_eq!((quality.wall_events, quality.unpartnered_events), (2 * LEAVERS, 0));
    assert_near(log.results.report().area_cm2, std::f64::consts::PI * radius_cm * radius_cm, tolerance_cm2);
    assert_eq!(warnings(log), "");
}

#[test]
fn a_dish_has_its_own_area_and_its_rim_for_a_wall() {
    let text = with_leavers(|_| 2.5);
    let as_square = read_in_box(text.as_bytes(), WALLS, &flags("")).unwrap();
    assert!(as_square.reading.tracking.unwrap().quality.unpartnered_events > 0);
    assert_eq!(as_square.reading.warnings[0], LogWarning::MayBeDish);
    let advice = flags(&LogWarning::MayBeDish.to_string());
    assert_is_a_dish(&read_in_box(text.as_bytes(), WALLS, &advice).unwrap(), 2.5, 0.02);
}

#[test]
fn a_dish_within_a_larger_picture_is_given_its_own_box() {
    let text = with_leavers(|_| 1.8);
    let log = read_in_box(text.as_bytes(), "size=6 height=5 edges=no-flux", &flags("")).unwrap();
    let advice = flags(&log.reading.warnings[0].to_string());
    assert_is_a_dish(&read_in_box(text.as_bytes(), WALLS, &advice).unwrap(), 1.8, 0.3);
}

#[test]
fn a_square_of_tissue_is_no_dish() {
    let text = in_a_square();
    assert_eq!(warnings(&read_in_box(text.as_bytes(), WALLS, &flags("")).unwrap()), "");
    let refusal = |settings| read_in_box(text.as_bytes(), settings, &flags("--dish")).err().unwrap().to_string();
    assert!(refusal(WALLS).contains("outside the round dish"));
    assert!(refusal("size=6 height=5 edges=no-flux").starts_with("a round dish fills a square box"));
    assert!(refusal("size=5").contains("leave out edges=periodic"));
}

#[test]
fn no_dish_is_advised_that_is_wider_than_the_box() {
    let off_the_corners = with_leavers(|angle| (2.5 / angle.cos().abs().max(angle.sin().abs())).min(2.7));
    assert!(!warnings(&read_in_box(off_the_corners.as_bytes(), WALLS, &flags("")).unwrap()).contains("circle"));
}

#[test]
fn a_scar_within_a_dish_stays() {
    let text = with_leavers(|_| 2.5);
    let log = read_in_box(text.as_bytes(), &format!("{WALLS} scars=disc:2.5:3.2:0.5"), &flags("--dish")).unwrap();
    assert_near(log.results.report().area_cm2, std::f64::consts::PI * (2.5 * 2.5 - 0.5 * 0.5), 0.03);
}

#[test]
fn a_dish_and_a_square_merge_with_a_warning_of_their_areas() {
    let merged_with_a_square = |words: &str| {
        let mut results = read_in_box(with_leavers(|_| 2.5).as_bytes(), WALLS, &flags(words)).unwrap().results;
        results.merge(&read_in_box(in_a_square().as_bytes(), WALLS, &flags("")).unwrap().results).unwrap();
        results.report().warnings.iter().map(ToString::to_string).collect::<String>()
    };
    assert!(merged_with_a_square("--dish").contains("to 25.00 cm2 of live tissue"));
    assert!(!merged_with_a_square("").contains("of live tissue"));
}

#[test]
fn recordings_merge_by_their_boxes_however_those_were_given() {
    let rotor = |place_cm: f64, settings: &str, words: &str| {
        let rows: String = (0..20).map(|frame| format!("{frame},{place_cm},1\n")).collect();
        read_in_box(format!("t_ms,x_cm,y_cm\n{rows}").as_bytes(), settings, &flags(words)).unwrap().results
    };
    for (settings, corners) in [("size=4", "0,0,4,4"), ("height=4", "0,0,5,4")] {
        let by_sides = rotor(1.0, settings, "");
        let by_corners = rotor(2.0, "", &format!("--box-cm {corners}"));
        for (first, second) in [(&by_sides, &by_corners), (&by_corners, &by_sides)] {
            let mut merged = first.clone();
            merged.merge(second).unwrap();
            assert_eq!((merged.report().trials, merged.settings.to_string()), (2, by_sides.settings.to_string()));
        }
    }
    let refusal = rotor(2.0, "", "--box-cm 0,0,4,4").merge(&rotor(1.0, "size=3", "")).unwrap_err().to_string();
    assert!(refusal.contains("3 x 3 cm") && refusal.contains("4 x 4 cm"), "{refusal}");
}
