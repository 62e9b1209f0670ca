//! The part of a stack that is analysed: cropped in time and space, and binned if its frames are large.

use super::error::FilmError;
use super::options::{FilmOptions, PixelBox};
use super::stack::Stack;
use crate::films::{Exposure, Frames, JumpWatch, Jumps, Lamp, blank_end, blank_wild_pixels, in_widest};
use crate::geometry::{Edges, Layout, Shape};
use std::io::{Read, Seek};
use std::ops::Range;

/// Larger frames are binned, which bounds the memory that cleaning takes.
const MOST_PIXELS: usize = 512 * 512;
const FEWEST_FRAMES: usize = 8;
const SHORTEST_SIDE_PX: usize = 4;
const FRAMES_FOR_EXPOSURE: usize = 11;

/// The frames that had each fault, of those that were read.
#[derive(Clone, Copy, Default)]
pub struct Faults {
    pub blank: usize,
    pub with_wild_pixels: usize,
    pub with_gaps: usize,
}

pub struct Clip<R> {
    stack: Stack<R>,
    pub frames: Range<usize>,
    /// After those, which were asked for but never filled.
    pub blank_frames_at_end: usize,
    /// Whole bins only.
    pub crop: PixelBox,
    pub binning: usize,
    layout: Layout,
    unbinned: Vec<f32>,
    /// Once these are known, missing numbers among them are filled in and counted.
    pub is_live: Vec<bool>,
    exposure: Exposure,
    watch: JumpWatch,
    /// Once these are found, the frames of a flash show nothing.
    pub jumps: Jumps,
    /// Once this is measured, its flicker is taken out.
    pub lamp: Option<Lamp>,
    /// The frames that were read before, and were neither blank nor had wild pixels.
    is_sound: Vec<bool>,
    pub faults: Faults,
}

impl<R: Read + Seek> Clip<R> {
    pub fn new(stack: Stack<R>, options: &FilmOptions) -> Result<Self, FilmError> {
        let Shape { columns, rows } = stack.shape;
        let frames = options.first_frame.unwrap_or(0)..options.end_frame.unwrap_or(stack.frames);
        if frames.is_empty() || frames.end > stack.frames {
            return Err(FilmError::FramesOutside { frames: stack.frames });
        }
        let asked = options.crop.unwrap_or(PixelBox { left: 0, top: 0, right: columns, bottom: rows });
        if asked.left >= asked.right || asked.top >= asked.bottom || asked.right > columns || asked.bottom > rows {
            return Err(FilmError::CropOutside { columns, rows });
        }
        let binned = |binning: usize| Shape { columns: asked.columns() / binning, rows: asked.rows() / binning };
        let binning =
            (1..).find(|&binning| binned(binning).count() <= MOST_PIXELS).expect("large bins leave no pixels");
        let shape = binned(binning);
        if frames.len() < FEWEST_FRAMES || shape.columns.min(shape.rows) < SHORTEST_SIDE_PX {
            return Err(FilmError::TooSmall { frames: frames.len(), columns: shape.columns, rows: shape.rows });
        }
        let mut clip = Self {
            stack,
            is_sound: vec![false; frames.len()],
            frames,
            blank_frames_at_end: 0,
            crop: PixelBox {
                right: asked.left + binning * shape.columns,
                bottom: asked.top + binning * shape.rows,
                ..asked
            },
            binning,
            layout: Layout { shape, edges: options.edges.unwrap_or(Edges::NoFlux) },
            unbinned: Vec::new(),
            is_live: Vec::new(),
            exposure: Exposure::default(),
            watch: JumpWatch::default(),
            jumps: Jumps::default(),
            lamp: None,
            faults: Faults::default(),
        };
        let end = blank_end(clip.count(), shape.count(), |index, pixels| clip.read_as_stored(index, pixels))?;
        if let Some(end) = end.filter(|&end| end >= FEWEST_FRAMES) {
            clip.blank_frames_at_end = clip.count() - end;
            clip.frames.end = clip.frames.start + end;
        }
        let some_frames = clip.some_frames()?;
        clip.exposure = Exposure::of(&some_frames);
        clip.watch = JumpWatch::of(&some_frames);
        Ok(clip)
    }

    fn some_frames(&mut self) -> Result<Vec<Vec<f32>>, FilmError> {
        let mut frames = vec![vec![0.0; self.layout.shape.count()]; FRAMES_FOR_EXPOSURE];
        for (part, frame) in frames.iter_mut().enumerate() {
            self.read_as_stored((2 * part + 1) * self.count() / (2 * FRAMES_FOR_EXPOSURE), frame)?;
        }
        Ok(frames)
    }

