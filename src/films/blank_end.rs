//! Frames at a film's end that were never filled, as in an array that was set aside for a longer run.

/// Of the usual contrast. Waves that die of themselves come nearer than this to their rest before they reach it.
const LEAST_JUMP_TO_FILLER: f64 = 0.25;

fn numbers(frame: &[f32]) -> impl Iterator<Item = f64> {
    frame.iter().filter(|value| value.is_finite()).map(|&value| f64::from(value))
}

fn mean_distance(frame: &[f32], from: f64) -> f64 {
    numbers(frame).map(|value| (value - from).abs()).sum::<f64>() / numbers(frame).count() as f64
}

fn contrast(frame: &[f32]) -> f64 {
    mean_distance(frame, numbers(frame).sum::<f64>() / numbers(frame).count() as f64)
}

/// The first of the frames that fill the rest of the film with one value or none, if the picture jumps to that.
/// `read` gives a frame as it is stored, with no fault mended.
pub fn blank_end<E>(
    frames: usize,
    pixel_count: usize,
    mut read: impl FnMut(usize, &mut [f32]) -> Result<(), E>,
) -> Result<Option<usize>, E> {
    let mut pixels = vec![0.0; pixel_count];
    read(frames - 1, &mut pixels)?;
    let filler = numbers(&pixels).next();
    let is_blank = |frame: &[f32]| numbers(frame).all(|value| Some(value) == filler);
    if !is_blank(&pixels) {
        return Ok(None);
    }
    let mut contrasts = Vec::new();
    let mut end = 0;
    let mut jump = 0.0;
    for index in 0..frames {
        read(index, &mut pixels)?;
        if !is_blank(&pixels) {
            contrasts.push(contrast(&pixels));
            end = index + 1;
            jump = filler.map_or(f64::INFINITY, |filler| mean_distance(&pixels, filler));
        }
    }
    let usual = contrasts.iter().sum::<f64>() / contrasts.len() as f64;
    Ok((jump > LEAST_JUMP_TO_FILLER * usual).then_some(end))
}
