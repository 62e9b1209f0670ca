//! The particles' mean time to an ending, by forward flux sampling (Allen, Warren and ten Wolde, 2005).
//!
//! An ending is rare, so it is reached in stages. A long run gives how often the count first falls to a level below the
//! usual one. From the crowds kept there, short runs give the chance of falling a step further before the count
//! recovers, and so on down to 0. The crowds keep their places, so nothing assumes that the count carries the state.

use super::crowd::{Arena, Crowd};
use crate::random::Generator;
use rand::RngExt;

/// Counts the cost of steps in pairs of particles, and runs out.
struct Budget(u64);

impl Budget {
    /// The constant stands for the random draws.
    fn step(&mut self, arena: &Arena, crowd: &mut Crowd, random: &mut Generator) -> Option<()> {
        self.0 = self.0.checked_sub((crowd.count() * (crowd.count() + 8) / 2) as u64)?;
        arena.step(crowd, random);
        Some(())
    }
}

/// Endings that are too rare for this much work, for each crowd that a stage keeps, are given up.
const MOST_WORK_PER_CROWD: u64 = 4_000_000;

impl Arena {
    /// log10 of the time in s, from `usual_count` particles. Each stage runs until it has kept `crowds`.
    pub fn log10_tau(&self, usual_count: f64, crowds: usize, random: &mut Generator) -> Option<f64> {
        let mut budget = Budget(MOST_WORK_PER_CROWD * crowds as u64);
        let stride = if self.has_walls() { 1 } else { 2 };
        let mut crowd = self.scatter(usual_count, random);
        let recovered = crowd.count();
        let mut level = recovered.saturating_sub(4);

        let mut kept: Vec<Crowd> = Vec::new();
        let mut steps = 0_u64;
        let mut has_recovered = true;
        while kept.len() < crowds {
            budget.step(self, &mut crowd, random)?;
            steps += 1;
            if crowd.count() <= level && has_recovered {
                kept.push(crowd.clone());
                has_recovered = false;
            }
            if crowd.count() == 0 {
                crowd = self.scatter(usual_count, random);
            }
            has_recovered |= crowd.count() >= recovered;
        }
        let mut log10_tau = libm::log10(steps as f64 * self.dt_s / crowds as f64);

        while level > 0 {
            level -= stride;
            let starts = std::mem::take(&mut kept);
            let mut tries = 0_u64;
            while kept.len() < crowds {
                let mut crowd = starts[random.random_range(0..crowds as u32) as usize].clone();
                while (level + 1..recovered).contains(&crowd.count()) {
                    budget.step(self, &mut crowd, random)?;
                }
                tries += 1;
                if crowd.count() <= level {
                    kept.push(crowd);
                }
            }
            log10_tau += libm::log10(tries as f64 / crowds as f64);
        }
        Some(log10_tau)
    }
}
