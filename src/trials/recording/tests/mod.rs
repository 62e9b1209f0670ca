//! Recordings with a known truth, as detectors spoil them.

mod blinks;
mod flickers;
mod ranges;
mod strays;

use super::*;
use crate::Report;
use crate::geometry::{Displacement, Edges, Outline, Place};
use crate::random::generator;
use crate::settings::Settings;
use crate::testing::assert_near;
use crate::tips::Tip;
use rand::RngExt;

const FILM: Origin = Origin::Film { beat_frames: 20, smoothing_frames: 1 };

struct Deaf;

impl Listener for Deaf {
    fn frame(&mut self, _: f64, _: &LinkedFrame<'_>) {}
}

fn tip(x: f64, y: f64, chirality: i8) -> Tip {
    Tip { place: Place::new(x, y), chirality, label: None }
}

fn film(frames: u64, tips_at: impl Fn(u64) -> Vec<Tip>) -> Vec<Sighting> {
    (0..frames).map(|number| Sighting { number, time_ms: 10.0 * number as f64, tips: tips_at(number) }).collect()
}

struct Outcome {
    report: Report,
    tracking: Tracking,
    doubts: Vec<Doubt>,
}

impl Outcome {
    fn wall_events(&self) -> u64 {
        self.report.rates.iter().map(|row| row.wall_losses + row.wall_gains).sum()
    }

    fn endings(&self) -> u64 {
        self.report.figures.terminations.endings
    }
}

fn analysed_with(frames: &Vec<Sighting>, side_cm: f64, choices: &TrackingChoices) -> Outcome {
    analysed_from(Origin::OtherTracker, frames, side_cm, choices)
}

fn analysed_from(origin: Origin, frames: &Vec<Sighting>, side_cm: f64, choices: &TrackingChoices) -> Outcome {
    let domain = &Outline::at_zero(side_cm, side_cm, Edges::NoFlux).into();
    let recording =
        Recording { settings: &Settings::default(), domain, frame_ms: 10.0, frames, origin, endings: Endings::MARKED };
    let Analysed { results, tracking, doubts } = analyze(&recording, choices, &mut Deaf);
    Outcome { report: results.report(), tracking, doubts }
}

fn analysed(frames: &Vec<Sighting>) -> Outcome {
    analysed_with(frames, 5.0, &TrackingChoices::default())
}

fn rotor(frame: u64, x: f64, y: f64, chirality: i8) -> Tip {
    let place = Place::new(x, y) + Displacement::from_angle(0.3 * frame as f64) * 0.15;
    Tip { place, chirality, label: None }
}

const PAIRS: u64 = 30;
const LIFE_FRAMES: u64 = 12;

/// Two rotors in a box of 5 cm, and every 20 frames a pair that lives 12 and ends `last_cm` apart.
fn rotors_and_pairs(last_cm: f64) -> Vec<Sighting> {
    film(20 * PAIRS + 5, |frame| {
        let mut tips = vec![rotor(frame, 1.0, 4.0, 1), rotor(frame, 4.0, 4.0, -1)];
        if let Some(age) = (frame % 20).checked_sub(5).filter(|&age| age < LIFE_FRAMES) {
            let half_cm = 0.1 + (0.5 * last_cm - 0.1) * age as f64 / (LIFE_FRAMES - 1) as f64;
            let y = 1.0 + (frame / 20 % 3) as f64 * 0.7;
            tips.extend([tip(2.5 - half_cm, y, 1), tip(2.5 + half_cm, y, -1)]);
        }
        tips
    })
}

fn changed(mut frames: Vec<Sighting>, mut change: impl FnMut(&mut Sighting)) -> Vec<Sighting> {
    frames.iter_mut().for_each(&mut change);
    frames
}

#[test]
fn a_clean_recording_has_nothing_bridged_and_no_doubts() {
    let Outcome { tracking: Tracking { quality, .. }, doubts, .. } = analysed(&rotors_and_pairs(0.3));
    assert_eq!(doubts, []);
    let lifetime_ms = Some(120.0);
    let expected = Quality { events: 4 * PAIRS, lifetime_ms, half_rate_lifetime_ms: lifetime_ms, ..Quality::new(true) };
    assert_eq!(quality, expected);
}

#[test]
fn a_recording_too_short_for_intervals_gives_its_plain_distributions() {
    let mut frames = rotors_and_pairs(0.3);
    frames.truncate(100);
    let figures = analysed(&frames).report.figures;
    assert_eq!(figures.counts.plain_distribution, Some(vec![[2.0, 0.4], [4.0, 0.6]]));
    let density = figures.lifetimes.plain_density.unwrap();
    // A tenth of a decade about 120 ms is 2 or 3 frames wide.
    assert!(matches!(density[..], [[120.0, per_ms]] if (20.0..=30.0).contains(&(1.0 / per_ms).round())), "{density:?}");
    assert_eq!(analysed(&rotors_and_pairs(0.3)).report.figures.counts.plain_distribution, None);
}

#[test]
fn dropping_every_second_frame_hides_the_pairs_that_live_one() {
    // Pairs live 1 frame and 10 in turn, and the short ones are in odd frames.
    let frames = film(400, |frame| {
        let is_there = frame % 20 == 1 || (6..16).contains(&(frame % 20));
        let y = if frame % 20 == 1 { 1.0 } else { 2.5 };
        [rotor(frame, 4.0, 4.0, 1), tip(2.0, y, 1), tip(2.1, y, -1)][..if is_there { 3 } else { 1 }].into()
    });
    let Outcome { tracking, doubts, .. } = analysed(&frames);
    assert_eq!(doubts, [Doubt::RateMatters { all_ms: 55.0, half_ms: 100.0 }]);
    assert_near(tracking.quality.lifetime_shift().unwrap(), 100.0 / 55.0 - 1.0, 1e-12);
}
