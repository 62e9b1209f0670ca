//! The tissue against independent figures: the authors' programs, Chaste, and the scalar oracle.

mod damage;
mod electrodes;
mod stimuli;

use super::live::Live;
use super::results::Results;
use super::runner::{Listener, Plan, gather};
use super::trial::{Trial, TrialError};
use crate::formats::state;
use crate::models::MODELS;
use crate::random::generator;
use crate::settings::Settings;
use crate::testing::{assert_near, reference};
use crate::tissue::{Cycle, Oracle, Shape, Sheet};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

fn settings(words: &str) -> Settings {
    words.parse().unwrap()
}

fn every_model() -> impl Iterator<Item = String> {
    MODELS.iter().map(|model| format!("model={}", model.key))
}

fn sheet(settings: &Settings, side: usize) -> Sheet {
    Sheet::at_rest(&*settings.cell_model(), settings.grid().with_shape(Shape { columns: side, rows: side }))
}

#[test]
#[ignore = "needs the reference data in SPIRAL_LAB_REFERENCE"]
fn fenton_karma_follows_the_authors_fortran() {
    let [start, end] = ["fk-state-start.csv", "fk-state-after-50-steps.csv"]
        .map(reference)
        .map(|text| state::read(text.as_bytes(), Settings::default().cell_model().traits()).unwrap());
    let mut sheet = sheet(&Settings::default(), start.shape.columns);
    sheet.set_cells(|x, y| &start.cells[y * start.shape.columns + x]);
    sheet.advance(50);
    for ((x, y), expected) in sheet.grid().shape().cells().zip(&end.cells) {
        sheet.cell(x, y).zip(expected).for_each(|(ours, &theirs)| assert_near(ours.into(), theirs.into(), 1e-4));
    }
}

/// The oracle's voltage after each step of one cell, with a stimulus current as a function of the step.
fn oracle_trace(settings: &Settings, steps: usize, stimulus: impl Fn(usize) -> f64) -> Vec<f64> {
    let model = settings.cell_model();
    let mut state = model.traits().rest.to_vec();
    let step = |step: usize| {
        model.step_cell(&mut state, stimulus(step), settings.grid().dt_ms);
        state[0]
    };
    (0..steps).map(step).collect()
}

/// The action potential's duration at 90% repolarisation, in steps.
fn apd90_steps(rest: f64, trace: &[f64]) -> f64 {
    let level = rest + 0.1 * (trace.iter().copied().fold(f64::MIN, f64::max) - rest);
    trace.iter().filter(|&&voltage| voltage > level).count() as f64
}

#[test]
#[ignore = "needs the reference data in SPIRAL_LAB_REFERENCE"]
fn the_luo_rudy_oracle_follows_the_authors_cell() {
    let text = reference("lr-cell-trace.csv");
    let trace = oracle_trace(&settings("model=lr"), 4810, |step| if step < 50 { 10.0 } else { 0.0 });
    assert_eq!(text.lines().count(), 482);
    for line in text.lines().skip(1) {
        let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert_near(trace[10 * cells[0] as usize - 1], cells[1], 0.1);
    }
}

#[test]
fn luo_rudy_1991_meets_chastes_figures() {
    // 80 uA/cm2 for 0.5 ms every second, and the last beat measured.
    let trace =
        oracle_trace(
            &settings("preset=lr-1991 dt=0.01"),
            1_000_000,
            |step| if step % 100_000 < 50 { 80.0 } else { 0.0 },
        );
    let rest = trace[899_999];
    let beat = &trace[900_000..];
    assert_near(rest, -84.44, 0.1);
    assert_near(beat.iter().copied().fold(f64::MIN, f64::max), 43.17, 0.2);
    assert_near(0.01 * apd90_steps(rest, beat), 362.0, 0.5);
}

#[test]
fn a_fast_cell_has_the_oracles_action_potential() {
    let variants = ["model=lr dt=0.025", "preset=lr-1991", "model=lr k_o=3.8", "model=lr k_o=3 k_o_rule=original"];
    for words in every_model().chain(variants.map(String::from)) {
        let settings = settings(&words);
        let time_scale = settings.model().windows.time_scale;
        let dt_ms = settings.grid().dt_ms;
        let model = settings.cell_model();
        let mut sheet = sheet(&settings, 2);
        sheet.stimulate(|_| true);
        let mut oracle = Oracle::copy_of(&sheet, &*model);
        let step = |_| {
            sheet.advance(1);
            oracle.step();
            (f64::from(sheet.voltage().get(0, 0)), oracle.cells[0][0])
        };
        let (fast, exact): (Vec<_>, Vec<_>) = (0..(600.0 * time_scale / dt_ms) as usize).map(step).unzip();
        let [fast_ms, exact_ms] = [fast, exact].map(|trace| dt_ms * apd90_steps(model.traits().rest[0], &trace));
        assert!((100.0..500.0 * time_scale).contains(&exact_ms), "{words}: {exact_ms}");
        assert_near(fast_ms, exact_ms, 1.0);
    }
}