    /// Reads on from the frames that were read in turn so far. `progress` hears what share is done.
    pub fn find_jumps(&mut self, progress: &mut dyn FnMut(f64)) -> Result<(), FilmError> {
        let mut pixels = vec![0.0; self.layout.shape.count()];
        for index in self.watch.next_frame()..self.count() {
            self.read(index, &mut pixels)?;
            progress(index as f64 / self.count() as f64);
        }
        self.jumps = self.watch.jumps();
        Ok(())
    }

    /// A frame with its faults mended, in the light of the lamp as it was.
    pub fn read_mended(&mut self, index: usize, pixels: &mut [f32]) -> Result<(), FilmError> {
        if self.jumps.is_in_flash(index) {
            return self.mend_blank(index, pixels);
        }
        self.read_as_stored(index, pixels)?;
        if !self.is_sound[index] {
            if self.exposure.shows_nothing(pixels) {
                self.faults.blank += 1;
                self.watch.see(index, None);
                return self.mend_blank(index, pixels);
            }
            if blank_wild_pixels(pixels, self.layout.shape.columns) {
                self.faults.with_wild_pixels += 1;
            } else {
                self.is_sound[index] = true;
            }
        }
        self.watch.see(index, Some(pixels));
        self.fill_gaps(pixels);
        Ok(())
    }

    fn shows_nothing(&self, index: usize, pixels: &[f32]) -> bool {
        self.jumps.is_in_flash(index) || self.exposure.shows_nothing(pixels)
    }

    fn read_as_stored(&mut self, index: usize, pixels: &mut [f32]) -> Result<(), FilmError> {
        let frame = self.frames.start + index;
        if self.binning == 1 {
            return self.stack.read(frame, self.crop, pixels);
        }
        self.unbinned.resize(self.crop.columns() * self.crop.rows(), 0.0);
        self.stack.read(frame, self.crop, &mut self.unbinned)?;
        self.bin(pixels);
        Ok(())
    }

    /// A lone frame that shows nothing becomes the mean of its neighbours. Any other holds no number.
    fn mend_blank(&mut self, index: usize, pixels: &mut [f32]) -> Result<(), FilmError> {
        let mut later = vec![0.0; pixels.len()];
        let mut can_mend = (1..self.count() - 1).contains(&index);
        if can_mend {
            self.read_as_stored(index - 1, pixels)?;
            self.read_as_stored(index + 1, &mut later)?;
            can_mend = !self.shows_nothing(index - 1, pixels) && !self.shows_nothing(index + 1, &later);
        }
        for (pixel, later) in pixels.iter_mut().zip(later) {
            *pixel = if can_mend { 0.5 * (*pixel + later) } else { f32::NAN };
        }
        Ok(())
    }

    fn bin(&self, pixels: &mut [f32]) {
        let stride = self.crop.columns();
        for (pixel, (x, y)) in pixels.iter_mut().zip(self.layout.shape.cells()) {
            let rows = self.unbinned[self.binning * (y * stride + x)..].chunks(stride).take(self.binning);
            *pixel = mean_of_numbers(rows.flat_map(|row| &row[..self.binning]).copied());
        }
    }

    fn fill_gaps(&mut self, pixels: &mut [f32]) {
        let is_gap = |(value, &is_live): (&f32, &bool)| is_live & value.is_nan();
        // No early exit, so that the usual case vectorises.
        let has_gaps = in_widest(
            #[inline(always)]
            || pixels.iter().zip(&self.is_live).fold(false, |any, pixel| any | is_gap(pixel)),
        );
        if !has_gaps {
            return;
        }
        self.faults.with_gaps += 1;
        let before = pixels.to_vec();
        for gap in (0..pixels.len()).filter(|&pixel| is_gap((&before[pixel], &self.is_live[pixel]))) {
            let neighbours = self.layout.neighbours(gap).filter(|&neighbour| self.is_live[neighbour]);
            pixels[gap] = mean_of_numbers(neighbours.map(|neighbour| before[neighbour]));
        }
    }
}

/// NaN if there are none.
fn mean_of_numbers(values: impl Iterator<Item = f32>) -> f32 {
    let numbers = values.filter(|value| !value.is_nan());
    let (sum, count) = numbers.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

impl<R: Read + Seek> Frames for Clip<R> {
    type Error = FilmError;

    fn layout(&self) -> Layout {
        self.layout
    }

    fn count(&self) -> usize {
        self.frames.len()
    }

    fn read(&mut self, index: usize, pixels: &mut [f32]) -> Result<(), FilmError> {
        self.read_mended(index, pixels)?;
        self.lamp.iter().for_each(|lamp| lamp.remove(index, pixels));
        Ok(())
    }
}
