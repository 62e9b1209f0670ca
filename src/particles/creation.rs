//! The LPM with creation and repulsion (Tyree, Reiss and Rappel, Chaos 35, 2025), which runs until no particle is left.
//!
//! Pairs are born at the rate W+(N), 2 r0 apart and away from other particles. For 0.1 s they cannot react, and repel
//! each other with the net coefficient b.

use super::LinearModel;
use super::swarm::Swarm;
use crate::geometry::{ClosePair, Displacement, Domain, Place};
use crate::random::{Generator, exponential};
use crate::statistics::{PowerLaw, YOUTH_MS};
use rand::RngExt;
use serde::{Deserialize, Serialize};

pub const MOST_PARTICLES: usize = 1000;
const YOUTH_S: f64 = YOUTH_MS / 1000.0;
/// A crowded sheet may have no clear spot. The last place tried then serves.
const PLACES_TRIED: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Births {
    pub law: PowerLaw,
    pub r0_cm: f64,
    pub b_cm2_per_s: f64,
}

/// The even count to start from: where well-mixed annihilation would balance creation.
pub fn starting_count(model: &LinearModel, births: &Births) -> usize {
    let balanced =
        |&count: &usize| model.well_mixed_rate_per_s(count) >= births.law.rate_per_s(count as f64, model.area_cm2);
    (2..400).step_by(2).find(balanced).unwrap_or(400)
}

/// What the swarm does not know about a particle.
#[derive(Clone, Copy)]
struct Identity {
    id: u32,
    /// The id of the particle that it was born with.
    twin: u32,
    grown_up_at_s: f64,
}

pub struct Particle {
    #[cfg(test)]
    pub id: u32,
    pub place: Place,
    /// It cannot react yet.
    pub is_young: bool,
}

pub struct Population {
    model: LinearModel,
    domain: Domain,
    births: Births,
    swarm: Swarm,
    identities: Vec<Identity>,
    random: Generator,
    next_id: u32,
    time_s: f64,
    /// What is left of the exponential draws for the next birth and the next reaction.
    until_birth: f64,
    until_reaction: f64,
    birth_rate_per_s: f64,
}

impl Population {
    /// Starts from grown particles at uniform places.
    pub fn new(model: LinearModel, births: Births, particles: usize, mut random: Generator) -> Self {
        let mut swarm = Swarm::new(&model);
        swarm.scatter(particles, &mut random);
        Self {
            model,
            domain: model.domain(),
            births,
            swarm,
            identities: (0..particles as u32).map(|id| Identity { id, twin: id, grown_up_at_s: 0.0 }).collect(),
            next_id: particles as u32,
            time_s: 0.0,
            until_birth: exponential(&mut random),
            until_reaction: exponential(&mut random),
            birth_rate_per_s: births.law.rate_per_s(particles as f64, model.area_cm2),
            random,
        }
    }

    /// Changes the parameters, and keeps the particles where they are.
    pub fn retune(&mut self, model: LinearModel, births: Births) {
        let mut swarm = Swarm::new(&model);
        (0..self.count()).for_each(|index| swarm.push(self.swarm.place(index)));
        self.model = model;
        self.domain = model.domain();
        self.births = births;
        self.swarm = swarm;
        self.refresh_birth_rate();
    }

    pub fn count(&self) -> usize {
        self.swarm.count()
    }

    pub fn time_s(&self) -> f64 {
        self.time_s
    }

    pub fn particles(&self) -> impl Iterator<Item = Particle> {
        (0..self.count()).map(|index| Particle {
            #[cfg(test)]
            id: self.identities[index].id,
            place: self.swarm.place(index),
            is_young: self.is_young(index),
        })
    }

    fn is_young(&self, index: usize) -> bool {
        self.time_s < self.identities[index].grown_up_at_s
    }

    fn refresh_birth_rate(&mut self) {
        self.birth_rate_per_s = self.births.law.rate_per_s(self.count() as f64, self.model.area_cm2);
    }

    /// One time step. An empty population stays empty.
    pub fn step(&mut self) {
        if self.count() == 0 {
            return;
        }
        let ready = if self.swarm.survey() > 0 { self.pairs_ready_to_react() } else { Vec::new() };
        self.repel_twins();
        self.swarm.drift(&mut self.random);
        self.time_s += self.model.dt_s;

        self.until_reaction -= self.model.kappa_per_s * ready.len() as f64 * self.model.dt_s;
        self.until_birth -= self.birth_rate_per_s * self.model.dt_s;
        if self.until_reaction < 0.0 && !ready.is_empty() {
            self.until_reaction = exponential(&mut self.random);
            for index in ready[self.random.random_range(0..ready.len() as u32) as usize] {
                self.swarm.swap_remove(index);
                self.identities.swap_remove(index);
            }
            self.refresh_birth_rate();
        }
        if self.until_birth < 0.0 && self.count() > 0 {
            self.until_birth = exponential(&mut self.random);
            self.give_birth();
        }
    }

    /// The grown pairs in reaction range, each with its higher index first.
    fn pairs_ready_to_react(&self) -> Vec<[usize; 2]> {
        let grown: Vec<usize> =
            (0..self.count()).filter(|&index| !self.is_young(index) && self.swarm.has_neighbour(index)).collect();
        let places: Vec<Place> = grown.iter().map(|&index| self.swarm.place(index)).collect();
        let mut pairs = Vec::new();
        self.domain.for_close_pairs(&places, &places, self.model.r_cm, |ClosePair { i, j, .. }| {
            if i > j {
                pairs.push([grown[i], grown[j]]);
            }
        });
        pairs
    }

    /// Undoes the attraction between young twins, and adds their repulsion.
    fn repel_twins(&mut self) {
        let strength_cm2 = (self.model.a_cm2_per_s + self.births.b_cm2_per_s) * self.model.dt_s;
        for first in 0..self.count() {
            let Identity { id, twin, .. } = self.identities[first];
            if id < twin
                && self.is_young(first)
                && let Some(second) = self.identities.iter().position(|other| other.id == twin)
            {
                let apart = self.domain.displacement(self.swarm.place(first), self.swarm.place(second));
                let push = apart * (strength_cm2 / apart.hypot2().max(f64::EPSILON));
                self.swarm.shift(first, push * -1.0);
                self.swarm.shift(second, push);
            }
        }
    }

    fn give_birth(&mut self) {
        if self.count() + 2 > MOST_PARTICLES {
            return;
        }
        let clearance_cm = self.births.r0_cm + self.model.r_cm;
        let mut centre = Place::default();
        for _ in 0..PLACES_TRIED {
            centre = self.swarm.random_place(&mut self.random);
            if self.particles().all(|other| self.domain.distance_cm(centre, other.place) > clearance_cm) {
                break;
            }
        }
        let angle = std::f64::consts::TAU * self.random.random::<f64>();
        let arm = Displacement::new(libm::cos(angle), libm::sin(angle)) * self.births.r0_cm;
        let ids = [self.next_id, self.next_id + 1];
        self.next_id += 2;
        for (place, id, twin) in [(centre + arm, ids[0], ids[1]), (centre - arm, ids[1], ids[0])] {
            self.swarm.push(place);
            self.identities.push(Identity { id, twin, grown_up_at_s: self.time_s + YOUTH_S });
        }
        self.refresh_birth_rate();
    }
}
