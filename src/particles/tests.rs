//! The particle models against closed forms, the authors' rates and the paper's Table II.

use super::oscillatory::langevin_ensemble;
use super::swarm::Swarm;
use super::{Births, KappaTable, LinearModel, Measurement, Population, RateCurve};
use crate::geometry::{Displacement, Place};
use crate::random::generator;
use crate::statistics::{Oscillation, PowerLaw};
use crate::study::paper::Paper;
use crate::study::particle_studies::CreationReport;
use crate::testing::{assert_near, assert_recovers, reference};
use crate::{Settings, predict};

fn model(words: &str) -> LinearModel {
    words.parse::<Settings>().unwrap().linear_model()
}

#[test]
fn without_attraction_slow_reactions_are_well_mixed() {
    for (particles, pairs, aspect) in [(4, 6.0, 1.0), (17, 136.0, 1.0), (4, 6.0, 4.0), (17, 136.0, 0.2)] {
        let model = LinearModel { aspect, ..model("a=0 d=10 r=0.5 kappa=2 particle_dt=0.001") };
        let well_mixed = 2.0 * pairs * std::f64::consts::PI * 0.25 / 25.0;
        assert_recovers(model.first_reactions(particles, 0, 0..1500).rate_per_s(), well_mixed, 0.06 * well_mixed);
    }
}

#[test]
fn a_pair_without_noise_closes_as_the_closed_form_says_across_the_seam() {
    for (aspect, along) in [(1.0, Displacement::new(1.0, 0.0)), (4.0, Displacement::new(0.6, 0.8))] {
        let model = LinearModel { aspect, ..model("a=1 d=0 particle_dt=0.0001") };
        let mut swarm = Swarm::new(&model);
        [-0.5, 0.5].into_iter().for_each(|cm| swarm.push(Place::ZERO + along * cm));
        for _ in 0..1875 {
            swarm.survey();
            swarm.drift(&mut generator([0; 3]));
        }
        // R^2 = 1 - 4 a t is 1/4 at t = 0.1875 s.
        for (index, cm) in [-0.25, 0.25].into_iter().enumerate() {
            assert_near(swarm.place(index).distance(model.domain().wrap(Place::ZERO + along * cm)), 0.0, 1e-3);
        }
    }
}

#[test]
fn particles_on_a_rectangle_diffuse_alike_along_both_axes() {
    let model = LinearModel { aspect: 4.0, ..model("a=0 d=2 particle_dt=0.001") };
    let start = Place::new(5.0, 1.25);
    let mut swarm = Swarm::new(&model);
    (0..4000).for_each(|_| swarm.push(start));
    swarm.drift(&mut generator([0; 3]));
    let steps: Vec<Displacement> = (0..4000).map(|index| swarm.place(index) - start).collect();
    for axis in [Displacement::new(1.0, 0.0), Displacement::new(0.0, 1.0)] {
        assert_near(steps.iter().map(|step| step.dot(axis).powi(2)).sum::<f64>() / 4000.0, 2.0 * 2.0 * 0.001, 3e-4);
    }
}

#[test]
fn coincident_particles_stay_finite() {
    for words in ["a=0", "a=100"] {
        let mut swarm = Swarm::new(&model(words));
        (0..2).for_each(|_| swarm.push(Place::new(1.0, 1.0)));
        assert_eq!(swarm.survey(), 1);
        swarm.drift(&mut generator([0; 3]));
        assert!((swarm.place(0) - Place::new(1.0, 1.0)).length() < 0.1);
    }
}

#[test]
fn a_thousand_particles_react_at_the_well_mixed_rate() {
    let model = LinearModel { area_cm2: 100.0, ..model("") };
    assert_recovers(model.first_reactions(1000, 0, 0..400).rate_per_s(), model.well_mixed_rate_per_s(1000), 6000.0);
}

#[test]
fn the_default_step_agrees_with_the_papers() {
    for (words, particles) in [("model=fk", 4), ("model=fk", 20), ("model=lr", 4), ("model=lr", 20)] {
        let rate = |words: &str| model(words).first_reactions(particles, 0, 0..1500).rate_per_s().unwrap();
        let coarse = rate(words);
        let fine = rate(&format!("{words} particle_dt=0.00001"));
        assert!(coarse.low < fine.high && fine.low < coarse.high, "{words}, {particles}: {coarse:?} against {fine:?}");
    }
}

#[test]
#[ignore = "needs the reference data in SPIRAL_LAB_REFERENCE"]
fn rates_agree_with_the_authors() {
    let text = reference("particle-rates.csv");
    let rows: Vec<Vec<&str>> = text.lines().skip(1).map(|line| line.split(',').collect()).collect();
    for series in rows.chunk_by(|a, b| a[..2] == b[..2]) {
        let model = model(&format!("model={} a={}", series[0][0], series[0][1]));
        let ratio = |row: &Vec<&str>| {
            let ours = model.first_reactions(row[2].parse().unwrap(), 0, 0..1000).rate_per_s().unwrap();
            let theirs = row[3].parse::<f64>().unwrap();
            assert_near(ours.value, theirs, 4.0 * (ours.margin() / 1.96).hypot(0.05 * theirs));
            ours.value / theirs
        };
        let ratios: Vec<f64> = series.iter().filter(|row| row[2].parse::<u32>().unwrap() <= 40).map(ratio).collect();
        assert_near(ratios.iter().sum::<f64>() / 20.0, 1.0, 0.06);
    }
}

