//! Runs frames that were read from a file through the same linking and statistics as a simulation.

use crate::hash::fnv1a;
use crate::settings::Settings;
use crate::settings::table::LARGEST_WHOLE;
use crate::statistics::{Conditions, Observer, Statistics};
use crate::tips::{Changes, Tip, Track};
use crate::trials::results::{Results, Source};
use crate::trials::{Span, TrialSet};

/// How a frame follows the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequel {
    /// This many frames later, near enough to link the tips.
    After(u64),
    /// In the same trial, but after a gap that no track can cross.
    AfterGap,
    /// As the first frame of the trial with this number.
    NewTrial(u64),
}

pub struct Analysis {
    settings: Settings,
    conditions: Conditions,
    observer: Option<Observer>,
    /// Places the next observation among the jackknife's groups.
    observation: u64,
    trial_is_counted: bool,
    trials: u64,
    statistics: Statistics,
    /// Stands for the seed, so that one log cannot be merged in twice.
    fingerprint: u64,
}

impl Analysis {
    pub fn new(settings: &Settings, conditions: Conditions) -> Self {
        Self {
            settings: settings.tissue(),
            conditions,
            observer: None,
            observation: 0,
            trial_is_counted: false,
            trials: 0,
            statistics: Statistics::default(),
            fingerprint: 0,
        }
    }

    fn close(&mut self) {
        if let Some(observer) = self.observer.take() {
            self.statistics.merge(&observer.statistics());
            self.observation += 1;
        }
    }

    /// The trials that have had tips.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    pub fn tracks(&self) -> &[Track] {
        self.observer.as_ref().map_or(&[], Observer::tracks)
    }

    /// Takes the next frame. A frame with no tips ends the trial.
    pub fn frame(&mut self, sequel: Sequel, tips: Vec<Tip>) -> Changes {
        let step = match sequel {
            Sequel::After(frames) if self.observer.is_some() => frames,
            Sequel::After(_) | Sequel::AfterGap => {
                self.close();
                1
            }
            Sequel::NewTrial(number) => {
                self.close();
                self.observation = number;
                self.trial_is_counted = false;
                1
            }
        };
        if tips.is_empty() {
            let changes = self.observer.as_mut().map(|observer| observer.observe(tips, step));
            self.close();
            self.trial_is_counted = false;
            return changes.unwrap_or_default();
        }
        if !self.trial_is_counted {
            self.trial_is_counted = true;
            self.trials += 1;
        }
        // A sum, so that the order of the rows does not matter.
        let hashes = tips.iter().map(|tip| fnv1a((tip.place.x + 31.0 * tip.place.y).to_le_bytes()));
        self.fingerprint = hashes.fold(self.fingerprint, u64::wrapping_add);
        let observer = self.observer.get_or_insert_with(|| Observer::new(self.conditions.clone(), self.observation));
        observer.observe(tips, step)
    }

    pub fn finish(mut self) -> Results {
        self.close();
        let fingerprint = self.fingerprint & LARGEST_WHOLE;
        Results {
            source: Source::TipLog,
            protocol: self.conditions.protocol,
            trials: TrialSet::single(Span { seed: fingerprint, from: 0, to: self.trials }),
            statistics: self.statistics.of_recording(fingerprint),
            cut: None,
            ..Results::empty(&self.settings)
        }
    }
}
