//! From settings to tau: simulate some trials, measure it, and predict it for larger sheets.
//!
//! `cargo run --release --example settings_to_tau -- model=lr seed=7`

use spiral_lab::{Settings, predict, run_trials};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let settings: Settings = if words.is_empty() { "model=lr".parse()? } else { words.join(" ").parse()? };

    let report = run_trials(&settings, 0..12, 30.0)?.report();
    let tau_s = report.termination_time_s.ok_or("too few trials ended to measure tau")?;
    println!("measured on {} cm2: tau = {:.2} s ({:.2} to {:.2})", report.area_cm2, tau_s.value, tau_s.low, tau_s.high);

    let (annihilation, creation) =
        report.annihilation_law().zip(report.creation_law()).ok_or("too few events to fit the rates")?;
    for area_cm2 in [25.0, 100.0, 400.0] {
        let prediction = predict(annihilation, creation, area_cm2)?;
        println!(
            "predicted on {area_cm2} cm2: {:.1} tips, tau = 10^{:.2} s",
            prediction.mean_tips, prediction.log10_tau
        );
    }
    Ok(())
}