#[test]
fn the_power_laws_meet_table_two() {
    let counts: Vec<usize> = (2..=100).step_by(2).collect();
    // Luo-Rudy's nu at 25 cm2 lies 0.055 above the table, whose fastest rates are low, so it takes many trials to tell.
    for (words, trials) in [("model=fk", 400), ("model=lr particle_dt=0.00001", 1500)] {
        for column in Paper::of(words.parse::<Settings>().unwrap().model()).unwrap().particles {
            let law =
                RateCurve::simulate(LinearModel { area_cm2: column.area_cm2, ..model(words) }, &counts, 0, trials)
                    .law
                    .unwrap();
            assert_near(law.exponent.value, column.exponent.value, 0.06);
            assert_near(law.magnitude.value / column.magnitude.value, 1.0, 0.15);
        }
    }
}

#[test]
fn kappa_is_recovered_from_rates_that_it_made() {
    let truth = model("kappa=15");
    let counts = [6, 10, 14, 20];
    let measured = counts
        .map(|particles| truth.first_reactions(particles, 1, 0..2000))
        .map(|waits| Measurement { time_s: waits.total_s, annihilations: waits.reactions as f64 });
    let table = KappaTable::simulate(&model("kappa=40"), &counts, 2, 0..2000);
    assert_near(table.best_kappa_per_s(&measured).unwrap(), 15.0, 1.0);
    assert_eq!(table.best_kappa_per_s(&counts.map(|_| Measurement { time_s: 1e6, annihilations: 1.0 })), None);
}

#[test]
fn langevin_paths_give_both_closed_forms() {
    let oscillatory = Paper::of(Settings::default().model()).unwrap().oscillation();
    let linear = Oscillation { steady_cm2_per_s: 1.552 + 0.23, a1_cm2_per_s: 0.0, ..oscillatory };
    let omega = std::f64::consts::TAU / 0.11594;
    let closed_forms: [&dyn Fn(f64) -> f64; 2] =
        [&|t| 4.0 * (1.407 * t + 1.2822 / omega * ((omega * t - 0.541).sin() + 0.541_f64.sin()) + 0.23 * t), &|t| {
            4.0 * (1.552 + 0.23) * t
        }];
    for (oscillation, closed_form) in [oscillatory, linear].into_iter().zip(closed_forms) {
        let ensemble = langevin_ensemble(oscillation, 0.115, 300.0, 10_000, 0);
        assert_eq!((ensemble.msr.len(), ensemble.paths_at_zero), (60, 0));
        ensemble.msr.iter().for_each(|point| assert_recovers(Some(point.y), closed_form(point.x / 1000.0), 0.03));
    }
}

#[test]
fn twins_are_born_apart_repel_and_cannot_react_while_young() {
    // A law that falls steeply with density gives one birth at once, and then none for a long time.
    let births = Births { law: PowerLaw { exponent: -30.0, magnitude: 1e-39 }, r0_cm: 0.1, b_cm2_per_s: 1.0 };
    let mut population =
        Population::new(model("a=0 d=0 r=2.5 kappa=100000 particle_dt=0.0001"), births, 1, generator([0; 3]));
    let twins_range_cm = |population: &Population| {
        let young: Vec<Place> =
            population.particles().filter(|particle| particle.is_young).map(|particle| particle.place).collect();
        crate::geometry::Domain::torus(5.0, 5.0).distance_cm(young[0], young[1])
    };
    population.step();
    assert_near(twins_range_cm(&population), 0.2, 1e-5);
    (0..990).for_each(|_| population.step());
    // R^2 = (2 r0)^2 + 4 b t.
    assert_near(twins_range_cm(&population), (0.04 + 4.0 * 0.099_f64).sqrt(), 1e-3);
    let first_ids = |population: &Population| population.particles().filter(|particle| particle.id < 3).count();
    assert_eq!(first_ids(&population), 3);
    (0..20).for_each(|_| population.step());
    assert_eq!(first_ids(&population), 1);
}

#[test]
fn a_well_mixed_pair_with_no_creation_ends_as_the_chain_says() {
    let model = model("a=0 d=10 r=1 kappa=2 particle_dt=0.001");
    let rare = Births { law: PowerLaw { exponent: 0.0, magnitude: 1e-9 }, r0_cm: 0.1, b_cm2_per_s: 0.0 };
    let down = PowerLaw { exponent: 2.0, magnitude: model.well_mixed_rate_per_s(2) * 25.0 / 4.0 };
    let report = CreationReport::simulate(model, rare, 0, 600, 10);
    assert_recovers(report.termination_time_s, predict(down, rare.law, 25.0).unwrap().tau_from_two_s.unwrap(), 0.4);
    assert_near(report.mean_particles.unwrap().value, 2.0, 1e-9);
}
