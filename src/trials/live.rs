//! The trial on screen: what a frame shows, and what is computed beside it for a view.

use super::companions::Companions;
use super::electrodes::{Electrodes, Sample};
use super::replay::{Reel, Replay};
use super::scene::{Count, Dot, Flash, Marker, Readings, Scene};
use super::staged::Staged;
use super::trial::TrialError;
use crate::geometry::Domain;
use crate::particles::{Births, LinearModel};
use crate::settings::Settings;
use crate::tips::{Changes, Track};
use crate::tissue::{Beat, VoltageRange};

/// A trail is about one rotation long, in pieces of 2 ms at time scale 1.
const TRAIL_PIECES: usize = 60;
const TRAIL_PIECE_MS: f64 = 2.0;
/// Frames that the page has not yet asked for keep only this many of their flashes.
const MOST_FLASHES: usize = 200;
/// And this many of their samples.
const MOST_SAMPLES: usize = 60_000;
/// A cell is near rest within this share of the way to the tips' level.
const NEAR_REST: f32 = 0.15;
const MS_BETWEEN_REPLAYS: u64 = 150;

pub struct Live {
    pub staged: Staged,
    domain: Domain,
    trail_piece_ms: usize,
    annihilations: u64,
    creations: u64,
    flashes: Vec<Flash>,
    counts: Vec<Count>,
    samples: Vec<Sample>,
    beats: Vec<Beat>,
    latest_beat: Option<Beat>,
    reel: Option<Reel>,
    replay: Option<Replay>,
    next_replay_ms: u64,
    companions: Option<Companions>,
}

impl Live {
    pub fn new(settings: &Settings, number: u64, has_electrodes: bool) -> Self {
        let mut live = Self {
            staged: Staged::new(settings, number, has_electrodes),
            domain: settings.grid().domain().clone(),
            trail_piece_ms: (TRAIL_PIECE_MS * settings.model().windows.time_scale).ceil() as usize,
            annihilations: 0,
            creations: 0,
            flashes: Vec::new(),
            counts: Vec::new(),
            samples: Vec::new(),
            beats: Vec::new(),
            latest_beat: None,
            reel: None,
            replay: None,
            next_replay_ms: 0,
            companions: None,
        };
        live.note_readings();
        live
    }

    pub fn step(&mut self) -> Result<(), TrialError> {
        let tips_before = self.staged.trial.tracks().len();
        let Some(changes) = self.staged.step()? else { return Ok(()) };
        let time_ms = self.staged.trial.time_ms();
        let tips = self.staged.trial.tracks().len();
        if tips != tips_before {
            self.counts.push(Count { time_ms, tips });
        }
        self.note(&changes);
        self.note_readings();
        if let Some(reel) = &mut self.reel {
            let sheet = &self.staged.trial.tissue.sheet;
            reel.record(sheet);
            let mut pairs = changes.annihilations.iter().filter(|_| time_ms >= self.next_replay_ms);
            if let Some(replay) = pairs.find_map(|pair| reel.replay(sheet, pair, self.staged.trial.number(), time_ms)) {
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

    fn note_readings(&mut self) {
        let Some(electrodes) = &self.staged.electrodes else { return };
        if self.samples.len() == 2 * MOST_SAMPLES {
            self.samples.drain(..MOST_SAMPLES);
        }
        self.samples.extend(electrodes.latest);
        if electrodes.meter.beat() != self.latest_beat {
            self.latest_beat = electrodes.meter.beat();
            self.beats.extend(self.latest_beat);
        }
    }

    /// Puts the electrodes where the settings have them. The probe's beats are measured afresh.
    pub fn move_electrodes(&mut self, settings: &Settings) {
        self.staged.electrodes = Some(Electrodes::new(settings, &self.staged.trial.tissue.sheet));
        self.samples.clear();
        self.beats.clear();
    }

    /// Three numbers for each frame since the last call: its time, the probe's voltage and the ECG.
    pub fn take_samples(&mut self) -> Vec<f64> {
        self.samples.drain(..).flat_map(|it| [it.time_ms as f64, it.voltage.into(), it.ecg.into()]).collect()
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
            Some(companions) => companions.retuned(model, births),
            None => Companions::populate(model, births, self.staged.trial.number()),
        });
    }

    /// The scene, and the shade of each cell.
    pub fn take_scene(&mut self, shades: &mut Vec<u8>) -> Scene {
        let sheet = &self.staged.trial.tissue.sheet;
        sheet.shade_into(shades);
        let traits = sheet.traits();
        let VoltageRange { low, high } = traits.shown_range;
        let cells_above = |voltage: f32| {
            let level = (255.0 * (voltage - low) / (high - low)) as u8;
            shades.iter().map(|&shade| u32::from(shade > level)).sum::<u32>()
        };
        let rest = traits.rest[0] as f32;
        let conclusion = self.staged.conclusion();
        let particles = self.companions.iter().flat_map(|companions| companions.population.particles());
        Scene {
            trial: self.staged.trial.number(),
            time_ms: self.staged.trial.time_ms(),
            outline: self.domain.outline(),
            shape: sheet.grid().shape(),
            shown_range: traits.shown_range,
            is_settling: self.staged.trial.is_settling(),
            outcome: conclusion.map(|conclusion| conclusion.outcome),
            lasted_ms: conclusion.map_or(0, |conclusion| conclusion.lasted_ms),
            is_touched: self.staged.is_touched(),
            is_counted: self.staged.is_counted(),
            has_stimuli_ahead: self.staged.has_stimuli_ahead(),
            last_shock_ms: self.staged.last_shock_ms,
            circling_ms: self.staged.trial.circling_ms(),
            excited_share: f64::from(cells_above(traits.tip_level)) / f64::from(cells_above(low).max(1)),
            is_quiet: cells_above(rest + NEAR_REST * (traits.tip_level - rest)) == 0,
            readings: self.staged.electrodes.as_ref().map(|electrodes| Readings {
                probe: electrodes.probe.into(),
                electrode: electrodes.electrode.into(),
                beats: std::mem::take(&mut self.beats),
            }),
            annihilations: self.annihilations,
            creations: self.creations,
            tips: self.staged.trial.tracks().iter().map(|track| Marker::of(track, track.tip.place)).collect(),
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
            .flat_map(|back| self.staged.trial.tracks().iter().filter_map(move |track| piece(track, back)))
            .flatten()
            .collect()
    }
}
