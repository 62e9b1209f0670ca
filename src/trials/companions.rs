//! The particles that move beside the tissue on screen.

use crate::particles::{Births, LinearModel, Population, starting_count};
use crate::random::generator;

pub struct Companions {
    pub population: Population,
    model: LinearModel,
    births: Births,
    restarts: u64,
    /// The particles' time that is owed to the tissue's clock.
    owed_s: f64,
}

impl Companions {
    pub fn populate(model: LinearModel, births: Births, restarts: u64) -> Self {
        let population = Population::new(model, births, starting_count(&model, &births), generator([0, restarts, 0]));
        Self { population, model, births, restarts, owed_s: 0.0 }
    }

    pub fn retuned(mut self, model: LinearModel, births: Births) -> Self {
        self.population.retune(model, births);
        Self { model, births, ..self }
    }

    pub fn advance_one_ms(&mut self) {
        if self.population.count() == 0 {
            *self = Self::populate(self.model, self.births, self.restarts + 1);
        }
        self.owed_s += 0.001;
        while self.owed_s > 0.5 * self.model.dt_s {
            self.population.step();
            self.owed_s -= self.model.dt_s;
        }
    }
}