#[test]
fn the_kernels_follow_the_oracle_on_any_rectangle_and_with_either_edge() {
    let strict = [("model=fk", 1e-4), ("k=3 u_c_si=0.5", 1e-4), ("dx=0.04", 1e-4), ("model=lr dt=0.025", 0.3)];
    let mut cases = strict.map(|(words, tolerance)| (words.to_owned(), tolerance)).to_vec();
    for model in MODELS {
        let words = format!("model={} dt=0.025", model.key);
        let range = settings(&words).cell_model().traits().shown_range;
        cases.push((words, 0.003 * f64::from(range.high - range.low)));
    }
    for (words, tolerance) in cases {
        for edges in ["periodic", "no-flux"] {
            for (columns, rows) in [(40, 40), (41, 41), (46, 90), (47, 47), (63, 17)] {
                let settings = settings(&format!("{words} edges={edges}"));
                let model = settings.cell_model();
                let mut sheet = Sheet::at_rest(&*model, settings.grid().with_shape(Shape { columns, rows }));
                Cycle::of(&*model, 0.1).fill(&mut sheet, settings.pattern(), &mut generator([columns as u64, 0, 0]));
                sheet.advance(100);
                let mut oracle = Oracle::copy_of(&sheet, &*model);
                sheet.advance(10);
                (0..10).for_each(|_| oracle.step());
                for ((x, y), exact) in sheet.grid().shape().cells().zip(&oracle.cells) {
                    assert_near(sheet.voltage().get(x, y).into(), exact[0], tolerance);
                }
            }
        }
    }
}

#[test]
fn twice_the_cell_and_four_times_the_diffusion_is_the_same_sheet_at_twice_the_scale() {
    let tips = |words: &str| {
        let mut trial = run(words, 0, 50).unwrap();
        (0..50).for_each(|_| drop(trial.step().unwrap()));
        (trial.tissue.sheet.state_hash(), trial.tracks().iter().map(|track| track.tip.place).collect::<Vec<_>>())
    };
    let (hash, places) = tips("size=4 height=3 dx=0.025 d_u=0.0005 wavelength=2");
    let (scaled_hash, scaled_places) = tips("size=8 height=6 dx=0.05 d_u=0.002 wavelength=4");
    assert_eq!(hash, scaled_hash);
    assert!(
        !places.is_empty() && places.iter().all(|place| scaled_places.contains(&(place.to_vec2() * 2.0).to_point()))
    );
}

#[test]
fn a_spiral_start_has_one_tip_between_walls_and_a_pair_on_a_torus() {
    for (edges, expected) in [("no-flux", vec![(4.0, 3.0)]), ("periodic", vec![(2.0, 3.0), (6.0, 3.0)])] {
        for number in 0..3 {
            let mut trial = Trial::new(&settings(&format!("size=8 height=6 pattern=spiral edges={edges}")), number);
            while trial.is_settling() {
                trial.step().unwrap();
            }
            assert_eq!(trial.tracks().len(), expected.len(), "{edges}");
            for &centre in &expected {
                assert!(trial.tracks().iter().any(|track| track.tip.place.distance(centre.into()) < 1.2), "{edges}");
            }
        }
    }
}

#[test]
fn plane_waves_run_at_the_checked_speeds() {
    for (model, speed_cm_per_s) in [("fk", 23.3), ("lr", 48.6)] {
        let mut sheet = sheet(&settings(&format!("model={model} dt=0.025 edges=no-flux")), 120);
        sheet.stimulate(|place| place.x < 0.25);
        let mut steps_to_reach = |x: usize| {
            let mut arrives = |_: &u32| {
                sheet.advance(1);
                sheet.voltage().get(x, 60) > sheet.traits().tip_level
            };
            f64::from((1..10_000).find(&mut arrives).unwrap())
        };
        steps_to_reach(50);
        assert_near(50.0 * 0.025 / (steps_to_reach(100) * 0.025e-3), speed_cm_per_s, 0.02 * speed_cm_per_s);
    }
}

#[test]
fn nothing_decays_into_subnormals() {
    for words in every_model().chain(["tau_si=1 tau_w_plus=5000", "model=lr g_k=0"].map(String::from)) {
        let mut sheet = sheet(&settings(&words), 4);
        sheet.stimulate(|_| true);
        for _ in 0..4000 {
            sheet.advance(7);
            assert!(sheet.cell(1, 1).all(|value| !value.is_subnormal()), "{words}");
        }
    }
}

