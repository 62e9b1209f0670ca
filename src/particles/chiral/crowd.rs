//! Chiral particles in a rectangle, step by step.

use super::model::ChiralModel;
use crate::geometry::{Displacement, Domain, Edges, Outline, Place};
use crate::random::{Generator, exponential, normal};
use crate::statistics::Walker;
use rand::RngExt;

/// No more are born beyond this count.
const MOST_PARTICLES: usize = 400;
/// Between walls, a pair's places are drawn again until both lie inside. A box may be too small for that.
const PLACES_TRIED: usize = 30;

#[derive(Clone, Copy)]
struct Particle {
    walker: Walker,
    /// Inside the rectangle.
    place: Place,
    move_cm: Displacement,
    is_gone: bool,
}

/// The particles of one moment, in the order of their ids.
#[derive(Clone, Default)]
pub struct Crowd {
    particles: Vec<Particle>,
    next_id: u32,
}

impl Crowd {
    pub fn count(&self) -> usize {
        self.particles.len()
    }

    pub fn walkers(&self) -> impl Iterator<Item = Walker> {
        self.particles.iter().map(|particle| particle.walker)
    }

    fn add(&mut self, place: Place, chirality: i8) {
        let walker = Walker { id: self.next_id, place, chirality };
        self.particles.push(Particle { walker, place, move_cm: Displacement::ZERO, is_gone: false });
        self.next_id += 1;
    }
}

/// What one step took away.
#[derive(Clone, Copy, Default)]
pub struct Losses {
    pub annihilations: u64,
    pub at_walls: u64,
}

/// The births expected in one step.
#[derive(Clone, Copy)]
struct Expected {
    pairs: f64,
    at_walls: f64,
}

/// A model in a rectangle, with a time step.
pub struct Arena {
    model: ChiralModel,
    pub domain: Domain,
    pub dt_s: f64,
    /// By count.
    births: Vec<Expected>,
}

/// A Poisson draw with a small mean.
fn poisson(mean: f64, random: &mut Generator) -> usize {
    let mut left = mean;
    let is_within = |_: &usize| {
        left -= exponential(random);
        left > 0.0
    };
    (0..).take_while(is_within).count()
}

impl Arena {
    pub fn new(model: ChiralModel, outline: Outline, dt_s: f64) -> Self {
        let domain = Domain::from(outline);
        let area_cm2 = domain.area_cm2();
        let expected = |count: usize| {
            let per_cm = model.walls.map_or(0.0, |walls| walls.births.rate_per_s(count as f64 / area_cm2, 1.0));
            Expected {
                pairs: model.creation.rate_per_s(count as f64, area_cm2) * dt_s,
                at_walls: per_cm * domain.wall_length_cm() * dt_s,
            }
        };
        Self { births: (0..MOST_PARTICLES).map(expected).collect(), model, domain, dt_s }
    }

    pub fn has_walls(&self) -> bool {
        self.domain.outline().edges == Edges::NoFlux
    }

    fn random_place(&self, random: &mut Generator) -> Place {
        let outline = self.domain.outline();
        let shares: [f64; 2] = random.random();
        outline.origin() + Displacement::new(shares[0] * outline.width_cm, shares[1] * outline.height_cm)
    }

    /// About `count` particles at uniform places, as many of each chirality.
    pub fn scatter(&self, count: f64, random: &mut Generator) -> Crowd {
        let mut crowd = Crowd::default();
        for _ in 0..((0.5 * count).round() as usize).max(1) {
            crowd.add(self.random_place(random), 1);
            crowd.add(self.random_place(random), -1);
        }
        crowd
    }

    /// One Euler-Maruyama step. A crowd with no particles stays so.
    pub fn step(&self, crowd: &mut Crowd, random: &mut Generator) -> Losses {
        let annihilations = self.interact(&mut crowd.particles);
        let at_walls = if self.has_walls() { self.meet_walls(&mut crowd.particles, random) } else { 0 };
        if annihilations + at_walls > 0 {
            crowd.particles.retain(|particle| !particle.is_gone);
        }
        let jitter_cm = (2.0 * self.model.d_cm2_per_s * self.dt_s).sqrt();
        let rect = self.domain.outline().rect();
        for particle in &mut crowd.particles {
            let by = particle.move_cm + Displacement::new(normal(random), normal(random)) * jitter_cm;
            particle.move_cm = Displacement::ZERO;
            particle.walker.place += by;
            particle.place += by;
            if !rect.contains(particle.place) {
                self.bring_back(particle);
            }
        }
        if let Some(expected) = self.births.get(crowd.count()).filter(|_| crowd.count() > 0) {
            (0..poisson(expected.pairs, random)).for_each(|_| self.bear_pair(crowd, random));
            if self.has_walls() {
                (0..poisson(expected.at_walls, random)).for_each(|_| self.bear_at_wall(crowd, random));
            }
        }
        Losses { annihilations, at_walls }
    }

