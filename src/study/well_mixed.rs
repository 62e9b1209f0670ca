//! The baseline: tips that are well mixed, so that W- = c N^2 / A, with the measured law of births.

use super::forecast::log10_tau;
use super::walls::{Extent, WalledRates};
use crate::statistics::{Counter, Counts, Dataset, Estimate, FEWEST_EVENTS, Lengths, Terminations};

/// log10 of tau in s, on a sheet of the same tissue.
pub fn log10_tau_if_well_mixed(data: &Dataset<'_>, extent: Extent) -> Option<Estimate> {
    let of_counts = data.jackknife::<Counter>();
    let of_lengths = data.jackknife::<Terminations>();
    let on_torus = |counts: &Counts| {
        let annihilation = counts.law_with_exponent(2.0, 2, |counts| &counts.annihilations, data);
        let creation = counts.law(|counts| &counts.creations, data).filter(|_| annihilation.magnitude > 0.0)?;
        log10_tau(&annihilation.into(), &creation.into(), extent.area_cm2)
    };
    let with_walls = |counts: &Counts, lengths: &Lengths| {
        let chain = WalledRates::of(counts, lengths, data)?.well_mixed(data).chain_on_laws(extent)?;
        Some(libm::log10(chain.quasi_stationary().1))
    };
    let losses = of_counts.total.annihilations.total() + of_counts.total.wall_losses.total();
    let estimate = of_counts.with(&of_lengths).estimate(losses, &|&(counts, lengths)| {
        if data.has_walls() { with_walls(counts, lengths) } else { on_torus(counts) }
    });
    estimate.filter(|_| losses >= FEWEST_EVENTS)
}
