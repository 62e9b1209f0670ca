//! Smooth complex fields drawn from a seed. Their zeros become the first spiral tips.

use super::grid::Grid;
use crate::geometry::Edges;
use crate::random::Generator;
use num_complex::Complex64;
use rand::RngExt;
use std::f64::consts::TAU;

/// A lone spiral begins this near to the middle, as a share of the width and of the height.
const OFF_CENTRE: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
pub enum Pattern {
    /// A periodic sum of Fourier modes with random phases.
    Scatter { shortest_wavelength_cm: f64 },
    /// One Archimedean spiral near the middle, or on a torus a counter-rotating pair.
    Spiral { wavelength_cm: f64 },
}

/// The field's value at a cell.
type ComplexField = Box<dyn Fn(usize, usize) -> Complex64>;

impl Pattern {
    pub(super) fn draw(self, grid: &Grid, random: &mut Generator) -> ComplexField {
        match self {
            Self::Scatter { shortest_wavelength_cm } => scatter(grid, shortest_wavelength_cm, random),
            Self::Spiral { wavelength_cm } => spiral(grid, wavelength_cm, random),
        }
    }
}

fn turned(angle: f64) -> Complex64 {
    Complex64::new(libm::cos(angle), libm::sin(angle))
}

/// The Fourier modes along one axis.
struct Waves {
    /// The roots of unity, one for each cell.
    roots: Vec<Complex64>,
    highest_mode: f64,
}

impl Waves {
    fn along(cells: usize, wavelengths: f64) -> Self {
        Self {
            roots: (0..cells).map(|cell| turned(TAU * cell as f64 / cells as f64)).collect(),
            highest_mode: wavelengths.max(1.0),
        }
    }

    fn modes(&self) -> std::ops::RangeInclusive<i64> {
        -(self.highest_mode as i64)..=self.highest_mode as i64
    }

    fn at(&self, mode: i64, cell: usize) -> Complex64 {
        self.roots[(mode * cell as i64).rem_euclid(self.roots.len() as i64) as usize]
    }
}

fn scatter(grid: &Grid, shortest_wavelength_cm: f64, random: &mut Generator) -> ComplexField {
    let shape = grid.shape();
    let outline = grid.domain().outline();
    let across = Waves::along(shape.columns, outline.width_cm / shortest_wavelength_cm);
    let down = Waves::along(shape.rows, outline.height_cm / shortest_wavelength_cm);

    // The sum separates: first over the modes along y for each row, then over those along x for each cell.
    let mut columns = Vec::new();
    for mode_x in across.modes() {
        let mut along_y = vec![Complex64::default(); shape.rows];
        for mode_y in down.modes() {
            let in_modes_of_x = mode_y as f64 * (across.highest_mode / down.highest_mode);
            let squared = (mode_x * mode_x) as f64 + in_modes_of_x * in_modes_of_x;
            if squared > 0.0 && squared <= across.highest_mode * across.highest_mode {
                let amplitude = turned(TAU * random.random::<f64>());
                for (y, sum) in along_y.iter_mut().enumerate() {
                    *sum += amplitude * down.at(mode_y, y);
                }
            }
        }
        columns.push(((0..shape.columns).map(|x| across.at(mode_x, x)).collect::<Vec<_>>(), along_y));
    }
    Box::new(move |x, y| columns.iter().map(|(along_x, along_y)| along_x[x] * along_y[y]).sum())
}

fn spiral(grid: &Grid, wavelength_cm: f64, random: &mut Generator) -> ComplexField {
    let shape = grid.shape();
    let edges = grid.domain().outline().edges;
    let mut near_the_middle = |cells: usize| (0.5 + OFF_CENTRE * (2.0 * random.random::<f64>() - 1.0)) * cells as f64;
    let middle = Complex64::new(near_the_middle(shape.columns), near_the_middle(shape.rows));
    let first_turn = random.random::<f64>();
    let turns_per_cell = grid.dx_cm() / wavelength_cm;
    Box::new(move |x, y| {
        let arm = Complex64::new(x as f64 + 0.5, y as f64 + 0.5) - middle;
        // Its size is about the distance to the nearest zero, in cells.
        let field = match edges {
            Edges::NoFlux => arm,
            // Its only zeros are a quarter of the width to either side of the middle.
            Edges::Periodic => {
                let across = turned(TAU * arm.re / shape.columns as f64);
                let down = turned(TAU * arm.im / shape.rows as f64);
                Complex64::new(across.re + down.re - 1.0, down.im) * (shape.columns.min(shape.rows) as f64 / TAU)
            }
        };
        // Cells further out are earlier in their beat, so the wave runs outward.
        field * turned(TAU * (first_turn - turns_per_cell * field.norm_sqr().sqrt()))
    })
}
