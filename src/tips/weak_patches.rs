//! Keeps only the net charge of the tips in a patch whose signal is too weak to be trusted.
//!
//! A wave that fades out in such a patch seems to end there, in two tips. But the waves about the patch still show how
//! often they wind round it, so a rotor within it keeps its tip.

use super::Tip;
use super::linking::pair_up;
use crate::geometry::{Domain, Layout};
use std::collections::BTreeMap;

pub struct WeakPatches {
    layout: Layout,
    /// The patch of each pixel that lies in one. Empty if there are none.
    patch_of: Vec<Option<u32>>,
}

impl WeakPatches {
    /// Each patch is a list of pixels.
    pub fn new(layout: Layout, patches: &[Vec<usize>]) -> Self {
        let mut patch_of = vec![None; if patches.is_empty() { 0 } else { layout.shape.count() }];
        for (patch, pixels) in (0..).zip(patches) {
            pixels.iter().for_each(|&pixel| patch_of[pixel] = Some(patch));
        }
        Self { layout, patch_of }
    }

    fn patch_at(&self, tip: &Tip, domain: &Domain) -> Option<u32> {
        let outline = domain.outline();
        let shape = self.layout.shape;
        let from_origin = tip.place - outline.origin();
        let pixel = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);
        let x = pixel(from_origin.x / outline.width_cm, shape.columns);
        let y = pixel(from_origin.y / outline.height_cm, shape.rows);
        *self.patch_of.get(y * shape.columns + x)?
    }

    /// Takes out the pairs of opposite tips that share a patch and lie within `reach_cm`, the nearest first.
    pub fn cancel_pairs(&self, tips: &mut Vec<Tip>, domain: &Domain, reach_cm: f64) {
        if self.patch_of.is_empty() {
            return;
        }
        let mut by_patch: BTreeMap<u32, Vec<Tip>> = BTreeMap::new();
        tips.retain(|tip| {
            let Some(patch) = self.patch_at(tip, domain) else { return true };
            by_patch.entry(patch).or_default().push(*tip);
            false
        });
        for inside in by_patch.into_values() {
            let (_, lone) = pair_up(domain, &inside, reach_cm);
            tips.extend(lone.into_iter().map(|index| inside[index]));
        }
    }
}
