//! Takes out the pairs of tips that come and go with each wave, in a patch whose signal is too weak to be trusted.
//!
//! A wave that fades out in such a patch seems to end there, in two tips. But the waves about the patch still show how
//! often they wind round it, so its net charge holds. Pairs that outlast a beat may be rotors, and stay.

use super::Tip;
use super::linking::pair_up;
use crate::geometry::{Domain, Layout};
use std::collections::{BTreeMap, VecDeque};

/// Over the waves' half length.
const WIDEST_FALSE_PAIR: f64 = 3.0;

struct Held {
    frame: usize,
    tips: Vec<Tip>,
    /// By their patch. They are left out unless they last.
    paired: BTreeMap<u32, Vec<Tip>>,
}

pub struct WeakPatches<'a> {
    layout: Layout,
    domain: &'a Domain,
    /// The patch of each pixel that lies in one. Empty if there are none.
    patch_of: Vec<Option<u32>>,
    pair_cm: f64,
    beat_frames: usize,
    /// Up to a beat's frames, by which time it is known whether the first one's pairs last.
    held: VecDeque<Held>,
    /// For each patch that has a pair now, the frames in a row in which it has had one.
    frames_paired: BTreeMap<u32, usize>,
    pub tips_cancelled: u64,
}

impl<'a> WeakPatches<'a> {
    /// Each patch is a list of pixels.
    pub fn new(
        layout: Layout,
        domain: &'a Domain,
        patches: &[Vec<usize>],
        half_length_cm: f64,
        beat_frames: usize,
    ) -> Self {
        let mut patch_of = vec![None; if patches.is_empty() { 0 } else { layout.shape.count() }];
        for (patch, pixels) in (0..).zip(patches) {
            pixels.iter().for_each(|&pixel| patch_of[pixel] = Some(patch));
        }
        Self {
            layout,
            domain,
            patch_of,
            pair_cm: WIDEST_FALSE_PAIR * half_length_cm,
            beat_frames,
            held: VecDeque::new(),
            frames_paired: BTreeMap::new(),
            tips_cancelled: 0,
        }
    }

    /// Takes the next frame's tips, and gives an earlier frame with those that stay, once one is settled.
    pub fn exchange(&mut self, frame: usize, tips: Vec<Tip>) -> Option<(usize, Vec<Tip>)> {
        if self.patch_of.is_empty() {
            return Some((frame, tips));
        }
        let latest = self.sorted_out(frame, tips);
        self.frames_paired.retain(|patch, _| latest.paired.contains_key(patch));
        latest.paired.keys().for_each(|&patch| *self.frames_paired.entry(patch).or_default() += 1);
        self.held.push_back(latest);
        for (patch, _) in self.frames_paired.iter().filter(|&(_, &frames)| frames > self.beat_frames) {
            for held in self.held.iter_mut().rev() {
                let Some(lasting) = held.paired.remove(patch) else { break };
                held.tips.extend(lasting);
            }
        }
        if self.held.len() > self.beat_frames { self.release() } else { None }
    }

    /// The oldest frame that is held, with the tips that stay.
    pub fn release(&mut self) -> Option<(usize, Vec<Tip>)> {
        let Held { frame, tips, paired } = self.held.pop_front()?;
        self.tips_cancelled += paired.values().flatten().count() as u64;
        Some((frame, tips))
    }

    fn sorted_out(&self, frame: usize, tips: Vec<Tip>) -> Held {
        let mut held = Held { frame, tips: Vec::new(), paired: BTreeMap::new() };
        let mut by_patch: BTreeMap<u32, Vec<Tip>> = BTreeMap::new();
        for tip in tips {
            match self.patch_at(&tip) {
                Some(patch) => by_patch.entry(patch).or_default().push(tip),
                None => held.tips.push(tip),
            }
        }
        for (patch, inside) in by_patch {
            let (pairs, lone) = pair_up(self.domain, &inside, self.pair_cm);
            held.tips.extend(lone.into_iter().map(|index| inside[index]));
            if !pairs.is_empty() {
                held.paired.insert(patch, pairs.into_iter().flatten().map(|index| inside[index]).collect());
            }
        }
        held
    }

    fn patch_at(&self, tip: &Tip) -> Option<u32> {
        let outline = self.domain.outline();
        let shape = self.layout.shape;
        let from_origin = tip.place - outline.origin();
        let pixel = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);
        let x = pixel(from_origin.x / outline.width_cm, shape.columns);
        let y = pixel(from_origin.y / outline.height_cm, shape.rows);
        self.patch_of[y * shape.columns + x]
    }
}
