//! Scars, fibrosis and re-entry.

use super::*;
use crate::geometry::Place;
use crate::statistics::Outcome;
use crate::tissue::Health;
use std::f64::consts::PI;

const DAMAGE: &str = "scars=disc:0.1:0.2:0.25_line:0.5:0.1:0.9:0.4:0.1 fibrosis=0.2";

#[test]
fn the_kernels_follow_the_oracle_among_dead_cells() {
    for (words, tolerance) in
        [("model=fk", 1e-4), ("k=3 u_c_si=0.5", 1e-4), ("model=lr dt=0.025", 0.3), ("model=ap", 1e-4)]
    {
        for edges in ["periodic", "no-flux"] {
            for (columns, rows) in [(40, 40), (47, 21), (62, 33)] {
                let settings = settings(&format!("{words} edges={edges} {DAMAGE}"));
                let model = settings.cell_model();
                let mut sheet =
                    Sheet::at_rest(&*model, settings.damaged(settings.grid().with_shape(Shape { columns, rows }), 0));
                Cycle::of(&*model, 0.1).fill(&mut sheet, settings.pattern(), &mut generator([columns as u64, 0, 0]));
                // The ten steps pass a lift of the floor.
                sheet.advance(120);
                let mut oracle = Oracle::copy_of(&sheet, &*model);
                sheet.advance(10);
                (0..10).for_each(|_| oracle.step());
                for ((x, y), exact) in sheet.grid().shape().cells().zip(&oracle.cells) {
                    sheet.cell(x, y).zip(exact).for_each(|(fast, &exact)| assert_near(fast.into(), exact, tolerance));
                }
            }
        }
    }
}

#[test]
fn a_line_across_the_sheet_is_a_wall() {
    for words in every_model() {
        let run = |more: &str| {
            let mut trial = Trial::at_rest(&settings(&format!("{words} height=1 edges=no-flux {more}")), 0);
            trial.tissue.sheet.stimulate(|place| place.distance(Place::new(0.6, 0.3)) < 0.3);
            (0..150).for_each(|_| drop(trial.step().unwrap()));
            trial.tissue.sheet
        };
        let cut = run("size=2 scars=line:1.05:-1:1.05:2:0.1");
        let short = run("size=1");
        let rest = cut.traits().rest[0];
        let swing = f64::from(cut.traits().stimulus_level) - rest;
        assert!(f64::from(short.voltage().get(39, 20)) > rest + 0.2 * swing, "{words}");
        for (x, y) in short.grid().shape().cells() {
            assert_near(cut.voltage().get(x, y).into(), short.voltage().get(x, y).into(), 0.002 * swing);
        }
        assert_near(cut.voltage().get(44, 20).into(), rest, 0.002 * swing);
    }
}

#[test]
fn fibrosis_is_drawn_for_each_trial_and_lessens_the_area() {
    let settings = settings("size=3 fibrosis=0.25 scars=disc:1:1:0.5");
    let [first, again, second] = [0, 0, 1].map(|trial| settings.damaged(settings.grid(), trial));
    assert!(first.health() == again.health() && first.health() != second.health());
    let living = first.health().unwrap().iter().filter(|&&cell| cell == Health::Living).count();
    let report = crate::run_trials(&settings, 0..2, 0.02).unwrap().report();
    assert_near(report.area_cm2, living as f64 * 0.025 * 0.025, 1e-6);
    assert_near(report.area_cm2, 0.75 * (9.0 - PI * 0.25), 0.01);
    assert!(report.warnings.iter().any(|warning| warning.to_string().starts_with("Fibrosis")));
}

#[test]
fn fibrosis_is_no_wall_so_the_chiralities_of_a_torus_still_sum_to_zero() {
    for words in every_model() {
        let report = run(&format!("{words} size=4 fibrosis=0.25"), 0, 150).unwrap().results().report();
        assert!(report.frames > 0 && report.rates.iter().all(|row| row.wall_losses + row.wall_gains == 0));
    }
}

