//! `spiral-lab theory`.

use super::failure::{Outcome, refused};
use super::files::{about, read_results};
use super::output::{note, print, table};
use crate::statistics::PowerLaw;
use crate::study::forecast::{OtherSheet, prediction_from_rates};
use crate::study::numbers::{from_log10, number};
use crate::theory::{Prediction, predict};
use clap::Args;
use std::path::PathBuf;

/// The paper's.
const USUAL_AREA_CM2: f64 = 25.0;

#[derive(Args)]
pub struct Arguments {
    /// The annihilation law w = M n^NU, with w in Hz/cm2 and n in 1/cm2
    #[arg(long, value_name = "NU,M", value_parser = power_law, allow_hyphen_values = true, required_unless_present = "rates")]
    annihilation: Option<PowerLaw>,
    /// The creation law
    #[arg(long, value_name = "NU,M", value_parser = power_law, allow_hyphen_values = true, required_unless_present = "rates")]
    creation: Option<PowerLaw>,
    /// The area of the sheet [default: 25, or that of --rates]
    #[arg(long, value_name = "CM2", allow_negative_numbers = true)]
    area: Option<f64>,
    /// Take the measured W(N) of a result file, with or without walls. With --area, their laws predict another sheet
    #[arg(long, value_name = "RESULT", conflicts_with_all = ["annihilation", "creation"])]
    rates: Option<PathBuf>,
    /// The length of that sheet's walls [default: that of the same shape]
    #[arg(long, value_name = "CM", requires_all = ["rates", "area"], conflicts_with_all = ["annihilation", "creation"])]
    wall_cm: Option<f64>,
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("write the exponent and a magnitude above 0, such as 1.88,5.6")]
pub struct NotAPowerLaw;

pub fn power_law(text: &str) -> Result<PowerLaw, NotAPowerLaw> {
    let finite = |text: &str| text.trim().parse::<f64>().ok().filter(|number| number.is_finite()).ok_or(NotAPowerLaw);
    let (exponent, magnitude) = text.split_once(',').ok_or(NotAPowerLaw)?;
    let law = PowerLaw { exponent: finite(exponent)?, magnitude: finite(magnitude)? };
    if law.magnitude > 0.0 { Ok(law) } else { Err(NotAPowerLaw) }
}

fn text(prediction: &Prediction) -> String {
    let rows = [
        ("Tips where the laws cross, A n*", number(prediction.mean_tips)),
        ("Mean tips in the quasi-stationary state", number(prediction.quasi_stationary_mean_tips)),
        ("tau from two tips, s", from_log10(prediction.log10_tau_from_two)),
        ("tau from the quasi-stationary state, s", from_log10(prediction.log10_tau)),
        ("log10 of that", number(prediction.log10_tau)),
    ];
    let laws_cross = prediction.log10_tau_large_area.is_some();
    table(
        ["Quantity", "Value"],
        rows.into_iter().skip(if laws_cross { 0 } else { 1 }).map(|(name, value)| [name.into(), value]),
    )
}

pub fn run(arguments: &Arguments) -> Outcome {
    let other = arguments.area.map(|area_cm2| OtherSheet { area_cm2, wall_cm: arguments.wall_cm });
    let prediction = match (&arguments.rates, arguments.annihilation.zip(arguments.creation)) {
        (Some(path), _) => prediction_from_rates(&read_results(path)?, other).map_err(about(path))?,
        (None, Some((annihilation, creation))) => {
            predict(annihilation, creation, arguments.area.unwrap_or(USUAL_AREA_CM2)).map_err(refused)?
        }
        (None, None) => unreachable!("clap requires the laws or the rates"),
    };
    if arguments.rates.is_some() && other.is_some() {
        note(
            "warning: This carries fitted laws to another size, and tau hangs on them exponentially. With walls, a sheet a quarter to a third wider has come out up to twice too long.",
        );
    }
    print(arguments.json, &prediction, text)
}
