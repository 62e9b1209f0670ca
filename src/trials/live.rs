//! The trial on screen: what a frame shows, touches, and the particles that move beside it.

use super::replay::{Film, Replay};
use super::results::Results;
use super::trial::{Trial, TrialError};
use crate::geometry::{Domain, Place};
use crate::particles::{Births, LinearModel, Population, starting_count};
use crate::random::generator;
use crate::settings::Settings;
use crate::tips::{Changes, Track};
use serde::{Deserialize, Serialize};

pub const TRAIL_MS: usize = 120;
const TRAIL_STEP_MS: usize = 2;
const TOUCH_RADIUS_CM: f64 = 0.3;
/// Frames that the page has not yet asked for keep only this many of their flashes.
const MOST_FLASHES: usize = 200;
const MS_BETWEEN_REPLAYS: u64 = 150;

#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Stimulus {
    /// A small disc at (x, y) in cm.
    Touch([f64; 2]),
    /// Left, top, right and bottom, in cm.
    Patch([f64; 4]),
    /// The whole sheet.
    Shock,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Marker {
    pub id: u32,
    pub x_cm: f64,
    pub y_cm: f64,
    /// For a particle, 0 once it is grown and 1 while it is newborn.
    pub chirality: i8,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Flash {
    pub x_cm: f64,
    pub y_cm: f64,
    pub is_birth: bool,
}

/// All of a frame but its pictures.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Scene {
    pub trial: u64,
    pub time_ms: u64,
    pub side_cells: usize,
    pub side_cm: f64,
    pub shown_range: [f32; 2],
    pub is_settling: bool,
    pub has_ended: bool,
    pub is_touched: bool,
    /// The share of the cells above the tips' level.
    pub excited_share: f64,
    pub annihilations: u64,
    pub creations: u64,
    pub tips: Vec<Marker>,
    pub particles: Vec<Marker>,
    /// The events since the last scene.
    pub flashes: Vec<Flash>,
    /// (time in ms, tips) at each change since the last scene.
    pub counts: Vec<[u64; 2]>,
}

struct Companions {
    population: Population,
    model: LinearModel,
    births: Births,
    restarts: u64,
    /// The particles' time that is owed to the tissue's clock.
    owed_s: f64,
}

impl Companions {
    fn populate(model: LinearModel, births: Births, restarts: u64) -> Self {
        let population = Population::new(model, births, starting_count(&model, &births), generator([0, restarts, 0]));
        Self { population, model, births, restarts, owed_s: 0.0 }
    }

