//! Guesses what the columns of a table with no header hold, from its first rows.

use super::column_values::{Values, columns_of};
use super::headerless;
use super::layout::{HEAD_LINES, Table};
use super::likeliest_lists::{self, Axes, Candidates};
use super::parted_time::PartedTime;
use super::reading::Reading;
use super::role::Role;
use crate::formats::read_error::{LineFault, ReadError};
use std::cmp::Ordering;

/// The orders that fit a row for each frame: `x,y,x,y` or `x,x,y,y`, as its blanks show, or both if nothing tells.
fn orders_of_places(columns: &[Values], places: &[usize]) -> Vec<Axes> {
    let in_turns: Axes = places.chunks_exact(2).map(|pair| (pair[0], pair[1])).unzip();
    let tips = places.len() / 2;
    let in_halves = (places[..tips].to_vec(), places[tips..2 * tips].to_vec());
    let unlike = |firsts: &[usize], seconds: &[usize], is_odd: fn((bool, bool)) -> bool| {
        let cells =
            firsts.iter().zip(seconds).flat_map(|(&a, &b)| columns[a].are_filled().zip(columns[b].are_filled()));
        cells.filter(|&filled| is_odd(filled)).count()
    };
    // A tip has both x and y, and a row's tips come before its blanks.
    let misfits = |(xs, ys): &Axes| (unlike(xs, ys, |(x, y)| x != y), unlike(xs, &xs[1..], |(tip, next)| next && !tip));
    // A column such as a chirality may stand between one tip's places and the next one's.
    let is_parted = tips > 1 && places[2] - places[1] > 1;
    match misfits(&in_halves).cmp(&misfits(&in_turns)) {
        Ordering::Less => vec![in_halves],
        Ordering::Equal if tips > 1 && !is_parted => vec![in_turns, in_halves],
        _ => vec![in_turns],
    }
}

/// The columns that may be places, from those that hold no clock and no chirality.
fn places_among(columns: &[Values], others: &[usize], may_be_padded: bool) -> Vec<usize> {
    let those = |are: &dyn Fn(usize) -> bool| others.iter().copied().filter(|&index| are(index)).collect::<Vec<_>>();
    let decimals = those(&|index| columns[index].has_decimals());
    if let [first, _, ..] = decimals[..] {
        let is_padding = |index: usize| may_be_padded && index > first && !columns[index].are_filled().any(|it| it);
        return those(&|index| decimals.contains(&index) || is_padding(index));
    }
    let whole_pixels = those(&|index| !columns[index].numbers_things());
    let [first, _, ..] = whole_pixels[..] else { return others.to_vec() };
    let is_padded = |index: usize| may_be_padded && index > first && columns[index].numbers().all(|it| it != 1.0);
    those(&|index| whole_pixels.contains(&index) || is_padded(index))
}

/// The places and the chiralities, if the `tips` columns of a wide table go as `x,y,c,x,y,c`, as `c,x,y,c,x,y` or as
/// `x,x,y,y,c,c`. A column that is all -1 could be either, and only this pattern tells.
fn with_chiralities(columns: &[Values], tips: &[usize]) -> Option<(Vec<usize>, Vec<usize>)> {
    let count = tips.len() / 3;
    let arranged = |is_chirality: &dyn Fn(usize) -> bool| {
        let those = |are: bool| (0..tips.len()).filter(|&nth| is_chirality(nth) == are).map(|nth| tips[nth]).collect();
        let (places, chiralities): (Vec<usize>, Vec<usize>) = (those(false), those(true));
        let could_be_place = |&index: &usize| !columns[index].holds_only_signs() || columns[index].is_unfilled();
        let fits = places.iter().all(could_be_place)
            && chiralities.iter().all(|&index| columns[index].holds_only_signs())
            && chiralities.iter().any(|&index| !columns[index].is_unfilled());
        fits.then_some((places, chiralities))
    };
    if count < 2 || tips.len() != 3 * count {
        return None;
    }
    arranged(&|nth| nth % 3 == 2)
        .or_else(|| arranged(&|nth| nth % 3 == 0))
        .or_else(|| arranged(&|nth| nth >= 2 * count))
}

struct Clocks {
    read: usize,
    /// A frame's number beside its time.
    spare: Option<usize>,
    /// Whether each row has its own time.
    is_wide: bool,
}

impl Clocks {
    /// A clock never falls.
    fn among(columns: &[Values]) -> Self {
        let mut clocks = (0..columns.len()).filter(|&index| columns[index].is_clock());
        // A count of the rows never falls either, but the tips of a frame do not share it.
        let shared_clock = clocks.clone().find(|&index| columns[index].is_shared_by_rows());
        let clock = shared_clock.or(clocks.next()).unwrap_or(0);
        let is_wide = !(columns[clock].is_clock() && columns[clock].steps().any(|step| step == 0.0));
        // Of a frame's number and its time, the time serves. But a tip that drifts one way is no clock.
        let next = clock + 1;
        let others: Vec<usize> =
            (0..columns.len()).filter(|&index| index != clock && !columns[index].is_chirality()).collect();
        let other_decimals = others.iter().filter(|&&index| index != next && columns[index].has_decimals()).count();
        let has_spare_column = others.len() > 2 && other_decimals != 1 && (!is_wide || others.len() % 2 == 1);
        let is_next_a_clock = others.contains(&next) && columns[next].ticks_with(&columns[clock]);
        if !is_next_a_clock
            || !has_spare_column && with_chiralities(columns, &Vec::from_iter(next + 1..columns.len())).is_none()
        {
            return Self { read: clock, spare: None, is_wide };
        }
        if columns[next].steps().all(|step| step == 0.0 || step == 1.0) {
            Self { read: clock, spare: Some(next), is_wide }
        } else {
            Self { read: next, spare: Some(clock), is_wide }
        }
    }
}

