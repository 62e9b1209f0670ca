//! Frames at a film's end that were never filled, as in an array that was set aside for a longer run.

use super::frames::Frames;

/// Of the usual contrast. Waves that die of themselves leave next to none before the picture is even.
const LEAST_CONTRAST_CUT_OFF: f64 = 0.25;

fn numbers(frame: &[f32]) -> impl Iterator<Item = f64> {
    frame.iter().filter(|value| value.is_finite()).map(|&value| f64::from(value))
}

/// The mean distance of the values from their mean. None if they are all the same.
fn contrast(frame: &[f32]) -> Option<f64> {
    let first = numbers(frame).next()?;
    numbers(frame).find(|&value| value != first)?;
    let count = numbers(frame).count() as f64;
    let mean = numbers(frame).sum::<f64>() / count;
    Some(numbers(frame).map(|value| (value - mean).abs()).sum::<f64>() / count)
}

/// The first of the even frames that fill the rest of the film, if they cut its picture off.
pub fn blank_end<F: Frames>(film: &mut F) -> Result<Option<usize>, F::Error> {
    let mut pixels = vec![0.0; film.layout().shape.count()];
    film.read(film.count() - 1, &mut pixels)?;
    if contrast(&pixels).is_some() {
        return Ok(None);
    }
    let mut contrasts = Vec::new();
    let mut end = 0;
    for index in 0..film.count() {
        film.read(index, &mut pixels)?;
        if let Some(contrast) = contrast(&pixels) {
            contrasts.push(contrast);
            end = index + 1;
        }
    }
    let usual = contrasts.iter().sum::<f64>() / contrasts.len() as f64;
    Ok(contrasts.last().is_some_and(|&last| last > LEAST_CONTRAST_CUT_OFF * usual).then_some(end))
}
