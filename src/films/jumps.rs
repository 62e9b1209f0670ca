//! Tells the jumps of a flash, whose frames can be left out, from lasting steps of the light.

use std::ops::Range;

/// A shock may have two phases, and makes the tissue jump too.
const MOST_JUMPS_OF_A_FLASH: usize = 6;
const MOST_SHARE_NOT_UNDONE: f32 = 0.35;
/// A film may begin or end within a flash, or before its lamp is on. So few frames are not missed.
const MOST_SHARE_AT_AN_END: f64 = 0.02;
/// Light that is on for longer is no flash.
const MOST_SHARE_IN_FLASHES: f64 = 0.3;

/// An exposure may catch only part of it, so it can take several frames.
pub struct Jump {
    /// Those that each differ from the one before.
    pub frames: Range<usize>,
    pub size: f32,
    /// Whether it moves nearly all of the picture alike, as light does.
    pub is_even: bool,
}

/// How many of the jumps it takes until the light is back where it was before the first.
fn count_until_undone(jumps: &[Jump]) -> Option<usize> {
    let mut level = 0.0;
    let mut furthest: f32 = 0.0;
    let is_back = |jump: &Jump| {
        level += jump.size;
        furthest = furthest.max(level.abs());
        jump.is_even && level.abs() < MOST_SHARE_NOT_UNDONE * furthest
    };
    jumps.first().filter(|first| first.is_even)?;
    jumps.iter().take(MOST_JUMPS_OF_A_FLASH).position(is_back).map(|last| last + 1)
}

#[derive(Default)]
pub struct Jumps {
    /// Runs of frames between a jump and its undoing, ascending.
    pub flashes: Vec<Range<usize>>,
    /// The frames of each of the others, which differ from the one before.
    pub steps: Vec<Range<usize>>,
}

impl Jumps {
    /// The briefest flashes are paired off first, since a film may begin or end within one.
    pub(super) fn sorted_out(jumps: &[Jump], frames: usize) -> Self {
        let until_undone = |first: usize| count_until_undone(&jumps[first..]).map(|count| first..first + count);
        let lit_by = |run: &Range<usize>| jumps[run.start].frames.start..jumps[run.end - 1].frames.end - 1;
        let mut runs: Vec<Range<usize>> = (0..jumps.len()).filter_map(until_undone).collect();
        runs.sort_by_key(|run| lit_by(run).len());
        let mut is_paired = vec![false; jumps.len()];
        let mut flashes = Vec::new();
        let mut frames_to_spare = (MOST_SHARE_IN_FLASHES * frames as f64) as usize;
        for run in runs {
            let flash = lit_by(&run);
            if !is_paired[run.clone()].contains(&true) && flash.len() <= frames_to_spare {
                is_paired[run].fill(true);
                frames_to_spare -= flash.len();
                flashes.push(flash);
            }
        }
        let may_be_cut_off = |jump: usize, lit: &Range<usize>| {
            !is_paired[jump]
                && jumps[jump].is_even
                && lit.len() <= (MOST_SHARE_AT_AN_END * frames as f64).ceil() as usize
        };
        let at_start = jumps.first().map(|jump| (0, 0..jump.frames.end - 1));
        let at_end = jumps.last().map(|jump| (jumps.len() - 1, jump.frames.start..frames));
        let at_ends =
            Vec::from_iter(at_start.into_iter().chain(at_end).filter(|(jump, lit)| may_be_cut_off(*jump, lit)));
        for (jump, lit) in at_ends {
            is_paired[jump] = true;
            flashes.push(lit);
        }
        flashes.sort_by_key(|flash| flash.start);
        let unpaired = jumps.iter().zip(is_paired).filter(|(_, is_paired)| !is_paired);
        Self { flashes, steps: unpaired.map(|(jump, _)| jump.frames.clone()).collect() }
    }

    pub fn is_in_flash(&self, frame: usize) -> bool {
        let next = self.flashes.partition_point(|flash| flash.end <= frame);
        self.flashes.get(next).is_some_and(|flash| flash.contains(&frame))
    }
}
