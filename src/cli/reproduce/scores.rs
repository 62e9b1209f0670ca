//! The scoreboard as rows of text, for the report and the terminal.

use super::tables::markdown_table;
use crate::cli::output::table;
use crate::cli::predict::chiral_values;
use crate::statistics::Estimate;
use crate::study::numbers::{interval, number};
use crate::study::outlook::Predictor;
use crate::study::scoreboard::{Score, Scoreboard, WANTED_FACTOR};

pub fn ratio(ratio: Option<Estimate>) -> String {
    ratio.map_or("too few data".into(), |it| format!("{:.2} ({:.2} to {:.2})", it.value, it.low, it.high))
}

/// One digit, since it is scaled from the width of an interval, which is itself uncertain.
pub fn seconds(time_s: Option<f64>) -> String {
    time_s
        .and_then(|time_s| format!("{time_s:.0e}").parse::<f64>().ok())
        .map_or("not known".into(), |time_s| format!("about {time_s} s"))
}

fn fitted_to(predictor: Predictor, area_cm2: f64) -> String {
    match predictor {
        Predictor::Lpm => "At each size: a, D and r from annihilating pairs, and kappa to W-(N)".into(),
        Predictor::WellMixed => format!("At {area_cm2} cm2 alone: c and the law of births"),
        Predictor::Chiral => format!(
            "At {area_cm2} cm2 alone: D, r, the law of births, the drift of like pairs, and W-(N) above two tips"
        ),
        Predictor::Chain => "At each size: every W(N), the endings among them".into(),
    }
}

pub fn markdown(board: &Scoreboard) -> String {
    let areas = board.sheets.iter().map(|sheet| format!("{} cm2", number(sheet.area_cm2)));
    let header: Vec<String> = std::iter::once("Predicted over measured tau".into()).chain(areas).collect();
    let measured =
        board.sheets.iter().map(|sheet| format!("{}, {} endings", interval(Some(sheet.tau_s)), sheet.endings));
    let ratios = board.scores.iter().map(|score| {
        std::iter::once(score.predictor.to_string()).chain(score.ratios.iter().copied().map(ratio)).collect()
    });
    let first = std::iter::once("Measured tau, s".into()).chain(measured).collect();
    let cost = |&Score { predictor, tissue_s_needed, .. }: &Score| {
        vec![predictor.to_string(), fitted_to(predictor, board.fitted_area_cm2), seconds(tissue_s_needed)]
    };
    let direct = vec!["Waiting for endings".into(), String::new(), seconds(board.direct_tissue_s_needed)];
    let needed = format!("Tissue for a factor of {WANTED_FACTOR} at {} cm2", board.fitted_area_cm2);
    [
        markdown_table(&header, std::iter::once(first).chain(ratios)),
        markdown_table(&["Predictor", "Fitted to", &needed], board.scores.iter().map(cost).chain([direct])),
        board.chiral_fit.as_ref().map(chiral_values).unwrap_or_default(),
    ]
    .join("\n")
}

pub fn for_terminal(board: &Scoreboard) -> String {
    let rows = board.scores.iter().flat_map(|score| {
        let sheets = board.sheets.iter().zip(&score.ratios);
        sheets.map(|(sheet, &of_sheet)| [score.predictor.to_string(), number(sheet.area_cm2), ratio(of_sheet)])
    });
    table(["Predictor", "Area, cm2", "Predicted over measured tau"], rows)
}
