//! The probe and the pseudo-ECG.

use super::stimuli::staged_until;
use super::*;
use crate::geometry::Place;
use crate::tissue::{BeatMeter, Ecg};

/// For a step of 1 in V along the line x = `front_cm`, from y = 0 to `length_cm`, with the excited side on the left.
fn ecg_of_a_step(front_cm: f64, length_cm: f64, below: Place, height_cm: f64) -> f64 {
    let ahead_cm = below.x - front_cm;
    let across_cm2 = ahead_cm * ahead_cm + height_cm * height_cm;
    let sine = |y_cm: f64| (y_cm - below.y) / (across_cm2 + (y_cm - below.y).powi(2)).sqrt();
    ahead_cm / across_cm2 * (sine(length_cm) - sine(0.0))
}

#[test]
fn a_plane_front_gives_the_closed_form() {
    for words in every_model() {
        for (front_cm, below, height_cm) in
            [(1.0, Place::new(4.0, 1.5), 2.0), (3.0, Place::new(2.5, 0.2), 0.5), (2.0, Place::new(2.0, 1.0), 1.0)]
        {
            let mut sheet = Trial::at_rest(&settings(&format!("{words} size=4.1 height=3")), 0).tissue.sheet;
            let ecg = Ecg::new(&sheet, below, height_cm);
            assert_eq!(ecg.read(&sheet), 0.0);
            sheet.stimulate(|place| place.x < front_cm);
            assert_near(ecg.read(&sheet).into(), ecg_of_a_step(front_cm, 3.0, below, height_cm), 1e-3);
        }
    }
}

#[test]
fn a_travelling_plane_wave_gives_the_sum_of_its_steps() {
    for time_ms in [60, 190, 260] {
        let staged = staged_until("start=rest edges=no-flux height=2 pace=1000", time_ms);
        let u = |x: usize| f64::from(staged.trial.tissue.sheet.voltage().get(x, 0));
        let steps =
            (1..200).map(|x| (u(x - 1) - u(x)) * ecg_of_a_step(0.025 * x as f64, 2.0, Place::new(5.0, 1.0), 2.0));
        let expected: f64 = steps.sum();
        assert!(expected.abs() > 0.01);
        assert_near(staged.electrodes.as_ref().unwrap().latest.unwrap().ecg.into(), expected, 1e-4);
    }
}

#[test]
fn the_border_of_a_scar_gives_no_signal() {
    let mut sheet = Trial::at_rest(&settings("model=lr size=3 scars=disc:1:1:0.5 fibrosis=0.1"), 0).tissue.sheet;
    sheet.stimulate(|_| true);
    assert_near(Ecg::new(&sheet, Place::new(1.5, 1.0), 0.3).read(&sheet).into(), 0.0, 1e-4);
}

#[test]
fn a_sawtooth_has_its_period_and_duration() {
    let mut meter = BeatMeter::new(Settings::default().cell_model().traits());
    for time_ms in 0..900 {
        let phase_ms = f64::from(time_ms % 300) - 10.0;
        meter.take(time_ms.into(), if phase_ms < 0.0 { 0.0 } else { (1.0 - phase_ms / 200.0).max(0.0) });
    }
    let beat = meter.beat().unwrap();
    assert_near(beat.start_ms, 609.4, 1e-6);
    assert_near(beat.cycle_ms.unwrap(), 300.0, 1e-9);
    assert_near(beat.apd_ms.unwrap(), 180.6, 1e-6);
}

#[test]
fn the_probe_follows_the_pacing_and_moves_out_of_a_scar() {
    let words = "start=rest edges=no-flux size=2 height=1 pace=400 probe=1:0.5 scars=disc:1:0.5:0.2";
    let electrodes = staged_until(words, 1550).electrodes.unwrap();
    assert_near(electrodes.probe.distance(Place::new(1.0, 0.5)), 0.21, 0.01);
    assert_near(electrodes.meter.beat().unwrap().cycle_ms.unwrap(), 400.0, 1.0);
}