    fn advance_one_ms(&mut self) {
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

pub struct Live {
    pub trial: Trial,
    domain: Domain,
    is_touched: bool,
    annihilations: u64,
    creations: u64,
    flashes: Vec<Flash>,
    counts: Vec<[u64; 2]>,
    film: Option<Film>,
    replay: Option<Replay>,
    next_replay_ms: u64,
    companions: Option<Companions>,
}

impl Live {
    pub fn new(settings: &Settings, number: u64) -> Self {
        let at_rest = settings.text("start") == "rest";
        Self {
            trial: if at_rest { Trial::at_rest(settings, number) } else { Trial::new(settings, number) },
            domain: settings.grid().domain().clone(),
            is_touched: at_rest,
            annihilations: 0,
            creations: 0,
            flashes: Vec::new(),
            counts: Vec::new(),
            film: None,
            replay: None,
            next_replay_ms: 0,
            companions: None,
        }
    }

    pub fn step(&mut self) -> Result<(), TrialError> {
        let tips_before = self.trial.tracks().len();
        let Some(changes) = self.trial.step()? else { return Ok(()) };
        let time_ms = self.trial.time_ms();
        let tips = self.trial.tracks().len();
        if tips != tips_before {
            self.counts.push([time_ms, tips as u64]);
        }
        self.note(&changes);
        if let Some(film) = &mut self.film {
            let sheet = &self.trial.tissue.sheet;
            film.record(sheet);
            let mut pairs = changes.annihilations.iter().filter(|_| time_ms >= self.next_replay_ms);
            if let Some(replay) = pairs.find_map(|pair| film.replay(sheet, pair, self.trial.number(), time_ms)) {
                self.replay = Some(replay);
                self.next_replay_ms = time_ms + MS_BETWEEN_REPLAYS;
            }
        }
        self.companions.iter_mut().for_each(Companions::advance_one_ms);
        Ok(())
    }

    fn note(&mut self, changes: &Changes) {
        self.annihilations += changes.annihilations.len() as u64;
        self.creations += changes.creations.len() as u64;
        for (pairs, lone, is_birth) in
            [(&changes.annihilations, &changes.lone_deaths, false), (&changes.creations, &changes.lone_births, true)]
        {
            let of_pairs = pairs.iter().map(|[first, second]| self.domain.midpoint(first.tip.place, second.tip.place));
            let places = of_pairs.chain(lone.iter().map(|track| track.tip.place));
            self.flashes.extend(places.map(|place| Flash { x_cm: place.x, y_cm: place.y, is_birth }));
        }
        self.flashes.drain(..self.flashes.len().saturating_sub(MOST_FLASHES));
    }

    pub fn stimulate(&mut self, stimulus: Stimulus) {
        self.is_touched = true;
        self.trial.tissue.sheet.stimulate(|place| match stimulus {
            Stimulus::Touch([x, y]) => self.domain.distance_cm(place, Place::new(x, y)) < TOUCH_RADIUS_CM,
            Stimulus::Patch([left, top, right, bottom]) => {
                (left..right).contains(&place.x) && (top..bottom).contains(&place.y)
            }
            Stimulus::Shock => true,
        });
    }

    /// Filming costs time, so it runs only while a view shows replays.
    pub fn set_filming(&mut self, is_on: bool) {
        self.film = is_on.then(|| self.film.take().unwrap_or_default());
    }

    pub fn take_replay(&mut self) -> Option<Replay> {
        self.replay.take()
    }

    /// Starts, retunes or stops the particles.
    pub fn set_particles(&mut self, wanted: Option<(LinearModel, Births)>) {
        self.companions = wanted.map(|(model, births)| match self.companions.take() {
            Some(mut companions) => {
                companions.population.retune(model, births);
                Companions { model, births, ..companions }
            }
            None => Companions::populate(model, births, self.trial.number()),
        });
    }

    /// A touched trial stays out of the statistics.
    pub fn results(&self) -> Option<Results> {
        (!self.is_touched).then(|| self.trial.results())
    }

    /// The scene, and the shade of each cell.
    pub fn take_scene(&mut self, shades: &mut Vec<u8>) -> Scene {
        let sheet = &self.trial.tissue.sheet;
        sheet.shade_into(shades);
        let traits = sheet.traits();
        let side_cells = sheet.grid().shape().columns;
        let [low, high] = traits.shown_range;
        let level = (255.0 * (traits.tip_level - low) / (high - low)) as u8;
        let marker = |id: u32, place: Place, chirality: i8| Marker { id, x_cm: place.x, y_cm: place.y, chirality };
        let particles = self.companions.iter().flat_map(|companions| companions.population.particles());
        Scene {
            trial: self.trial.number(),
            time_ms: self.trial.time_ms(),
            side_cells,
            side_cm: self.domain.outline().width_cm,
            shown_range: traits.shown_range,
            is_settling: self.trial.is_settling(),
            has_ended: self.trial.has_ended(),
            is_touched: self.is_touched,
            excited_share: shades.iter().map(|&shade| u32::from(shade > level)).sum::<u32>() as f64
                / shades.len() as f64,
            annihilations: self.annihilations,
            creations: self.creations,
            tips: self
                .trial
                .tracks()
                .iter()
                .map(|track| marker(track.id, track.tip.place, track.tip.chirality))
                .collect(),
            particles: particles
                .map(|particle| marker(particle.id, particle.place, particle.is_young.into()))
                .collect(),
            flashes: std::mem::take(&mut self.flashes),
            counts: std::mem::take(&mut self.counts),
        }
    }

    /// Six numbers for each piece of trail: its two ends in cm, its age from 0 to 1, and its chirality.
    /// A piece that would cross the seam is left out.
    pub fn trails(&self) -> Vec<f32> {
        let piece = |track: &Track, back: usize| {
            let [from, to] = [track.place_before(back)?, track.place_before(back + TRAIL_STEP_MS)?]
                .map(|place| self.domain.wrap(place));
            let numbers = [from.x, from.y, to.x, to.y, back as f64 / TRAIL_MS as f64, track.tip.chirality.into()];
            (!self.domain.crosses_seam(from, to)).then(|| numbers.map(|number| number as f32))
        };
        let backs = || (0..TRAIL_MS).step_by(TRAIL_STEP_MS);
        backs()
            .flat_map(|back| self.trial.tracks().iter().filter_map(move |track| piece(track, back)))
            .flatten()
            .collect()
    }
}