    /// Adds the forces to the particles' moves, marks the pairs that annihilate, and counts them.
    fn interact(&self, particles: &mut [Particle]) -> u64 {
        let range_cm2 = self.model.r_cm * self.model.r_cm;
        let strength_cm2 = self.model.a_cm2_per_s * self.dt_s;
        let mut annihilations = 0;
        for index in 1..particles.len() {
            let (earlier, later) = particles.split_at_mut(index);
            let own = &mut later[0];
            for other in earlier {
                let apart = self.domain.displacement(own.place, other.place);
                let sign = -f64::from(own.walker.chirality * other.walker.chirality);
                if apart.hypot2() < range_cm2 && sign > 0.0 && !own.is_gone && !other.is_gone {
                    own.is_gone = true;
                    other.is_gone = true;
                    annihilations += 1;
                }
                // The force stops growing at r, so that no step flings a pair apart.
                let pull = apart * (sign * strength_cm2 / apart.hypot2().max(range_cm2));
                own.move_cm += pull;
                other.move_cm -= pull;
            }
        }
        annihilations
    }

    /// The same between each particle and its four mirror images.
    fn meet_walls(&self, particles: &mut [Particle], random: &mut Generator) -> u64 {
        let ChiralModel { a_cm2_per_s, r_cm, walls, .. } = self.model;
        let rect = self.domain.outline().rect();
        let loss_per_step = walls.map_or(0.0, |walls| walls.loss_per_s * self.dt_s);
        let mut losses = 0;
        for particle in particles.iter_mut().filter(|particle| !particle.is_gone) {
            let Place { x, y } = particle.place;
            let to_images_cm = [x - rect.x0, rect.x1 - x, y - rect.y0, rect.y1 - y].map(|to_wall_cm| 2.0 * to_wall_cm);
            if to_images_cm.iter().any(|&cm| cm < r_cm) && exponential(random) < loss_per_step {
                particle.is_gone = true;
                losses += 1;
            }
            let [left, right, up, down] =
                to_images_cm.map(|cm| a_cm2_per_s * self.dt_s * cm / (cm * cm).max(r_cm * r_cm));
            particle.move_cm += Displacement::new(right - left, down - up);
        }
        losses
    }

    /// Brings back a particle that has left the rectangle: across the seam, or as its mirror image.
    fn bring_back(&self, particle: &mut Particle) {
        if !self.has_walls() {
            particle.place = self.domain.wrap(particle.place);
            return;
        }
        let rect = self.domain.outline().rect();
        let mirrored = |at: f64, low: f64, high: f64| (2.0 * at.clamp(low, high) - at).clamp(low, high);
        let Place { x, y } = particle.place;
        particle.place = Place::new(mirrored(x, rect.x0, rect.x1), mirrored(y, rect.y0, rect.y1));
        particle.walker.place = particle.place;
    }

    fn bear_pair(&self, crowd: &mut Crowd, random: &mut Generator) {
        let rect = self.domain.outline().rect();
        for _ in 0..PLACES_TRIED {
            let first = self.random_place(random);
            let angle = std::f64::consts::TAU * random.random::<f64>();
            let arm = Displacement::new(libm::cos(angle), libm::sin(angle)) * self.model.birth_cm;
            let second = self.domain.wrap(first + arm);
            if rect.contains(second) {
                crowd.add(first, 1);
                crowd.add(second, -1);
                return;
            }
        }
    }

    fn bear_at_wall(&self, crowd: &mut Crowd, random: &mut Generator) {
        let depth_cm = 0.5 * self.model.birth_cm;
        let rect = self.domain.outline().rect();
        let mut place = self.random_place(random);
        let mut inside = |low: f64, high: f64| if random.random() { low + depth_cm } else { high - depth_cm };
        let (x, y) = (inside(rect.x0, rect.x1), inside(rect.y0, rect.y1));
        if random.random::<f64>() * (rect.width() + rect.height()) < rect.width() {
            place.y = y;
        } else {
            place.x = x;
        }
        crowd.add(place, if random.random() { 1 } else { -1 });
    }
}
