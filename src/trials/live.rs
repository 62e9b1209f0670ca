//! The trial on screen: what a frame shows, touches, and the particles that move beside it.

use super::replay::{Reel, Replay};
use super::results::Results;
use super::scene::{Count, Dot, Flash, Marker, Scene, Stimulus};
use super::trial::{Trial, TrialError};
use crate::geometry::{Domain, Place};
use crate::particles::{Births, LinearModel, Population, starting_count};
use crate::random::generator;
use crate::settings::Settings;
use crate::tips::{Changes, Track};
use crate::tissue::VoltageRange;

/// A trail is about one rotation long, in pieces of 2 ms at time scale 1.
const TRAIL_PIECES: usize = 60;
const TRAIL_PIECE_MS: f64 = 2.0;
const TOUCH_RADIUS_CM: f64 = 0.3;
/// Frames that the page has not yet asked for keep only this many of their flashes.
const MOST_FLASHES: usize = 200;
const MS_BETWEEN_REPLAYS: u64 = 150;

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
    trail_piece_ms: usize,
    is_touched: bool,
    annihilations: u64,
    creations: u64,
    flashes: Vec<Flash>,
    counts: Vec<Count>,
    reel: Option<Reel>,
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
            trail_piece_ms: (TRAIL_PIECE_MS * settings.model().windows.time_scale).ceil() as usize,
            is_touched: at_rest,
            annihilations: 0,
            creations: 0,
            flashes: Vec::new(),
            counts: Vec::new(),
            reel: None,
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
            self.counts.push(Count { time_ms, tips });
        }
        self.note(&changes);
        if let Some(reel) = &mut self.reel {
            let sheet = &self.trial.tissue.sheet;
            reel.record(sheet);
            let mut pairs = changes.annihilations.iter().filter(|_| time_ms >= self.next_replay_ms);
            if let Some(replay) = pairs.find_map(|pair| reel.replay(sheet, pair, self.trial.number(), time_ms)) {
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
            Stimulus::Touch { x_cm, y_cm } => self.domain.distance_cm(place, Place::new(x_cm, y_cm)) < TOUCH_RADIUS_CM,
            Stimulus::Patch { left_cm, top_cm, right_cm, bottom_cm } => {
                (left_cm..right_cm).contains(&place.x) && (top_cm..bottom_cm).contains(&place.y)
            }
            Stimulus::Shock => true,
        });
    }

    /// Filming costs time, so it runs only while a view shows replays.
    pub fn set_filming(&mut self, is_on: bool) {
        self.reel = is_on.then(|| self.reel.take().unwrap_or_default());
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
        let VoltageRange { low, high } = traits.shown_range;
        let level = (255.0 * (traits.tip_level - low) / (high - low)) as u8;
        let particles = self.companions.iter().flat_map(|companions| companions.population.particles());
        Scene {
            trial: self.trial.number(),
            time_ms: self.trial.time_ms(),
            outline: self.domain.outline(),
            shape: sheet.grid().shape(),
            shown_range: traits.shown_range,
            is_settling: self.trial.is_settling(),
            has_ended: self.trial.is_over(),
            is_touched: self.is_touched,
            excited_share: shades.iter().map(|&shade| u32::from(shade > level)).sum::<u32>() as f64
                / shades.len() as f64,
            annihilations: self.annihilations,
            creations: self.creations,
            tips: self.trial.tracks().iter().map(|track| Marker::of(track, track.tip.place)).collect(),
            particles: particles
                .map(|particle| Dot { x_cm: particle.place.x, y_cm: particle.place.y, is_newborn: particle.is_young })
                .collect(),
            flashes: std::mem::take(&mut self.flashes),
            counts: std::mem::take(&mut self.counts),
        }
    }

    /// Six numbers for each piece of trail: its two ends in cm, its age from 0 to 1, and its chirality.
    /// A piece that would cross the seam is left out.
    pub fn trails(&self) -> Vec<f32> {
        let trail_ms = TRAIL_PIECES * self.trail_piece_ms;
        let piece = |track: &Track, back: usize| {
            let [from, to] = [track.place_before(back)?, track.place_before(back + self.trail_piece_ms)?]
                .map(|place| self.domain.wrap(place));
            let numbers = [from.x, from.y, to.x, to.y, back as f64 / trail_ms as f64, track.tip.chirality.into()];
            (!self.domain.crosses_seam(from, to)).then(|| numbers.map(|number| number as f32))
        };
        let backs = || (0..trail_ms).step_by(self.trail_piece_ms);
        backs()
            .flat_map(|back| self.trial.tracks().iter().filter_map(move |track| piece(track, back)))
            .flatten()
            .collect()
    }
}
