//! Each preset shows what its line says.

use crate::geometry::Place;
use crate::trials::trial::Trial;

/// The tips of each frame of the preset's own link.
fn frames(preset: &str, until_ms: u64) -> Vec<Vec<Place>> {
    let mut trial = Trial::new(&format!("preset={preset}").parse().unwrap(), 0);
    let mut frames = Vec::new();
    while trial.time_ms() < until_ms && !trial.is_over() {
        if trial.step().unwrap().is_some() {
            frames.push(trial.tracks().iter().map(|track| track.tip.place).collect());
        }
    }
    frames
}

fn most_tips(frames: &[Vec<Place>]) -> usize {
    frames.iter().map(Vec::len).max().unwrap()
}

#[test]
fn set_1_is_one_tip_on_a_circle() {
    let frames = frames("fk-set-1", 1200);
    assert!(frames.len() > 1200 && frames.iter().all(|tips| tips.len() == 1));
    let path: Vec<Place> = frames[400..].iter().map(|tips| tips[0]).collect();
    let bounds = path.iter().fold(kurbo::Rect::from_points(path[0], path[0]), |bounds, &place| bounds.union_pt(place));
    assert!(path.iter().all(|place| (place.distance(bounds.center()) / (0.5 * bounds.width()) - 1.0).abs() < 0.1));
}

#[test]
fn set_3_breaks_up_and_dies_out() {
    let frames = frames("fk-set-3", 3000);
    assert!(most_tips(&frames) > frames[0].len() && frames.last().unwrap().is_empty());
}

#[test]
fn sets_4_to_6_begin_as_one_spiral_and_break_up() {
    for (preset, fewest_tips) in [("fk-set-4", 3), ("fk-set-5", 24), ("fk-set-6", 6)] {
        let frames = frames(preset, 1800);
        assert!(frames[0].len() == 1 && frames.len() > 1800, "{preset}");
        assert!(most_tips(&frames) >= fewest_tips, "{preset}: {}", most_tips(&frames));
    }
}
