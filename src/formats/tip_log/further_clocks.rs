//! Notices a wide table whose tips have several columns of times, as when tracks or runs were pasted side by side.

use super::columns::Columns;
use super::role::{Role, column_flags};
use super::tip_cells::is_usual_filler;
use super::warning::LogWarning;
use crate::formats::cells::{Cells, Numbers};
use crate::formats::read_error::LineFault;

/// For each tip that is read: the column of its x, and that of its time.
fn clocks_of_tips(columns: &Columns, clock_role: Role) -> Vec<(usize, usize)> {
    let [all_xs, clocks] = [Role::X, clock_role].map(|role| columns.namesakes(role));
    if all_xs.len() < 2 || clocks.len() < 2 {
        return Vec::new();
    }
    let clock_of = |x: usize| {
        if all_xs.len() == clocks.len() {
            all_xs.iter().position(|&other| other == x).map(|nth| clocks[nth])
        } else if clocks[0] < all_xs[0] {
            clocks.iter().copied().rfind(|&clock| clock < x)
        } else {
            clocks.iter().copied().find(|&clock| clock > x)
        }
    };
    columns.all(Role::X).iter().filter_map(|x| Some((x.index, clock_of(x.index)?))).collect()
}

/// The columns of times beside the one that is read.
pub struct FurtherClocks {
    read: usize,
    /// Each tip's column of x, and that of its time.
    further: Vec<(usize, usize)>,
    /// They read the tips of one clock.
    flags: String,
}

impl FurtherClocks {
    /// None if all the tips that are read go by the one clock.
    pub fn of(columns: &Columns) -> Option<Self> {
        let clock_role = columns.clock_role();
        let read = columns.clock()?.index;
        let (own, further): (Vec<_>, Vec<_>) =
            clocks_of_tips(columns, clock_role).into_iter().partition(|it| it.1 == read);
        let &(further_x, further_clock) = further.first()?;
        let (advised_clock, advised_xs) = match own[..] {
            [] => (further_clock, vec![further_x]),
            _ => (read, own.iter().map(|&(x, _)| x).collect()),
        };
        let flags = column_flags(&[vec![(clock_role, vec![advised_clock])], columns.of_tips_at(&advised_xs)].concat());
        Some(Self { read, further, flags })
    }

    /// Refuses a row in which a tip's own time differs from the one that is read.
    pub fn check(&self, cells: &Cells) -> Result<(), LineFault> {
        let number_in = |index: usize| Numbers::default().read(cells.get(index), "").ok();
        let differs = |&(x, clock): &(usize, usize)| {
            // A tip that is absent may have one filler for its time and its place.
            let is_padding = |time: f64| (time == 0.0 || is_usual_filler(time)) && number_in(x) == Some(time);
            number_in(clock).is_some_and(|time| !is_padding(time) && Some(time) != number_in(self.read))
        };
        if self.further.iter().any(differs) {
            return Err(LineFault::TimesForEachTip { flags: self.flags.clone() });
        }
        Ok(())
    }

    /// Equal times earn this, since runs have them too.
    pub fn warning(self) -> LogWarning {
        LogWarning::RunsInColumns { flags: self.flags }
    }
}
