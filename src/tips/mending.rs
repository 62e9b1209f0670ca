//! All that is done to a recording's tips before the statistics see them.

use super::bridging::{Bridges, bridged};
use super::flicker::steadied;
use super::partnering::partnered;
use super::returns::with_returns;
use super::stubs::without_stubs;
use super::{Ranges, Sighting};
use crate::geometry::Domain;

#[derive(Default)]
pub struct Mends {
    pub bridges: Bridges,
    /// Pairs of which one tip was missed in their first or last frames.
    pub pairs: u64,
    /// Pairs and lone tips that were taken out as noise.
    pub flickers: u64,
    /// The times that a film's last tip came back from beyond a wall.
    pub returns: u64,
    /// Those at a film's ends whose tips were taken out as noise.
    pub stub_frames: u64,
}

/// The frames of one unbroken stretch, mended, with every tip labelled by its track.
pub fn mended<'a>(
    frames: impl Iterator<Item = Sighting> + 'a,
    domain: &'a Domain,
    ranges: &'a Ranges,
    mends: &'a mut Mends,
) -> impl Iterator<Item = Sighting> + 'a {
    let frames = bridged(frames, domain, ranges, &mut mends.bridges);
    let frames = partnered(frames, domain, ranges, &mut mends.pairs);
    let frames = steadied(frames, domain, ranges, &mut mends.flickers);
    let frames = with_returns(frames, domain, ranges, &mut mends.returns);
    without_stubs(frames, ranges.stub_frames as usize, &mut mends.stub_frames)
}
