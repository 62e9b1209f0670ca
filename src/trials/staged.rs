//! A link's trial, with all that the link does to it. The page, `hash` and `trace` share this, and so its bits.

use super::electrodes::Electrodes;
use super::results::Results;
use super::trial::{Conclusion, Trial, TrialError};
use crate::settings::Settings;
use crate::tips::Changes;
use crate::tissue::{Schedule, Stimulus, Touch};

pub struct Staged {
    pub trial: Trial,
    schedule: Schedule,
    /// Whether it starts at rest, or has a stimulus before its conclusion. It is then no sample of undisturbed chaos.
    is_disturbed: bool,
    /// They read each frame before its stimuli.
    pub electrodes: Option<Electrodes>,
    /// None once another stimulus has followed it.
    pub last_shock_ms: Option<u64>,
}

impl Staged {
    /// With `has_electrodes`, the link's probe and ECG read every frame.
    pub fn new(settings: &Settings, number: u64, has_electrodes: bool) -> Self {
        let is_at_rest = settings.text("start") == "rest";
        let trial = if is_at_rest { Trial::at_rest(settings, number) } else { Trial::new(settings, number) };
        let schedule = settings.schedule();
        let electrodes = has_electrodes.then(|| Electrodes::new(settings, &trial.tissue.sheet));
        let mut staged =
            Self { is_disturbed: is_at_rest || !schedule.is_empty(), trial, schedule, electrodes, last_shock_ms: None };
        if is_at_rest {
            staged.read_and_stimulate();
        }
        staged
    }

    /// As [`Trial::step`].
    pub fn step(&mut self) -> Result<Option<Changes>, TrialError> {
        let changes = self.trial.step()?;
        if changes.is_some() {
            self.read_and_stimulate();
        }
        Ok(changes)
    }

    fn read_and_stimulate(&mut self) {
        let time_ms = self.trial.time_ms();
        if let Some(electrodes) = &mut self.electrodes {
            electrodes.read(&self.trial.tissue.sheet, time_ms);
        }
        let due: Vec<Stimulus> = self.schedule.due_at(time_ms).collect();
        due.into_iter().for_each(|stimulus| self.apply(stimulus));
    }

    fn apply(&mut self, stimulus: Stimulus) {
        self.trial.tissue.sheet.apply(stimulus);
        self.last_shock_ms = matches!(stimulus, Stimulus::Shock { .. }).then(|| self.trial.time_ms());
    }

    /// Stimulates now, or once the start has settled. Gives the time under which a link replays that.
    pub fn touch(&mut self, stimulus: Stimulus) -> u64 {
        let time_ms = self.trial.time_ms();
        self.is_disturbed |= !self.trial.is_over();
        self.schedule.touches.push(Touch { time_ms, stimulus });
        if !self.trial.is_settling() {
            self.apply(stimulus);
        }
        time_ms
    }

    pub fn is_touched(&self) -> bool {
        self.is_disturbed || !self.schedule.is_empty()
    }

    pub fn has_stimuli_ahead(&self) -> bool {
        self.schedule.has_more_after(self.trial.time_ms())
    }

    /// A touched trial has none, since the next stimulus may begin new waves.
    pub fn conclusion(&self) -> Option<&Conclusion> {
        self.trial.conclusion().filter(|_| !self.is_touched())
    }

    /// A disturbed trial stays out of the statistics.
    pub fn is_counted(&self) -> bool {
        !self.is_disturbed
    }

    pub fn results(&self) -> Option<Results> {
        self.is_counted().then(|| self.trial.results())
    }
}