#[test]
fn tips_stay_out_of_a_scar_and_come_and_go_alone_only_at_its_border() {
    let centre = Place::new(2.0, 2.0);
    let mut trial = Trial::new(&settings("scars=disc:2:2:0.7"), 0);
    let mut lone = 0;
    while trial.frames() < 2500 && !trial.is_over() {
        let Some(changes) = trial.step().unwrap() else { continue };
        assert!(trial.tracks().iter().all(|track| track.tip.place.distance(centre) > 0.699));
        for track in changes.lone_deaths.iter().chain(&changes.lone_births) {
            assert!(track.tip.place.distance(centre) < 1.2);
            lone += 1;
        }
    }
    let rates = trial.results().report().rates;
    assert!(lone > 5);
    assert_eq!(rates.iter().map(|row| row.wall_losses + row.wall_gains).sum::<u64>(), lone);
}

#[test]
fn an_outcome_is_re_entry_just_if_the_waves_go_on() {
    let settings = settings("size=3.5 edges=no-flux scars=disc:1.75:1.75:0.7");
    let mut results = Results::empty(&settings);
    let mut reentries = 0;
    for number in 0..8 {
        let mut trial = Trial::new(&settings, number);
        while !trial.is_over() {
            trial.step().unwrap();
        }
        let is_reentry = trial.conclusion().unwrap().outcome == Outcome::Reentry;
        let at_conclusion = trial.results();
        (0..1000).for_each(|_| drop(trial.step().unwrap()));
        assert_eq!(trial.tissue.sheet.voltage().rows().flatten().any(|&u| u > 0.4), is_reentry, "trial {number}");
        assert_eq!(trial.results(), at_conclusion);
        results.merge(&at_conclusion).unwrap();
        reentries += u64::from(is_reentry);
    }
    let report = Results::from_json(results.to_json().as_bytes()).unwrap().report();
    let terminations = &report.figures.terminations;
    assert!((2..=6).contains(&reentries), "{reentries}");
    assert_eq!((terminations.reentries, terminations.endings, terminations.censored), (reentries, 8 - reentries, 0));
    assert_near(report.termination_time_s.unwrap().value, report.tissue_s / (8 - reentries) as f64, 1e-9);
    assert_near(terminations.either_outcome_s.unwrap().value, report.tissue_s / 8.0, 1e-9);
    assert!(report.warnings.iter().any(|warning| warning.to_string().contains("tau covers the endings alone")));
}

#[test]
fn a_start_that_circles_a_scar_at_once_is_a_re_entry_and_gives_no_tau() {
    let settings = settings("size=4 edges=no-flux pattern=spiral scars=disc:2:2:1");
    let report = crate::run_trials(&settings, 0..2, 600.0).unwrap().report();
    assert_eq!((report.trials, report.failed_starts, report.figures.terminations.reentries), (2, 0, 2));
    assert!(report.termination_time_s.is_none());
}

#[test]
fn a_sheet_that_is_all_scar_says_that_it_has_no_tips() {
    assert!(matches!(run("size=2 scars=disc:1:1:9 fibrosis=0.1", 0, 10), Err(TrialError::NoTips { .. })));
}

#[test]
fn on_a_scarred_torus_a_wave_that_runs_round_it_is_no_ending() {
    let settings = settings("size=6 height=1 scars=disc:1:0.5:0.1");
    let mut outcomes = Vec::new();
    for number in 0..4 {
        let mut trial = Trial::new(&settings, number);
        while !trial.is_over() {
            trial.step().unwrap();
        }
        (0..1000).for_each(|_| drop(trial.step().unwrap()));
        outcomes.push(trial.conclusion().unwrap().outcome);
        assert_eq!(trial.tissue.sheet.is_excited(), outcomes.last() == Some(&Outcome::Reentry));
    }
    assert!(outcomes.contains(&Outcome::Reentry) && outcomes.contains(&Outcome::Ending));
}

#[test]
fn dense_fibrosis_is_not_taken_for_an_unstable_step() {
    assert!(!matches!(run("size=2 fibrosis=0.6", 0, 10), Err(TrialError::BlewUp { .. })));
}