fn run(words: &str, number: u64, frames: u64) -> Result<Trial, TrialError> {
    let mut trial = Trial::new(&settings(words), number);
    while trial.frames() < frames && !trial.is_over() {
        trial.step()?;
        assert_eq!(trial.tracks().iter().map(|track| i32::from(track.tip.chirality)).sum::<i32>(), 0);
    }
    Ok(trial)
}

#[test]
fn a_trial_depends_on_its_seed_and_number_alone() {
    let hash = |words: &str, number: u64| run(words, number, 300).unwrap().tissue.sheet.state_hash();
    assert_eq!(hash("seed=3", 1), hash("seed=3 view=statistics a=2", 1));
    assert_ne!(hash("seed=3", 1), hash("seed=3", 2));
    assert_ne!(hash("seed=3", 1), hash("seed=1", 3));
}

#[test]
fn the_rotation_period_is_the_period_at_which_cells_fire() {
    for (words, trials) in [("model=fk", 4), ("model=lr", 6)] {
        let mut results = crate::Results::empty(&settings(words));
        let mut periods_ms = Vec::new();
        for number in 0..trials {
            let mut trial = run(words, number, 1).unwrap();
            let mut fired_ms = [None; 20];
            let is_excited = |trial: &Trial, probe: usize| {
                trial.tissue.sheet.voltage().get(10 * probe, 70 * probe % 200) > trial.tissue.sheet.traits().tip_level
            };
            while trial.frames() < 1500 && !trial.is_over() {
                let was_excited: [bool; 20] = std::array::from_fn(|probe| is_excited(&trial, probe));
                trial.step().unwrap();
                for probe in (0..20).filter(|&probe| is_excited(&trial, probe) && !was_excited[probe]) {
                    periods_ms
                        .extend(fired_ms[probe].replace(trial.time_ms()).map(|before_ms| trial.time_ms() - before_ms));
                }
            }
            results.merge(&trial.results()).unwrap();
        }
        periods_ms.sort_unstable();
        let median_ms = periods_ms[periods_ms.len() / 2] as f64;
        assert_near(results.report().figures.rotation.rotation_period_ms.unwrap().value, median_ms, 0.1 * median_ms);
    }
}

#[test]
fn settings_without_chaos_say_so() {
    assert_eq!(run("size=1 tau_d=5", 0, 10).err(), Some(TrialError::NoTips { tries: 40 }));
    assert!(matches!(run("size=3 dt=0.3 tau_d=0.05", 0, 1000), Err(TrialError::BlewUp { .. })));
}

#[test]
fn a_replay_shows_its_pair_close_in() {
    let mut live = Live::new(&Settings::default(), 0, false);
    live.set_filming(true);
    let replay = (0..2000).find_map(|_| live.step().ok().and_then(|()| live.take_replay())).unwrap();
    let [.., last, gone] = &replay.frames[..] else { panic!("too few frames") };
    assert_eq!((replay.frames[0].time_ms, last.time_ms, gone.tips.len()), (-20.0, 0.0, 0));
    assert_eq!(replay.shades.len(), replay.frames.len() * replay.shape.count());
    let [first, second] = &last.tips[..] else { panic!("not a pair") };
    assert_near((first.x_cm - second.x_cm).hypot(first.y_cm - second.y_cm), last.range_cm.unwrap(), 1e-6);
    assert_near(0.5 * (first.x_cm + second.x_cm), replay.outline.left_cm + 0.5 * replay.outline.width_cm, 0.025);
}

/// Stops a run once a trial has this many frames.
struct StopAt {
    trial: u64,
    frames: u64,
    is_there: AtomicBool,
}

impl Listener for StopAt {
    type PerTrial = ();

    fn stepped(&self, _: &mut (), trial: &Trial) {
        self.is_there.fetch_or(trial.number() == self.trial && trial.frames() == self.frames, Relaxed);
    }

    fn wants_to_stop(&self) -> bool {
        self.is_there.load(Relaxed)
    }
}

#[test]
fn an_unfinished_trial_counts_toward_tau_until_it_is_run() {
    let settings = settings("model=lr size=3.5");
    let whole = crate::run_trials(&settings, 0..6, 600.0).unwrap();
    for keeps_interrupted in [false, true] {
        let plan = Plan { trials: 0..6, cap_frames: 600_000, total_frames: u64::MAX, jobs: 1, keeps_interrupted };
        let mut results = Results::empty(&settings);
        gather(&mut results, &settings, &plan, &StopAt { trial: 4, frames: 20, is_there: false.into() }).unwrap();
        let mut results = Results::from_json(results.to_json().as_bytes()).unwrap();
        let ended_s = crate::run_trials(&settings, 0..4, 600.0).unwrap().report().tissue_s;
        assert_near(results.report().termination_time_s.unwrap().value, (ended_s + 0.02) / 4.0, 1e-12);
        gather(&mut results, &settings, &plan, &()).unwrap();
        assert_eq!(results, whole);
    }
}
