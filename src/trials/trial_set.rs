//! Which trials a result holds.

use serde::{Deserialize, Serialize};

/// The trials `from..to` of one seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Span {
    pub seed: u64,
    pub from: u64,
    pub to: u64,
}

impl std::fmt::Display for Span {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.to - self.from {
            1 => write!(formatter, "trial {} of seed {}", self.from, self.seed),
            _ => write!(formatter, "trials {}..{} of seed {}", self.from, self.to, self.seed),
        }
    }
}

/// Sorted spans that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TrialSet(Vec<Span>);

impl TrialSet {
    /// Joins spans, or gives the trials that two of them share.
    pub fn of(spans: impl IntoIterator<Item = Span>) -> Result<Self, Span> {
        let mut sorted: Vec<Span> = spans.into_iter().filter(|span| span.from < span.to).collect();
        sorted.sort_unstable();
        let mut joined: Vec<Span> = Vec::new();
        for span in sorted {
            match joined.last_mut().filter(|last| last.seed == span.seed) {
                Some(last) if span.from < last.to => return Err(Span { to: span.to.min(last.to), ..span }),
                Some(last) if span.from == last.to => last.to = span.to,
                _ => joined.push(span),
            }
        }
        Ok(Self(joined))
    }

    pub fn single(span: Span) -> Self {
        Self(Vec::from_iter((span.from < span.to).then_some(span)))
    }

    pub fn spans(&self) -> &[Span] {
        &self.0
    }

    pub fn count(&self) -> u64 {
        self.0.iter().fold(0, |count, span| count.saturating_add(span.to - span.from))
    }

    pub fn holds(&self, seed: u64, trial: u64) -> bool {
        self.first_missing(seed, trial) != trial
    }

    /// The trials that alone are missing between two spans.
    pub fn single_gaps(&self) -> impl Iterator<Item = Span> {
        let gaps = self.0.windows(2).filter(|pair| pair[0].seed == pair[1].seed && pair[0].to + 1 == pair[1].from);
        gaps.map(|pair| Span { seed: pair[0].seed, from: pair[0].to, to: pair[1].from })
    }

    /// Both sets, or the trials that they share.
    pub fn joined(&self, other: &Self) -> Result<Self, Span> {
        Self::of(self.0.iter().chain(&other.0).copied())
    }

    /// The first trial of the seed, from `trial` on, that the set lacks.
    pub fn first_missing(&self, seed: u64, trial: u64) -> u64 {
        self.0
            .iter()
            .find(|span| span.seed == seed && (span.from..span.to).contains(&trial))
            .map_or(trial, |span| span.to)
    }
}