/// What `--column` takes for each role.
type Guess = Vec<(Role, String)>;

/// A chirality is 1 or -1, and places have decimals. None if fewer than two columns could be places.
fn among_numbers(early: Vec<Values>, rows: &[Vec<String>], clocks: &Clocks) -> Option<Candidates> {
    let Clocks { read: clock, spare, is_wide } = *clocks;
    // Later rows show a wide table's further tips.
    let columns = if is_wide { columns_of(rows) } else { early };
    let of_tips: Vec<usize> = (0..columns.len()).filter(|&index| index != clock && Some(index) != spare).collect();
    let (places, chiralities) = with_chiralities(&columns, &of_tips).filter(|_| is_wide).unwrap_or_else(|| {
        let (chiralities, others): (Vec<usize>, Vec<usize>) =
            of_tips.iter().partition(|&&index| columns[index].is_chirality());
        (places_among(&columns, &others, is_wide && chiralities.is_empty()), chiralities)
    });
    let of_first_tip = places.get(..2)?;
    Some(Candidates { axes: orders_of_places(&columns, if is_wide { &places } else { of_first_tip }), chiralities })
}

/// One guess, and a second if the order of the places is open. The first column has the number `first_number`.
fn guesses(rows: &[Vec<String>], first_number: usize) -> Vec<Guess> {
    let choice = |role: Role, indices: &[usize]| {
        (role, indices.iter().map(|index| (index + first_number).to_string()).collect::<Vec<_>>().join(","))
    };
    // Later rows may be of another run, whose time starts again.
    let early = columns_of(&rows[..rows.len().min(HEAD_LINES)]);
    let clocks = Clocks::among(&early);
    let Some(Candidates { axes, chiralities }) =
        likeliest_lists::find(rows).or_else(|| among_numbers(early, rows, &clocks))
    else {
        let y = if rows.iter().all(|cells| cells.len() <= 2) { 1 } else { 2 };
        return vec![vec![choice(Role::Time, &[0]), choice(Role::X, &[1]), choice(Role::Y, &[y])]];
    };
    let guess = |(xs, ys): Axes| {
        let mut choices = vec![choice(Role::Time, &[clocks.read]), choice(Role::X, &xs), choice(Role::Y, &ys)];
        if chiralities.len() == xs.len() {
            choices.push(choice(Role::Chirality, &chiralities));
        }
        choices
    };
    axes.into_iter().map(guess).collect()
}

/// Puts the guesses into `reading`, and gives them in words.
fn describe_in(guesses: &[Guess], reading: &mut Reading) -> String {
    let by_name = |guess: &Guess| guess.iter().map(|(role, choice)| (role.name(), choice.clone())).collect();
    let flags = |guess: &Guess| {
        guess.iter().map(|(role, choice)| format!("--column {}={choice}", role.name())).collect::<Vec<_>>().join(" ")
    };
    reading.likeliest_columns = by_name(&guesses[0]);
    reading.columns_if_x_first = guesses.get(1).map(by_name);
    match guesses.get(1) {
        None => flags(&guesses[0]),
        Some(x_first) => format!(
            "one of two, which the numbers cannot tell apart: x,y,x,y ({}), or x,x,y,y ({}); for one tip beside other \
             measurements, give only its own x and y",
            flags(&guesses[0]),
            flags(x_first)
        ),
    }
}

/// Those that the rows begin with, so that they are seen to be a clock. Their other words become blanks.
fn put_stamps_in_seconds(rows: &mut [Vec<String>]) {
    let Some(time) = rows.first().and_then(|cells| PartedTime::leading(cells)) else { return };
    for cells in rows.iter_mut().filter(|cells| cells.len() >= time.words.end) {
        if let Ok(seconds) = time.seconds_to(|index| cells[index].as_bytes()) {
            cells[time.words.clone()].fill(String::new());
            cells[time.clock] = seconds.to_string();
        }
    }
}

/// For a table whose columns have no names, with the likeliest flags. `head` is as many of its lines as are at hand.
pub fn refusal(head: &[Vec<u8>], table: &Table, reading: &mut Reading) -> ReadError {
    let index_columns = usize::from(table.columns.header.first().is_some_and(String::is_empty));
    let without_index = |cells: Vec<String>| cells.into_iter().skip(index_columns).collect();
    let mut rows: Vec<Vec<String>> =
        headerless::rows(&head[table.first_data_line..], table.separator).map(without_index).collect();
    put_stamps_in_seconds(&mut rows);
    // A data frame without names numbers its columns from 0, and its headings come before the count.
    let is_named_zero = table.columns.header.get(index_columns).is_some_and(|heading| heading == "0");
    let first_number = if is_named_zero { 0 } else { 1 + index_columns };
    let mut guess = describe_in(&guesses(&rows, first_number), reading);
    if !columns_of(&rows[..rows.len().min(HEAD_LINES)]).iter().any(Values::is_clock) {
        guess +=
            "; but no column only rises, as times do, so if each row is a frame, first add a column of their numbers";
    }
    let (line, cause) = match table.header_line {
        Some(line) => (line, LineFault::NumberedHeader { guess }),
        None => (table.first_data_line, LineFault::NoHeader { guess }),
    };
    ReadError::Line { line: line as u32 + 1, cause }
}
