//! A slab's table has each filament once in every layer. Read as one sheet, it would have that many times the tips.

use super::label::Label;
use super::values::is_missing;
use super::warning::LogWarning;
use crate::formats::cells::Cells;
use crate::formats::read_error::FileFault;
use crate::formats::text::lossy;
use std::collections::BTreeMap;

/// Further layers are not noted. So many would have overlapped already.
const MOST_LAYERS: usize = 100_000;
const MOST_LAYERS_NAMED: usize = 8;

/// When a layer of one run was first and last seen.
#[derive(Clone, Copy)]
struct Span {
    from_ms: f64,
    to_ms: f64,
}

pub struct Layers {
    label: Label,
    heading: String,
    chosen: Option<String>,
    /// By the run's index and the layer's name.
    spans: BTreeMap<(u32, String), Span>,
    has_met_chosen: bool,
}

/// One spelling for 1, 1.0 and 1.00.
fn name_of(cell: &str) -> String {
    cell.replace(',', ".").parse::<f64>().map_or_else(|_| cell.into(), |number| (number + 0.0).to_string())
}

impl Layers {
    pub fn new(index: usize, heading: &str, chosen: Option<&str>) -> Self {
        Self {
            label: Label::new(index, b""),
            heading: heading.into(),
            chosen: chosen.map(name_of),
            spans: BTreeMap::new(),
            has_met_chosen: false,
        }
    }

    /// Goes on to a row, and tells whether to read it.
    pub fn keeps(&mut self, cells: &Cells) -> bool {
        self.label.read(cells);
        let cell = &self.label.value;
        is_missing(cell) || self.chosen.as_ref().is_none_or(|chosen| *chosen == name_of(&lossy(cell)))
    }

    /// The run and the time of that row.
    pub fn note(&mut self, run: u32, time_ms: f64) {
        let cell = &self.label.value;
        if is_missing(cell) {
            return;
        }
        let name = name_of(&lossy(cell));
        self.has_met_chosen |= self.chosen.as_ref() == Some(&name);
        if self.spans.len() < MOST_LAYERS {
            let span = self.spans.entry((run, name)).or_insert(Span { from_ms: time_ms, to_ms: time_ms });
            span.from_ms = span.from_ms.min(time_ms);
            span.to_ms = span.to_ms.max(time_ms);
        }
    }

    /// The first few, in the order of their numbers.
    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<&String> = self.spans.keys().map(|(_, name)| name).collect();
        let number = |name: &str| name.parse().unwrap_or(f64::INFINITY);
        names.sort_by(|a, b| number(a).total_cmp(&number(b)).then(a.cmp(b)));
        names.dedup();
        names.into_iter().take(MOST_LAYERS_NAMED).cloned().collect()
    }

    /// For runs that were told apart by their times alone, and so may be the layers of one slab.
    pub fn warning_of_runs(&self) -> Option<LogWarning> {
        let [first, _, ..] = &self.names()[..] else { return None };
        self.chosen.is_none().then(|| LogWarning::LayersAsRuns { heading: self.heading.clone(), first: first.clone() })
    }

    /// Refuses layers that were seen at the same time, unless one of them was chosen.
    pub fn check(&self) -> Result<(), FileFault> {
        let heading = self.heading.clone();
        if let Some(chosen) = self.chosen.clone() {
            return if self.has_met_chosen {
                Ok(())
            } else {
                Err(FileFault::NoSuchLayer { chosen, heading, layers: self.names() })
            };
        }
        let mut spans: Vec<(u32, Span)> = self.spans.iter().map(|((run, _), span)| (*run, *span)).collect();
        spans.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.from_ms.total_cmp(&b.1.from_ms)));
        let overlap = spans.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[1].1.from_ms <= pair[0].1.to_ms);
        let fleeting = spans.iter().filter(|(_, span)| span.from_ms == span.to_ms).count();
        let is_one_moment = spans.iter().all(|(_, span)| [span.from_ms, span.to_ms] == [spans[0].1.from_ms; 2]);
        match overlap {
            true if is_one_moment => Err(FileFault::LayersOfOneFrame { heading }),
            true if 2 * fleeting > spans.len() => Err(FileFault::ContinuousLayers { heading }),
            true => Err(FileFault::SeveralLayers { heading, layers: self.names() }),
            false => Ok(()),
        }
    }
}
