//! Whether a picture's opposite edges go on into each other, as those of a torus do.

/// The sums of products between lines of pixels at one pair of opposite edges.
#[derive(Default)]
struct Seam {
    /// Between the first line and the last.
    across: f32,
    /// The mean over both, between that line and the next one in.
    inward: f32,
    /// The mean over both, between that line and itself.
    own: f32,
}

impl Seam {
    /// Neighbours that share less than this show only noise, as in the dark about a dish.
    const LEAST_COHERENCE: f32 = 0.2;

    fn add(&mut self, [first, second, last_but_one, last]: [f32; 4]) {
        self.across += first * last;
        self.inward += 0.5 * (first * second + last * last_but_one);
        self.own += 0.5 * (first * first + last * last);
    }

    fn shows_waves(&self) -> bool {
        self.inward > Self::LEAST_COHERENCE * self.own
    }

    fn is_broken(&self) -> bool {
        self.shows_waves() && self.across < 0.7 * self.inward
    }

    fn is_joined(&self) -> bool {
        self.shows_waves() && self.across > 0.9 * self.inward
    }
}

#[derive(Default)]
pub struct Seams {
    sides: Seam,
    top_and_bottom: Seam,
}

impl Seams {
    /// `change` is the difference of two frames.
    pub fn add(&mut self, change: &[f32], columns: usize) {
        let rows = change.len() / columns;
        for row in change.chunks_exact(columns) {
            self.sides.add([0, 1, columns - 2, columns - 1].map(|x| row[x]));
        }
        for x in 0..columns {
            self.top_and_bottom.add([0, 1, rows - 2, rows - 1].map(|y| change[y * columns + x]));
        }
    }

    pub fn are_both_joined(&self) -> bool {
        self.sides.is_joined() && self.top_and_bottom.is_joined()
    }

    pub fn is_either_broken(&self) -> bool {
        self.sides.is_broken() || self.top_and_bottom.is_broken()
    }
}
