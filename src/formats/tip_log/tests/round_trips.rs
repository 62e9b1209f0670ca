//! The log that an analysis writes, read again. At 1 ms a frame it could pass for a simulation's.

use super::super::writer::{HEADER, HeldRows};
use super::truth::*;
use super::*;

const WALLS: &str = "size=5 edges=no-flux";

struct Export {
    held: HeldRows,
    bytes: Vec<u8>,
}

impl Listener for Export {
    fn frame(&mut self, _: f64, frame: &LinkedFrame<'_>) {
        self.held.advance(frame, &mut self.bytes).unwrap();
    }
}

fn exported(text: &str, settings: &str) -> String {
    let mut export = Export { held: HeldRows::default(), bytes: HEADER.into() };
    let settings = settings.parse().unwrap();
    analyze(text.as_bytes(), text.len() as u64, &settings, &flags(""), &mut Reading::default(), &mut export).unwrap();
    export.held.flush(false, &mut export.bytes).unwrap();
    String::from_utf8(export.bytes).unwrap()
}

#[test]
fn a_tip_that_vanishes_far_from_any_wall_is_no_wall_loss_in_the_export_either() {
    let mut text = String::from("t_ms,x_cm,y_cm,chirality\n");
    for frame in 0..60 {
        text += &format!("{frame},1,1,1\n");
        if !(20..40).contains(&frame) {
            text += &format!("{frame},2.5,2.5,-1\n");
        }
    }
    for text in [exported(&text, WALLS), text] {
        let quality = read_in_box(text.as_bytes(), WALLS, &flags("")).unwrap().reading.tracking.unwrap().quality;
        assert_eq!((quality.unpartnered_events, quality.wall_events), (2, 0));
    }
}

#[test]
fn a_simulations_log_is_still_one_after_an_export() {
    assert!(read(exported(CLEAN, "model=lr size=3.5")).results == read(CLEAN).results);
}

#[test]
fn our_own_log_keeps_its_tracks_across_a_missing_frame() {
    let holed = read(rewritten(|_, cells| if cells[1] == "20" { String::new() } else { cells.join(",") }));
    assert!(warnings(&holed).contains("Tracks were linked across them"));
    assert_eq!(holed.results.report().pairs, read(CLEAN).results.report().pairs);
}
