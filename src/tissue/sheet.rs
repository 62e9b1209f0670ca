//! A sheet of tissue: du/dt = D_u lap(u) - I_ion, by forward Euler on a five-point stencil.

use super::bands;
use super::cell::{CellModel, Kernel, Traits, VoltageRange};
use super::diffusion::Conduction;
use super::field::Field;
use super::floor::STEPS_BETWEEN_LIFTS;
use super::grid::{Grid, Health};
use super::stimulus::Stimulus;
use crate::geometry::Place;

pub struct Sheet {
    grid: Grid,
    traits: &'static Traits,
    kernel: Box<dyn Kernel>,
    conduction: Conduction,
    voltage: Field,
    next_voltage: Field,
    steps_until_lift: usize,
}

impl Sheet {
    pub fn at_rest(model: &dyn CellModel, grid: Grid) -> Self {
        let traits = model.traits();
        let mut voltage = Field::filled(grid.shape(), traits.rest[0] as f32);
        grid.shape().cells().filter(|&(x, y)| !grid.is_living(x, y)).for_each(|(x, y)| voltage.set(x, y, 0.0));
        voltage.fill_ghosts(grid.domain().outline().edges);
        let kernel = model.kernel(&grid);
        Self {
            conduction: Conduction::of(&grid),
            grid,
            traits,
            kernel,
            next_voltage: voltage.clone(),
            voltage,
            steps_until_lift: STEPS_BETWEEN_LIFTS,
        }
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    pub fn traits(&self) -> &'static Traits {
        self.traits
    }

    /// The voltage, with its ghosts up to date. That of a dead cell is 0.
    pub fn voltage(&self) -> &Field {
        &self.voltage
    }

    pub fn advance(&mut self, steps: u64) {
        let edges = self.grid.domain().outline().edges;
        let is_large = size_of::<f32>() * self.traits.rest.len() * self.grid.shape().count() >= bands::LEAST_BYTES;
        let mut steps_left = steps;
        while steps_left > 0 {
            let most_steps = if is_large { steps_left.min(self.steps_until_lift as u64) as usize } else { 1 };
            let taken = bands::advance(
                &mut self.voltage,
                &mut self.next_voltage,
                edges,
                most_steps,
                &mut |strips, from, to| {
                    self.kernel.step(&self.conduction, strips, from, to);
                },
            );
            steps_left -= taken as u64;
            self.steps_until_lift -= taken;
            if self.steps_until_lift == 0 {
                self.steps_until_lift = STEPS_BETWEEN_LIFTS;
                self.kernel.lift_decaying(&mut self.voltage);
                self.voltage.fill_ghosts(edges);
            }
        }
    }

    /// A cell's variables, in the order of [`Traits::variables`]. A dead cell gives those of rest.
    pub fn cell(&self, x: usize, y: usize) -> impl Iterator<Item = f32> {
        let index = self.voltage.index(x, y);
        let is_living = self.grid.is_living(x, y);
        self.traits.rest.iter().enumerate().map(move |(variable, &rest)| match variable {
            _ if !is_living => rest as f32,
            0 => self.voltage.get(x, y),
            _ => self.kernel.variable(index, variable),
        })
    }

    /// Gives every living cell the variables that `state_at(x, y)` returns.
    pub fn set_cells<'a>(&mut self, state_at: impl Fn(usize, usize) -> &'a [f32]) {
        for (x, y) in self.grid.shape().cells().filter(|&(x, y)| self.grid.is_living(x, y)) {
            let state = state_at(x, y);
            self.voltage.set(x, y, state[0]);
            for (variable, &value) in state.iter().enumerate().skip(1) {
                self.kernel.set_variable(self.voltage.index(x, y), variable, value);
            }
        }
        self.voltage.fill_ghosts(self.grid.domain().outline().edges);
    }

    /// Depolarises the cells whose centres are `chosen`. Refractory cells fall back, and recovered ones fire.
    pub fn stimulate(&mut self, chosen: impl Fn(Place) -> bool) {
        self.raise(self.traits.stimulus_level, &chosen);
    }

    pub fn apply(&mut self, stimulus: Stimulus) {
        match stimulus {
            Stimulus::At(site) => {
                let domain = self.grid.domain().clone();
                self.stimulate(|place| site.holds(place, &domain));
            }
            Stimulus::Shock { strength } => {
                let full = f64::from(self.traits.stimulus_level);
                self.raise((full - (1.0 - strength) * (full - self.traits.rest[0])) as f32, &|_| true);
            }
        }
    }

    fn raise(&mut self, level: f32, chosen: &dyn Fn(Place) -> bool) {
        for (x, y) in self.grid.shape().cells() {
            if self.grid.is_living(x, y) && chosen(self.grid.centre(x, y)) {
                self.voltage.set(x, y, self.voltage.get(x, y).max(level));
            }
        }
        self.voltage.fill_ghosts(self.grid.domain().outline().edges);
    }

    /// Whether a living cell is above the tips' level.
    pub fn is_excited(&self) -> bool {
        self.grid
            .shape()
            .cells()
            .any(|(x, y)| self.voltage.get(x, y) > self.traits.tip_level && self.grid.is_living(x, y))
    }

    /// Whether a voltage is no number, or far outside what a cell can reach.
    pub fn has_blown_up(&self) -> bool {
        let limit = self.traits.sane_limit;
        // No early exit, so that the loop vectorises.
        !self.voltage.rows().all(|row| row.iter().fold(true, |sane, value| sane & (value.abs() < limit)))
    }

    /// FNV-1a over the bits of every variable of every cell. Equal hashes show equal runs.
    pub fn state_hash(&self) -> String {
        let bytes = self.grid.shape().cells().flat_map(|(x, y)| self.cell(x, y)).flat_map(f32::to_le_bytes);
        format!("{:016x}", crate::hash::fnv1a(bytes))
    }

    /// The voltage of each cell, row by row, as 1 to 255 along the colour bar. A dead cell is 0.
    pub fn shade_into(&self, shades: &mut Vec<u8>) {
        let VoltageRange { low, high } = self.traits.shown_range;
        let scale = 255.0 / (high - low);
        shades.clear();
        for row in self.voltage.rows() {
            // Adding 2^23 leaves the rounded value in the low byte; unlike a cast, that vectorises.
            shades.extend(
                row.iter().map(|value| (((value - low) * scale).clamp(1.0, 255.0) + 8_388_608.0).to_bits() as u8),
            );
        }
        for (shade, &health) in shades.iter_mut().zip(self.grid.health().unwrap_or_default()) {
            *shade *= u8::from(health == Health::Living);
        }
    }
}
