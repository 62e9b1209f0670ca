//! Scars, touches and electrodes.

use crate::folder::Folder;

const PACED: &str = "start=rest edges=no-flux size=2 height=1 pace=400";

fn column(table: &str, name: &str) -> Vec<f64> {
    let index = table.lines().next().unwrap().split(',').position(|cell| cell == name).unwrap();
    table.lines().skip(1).filter_map(|line| line.split(',').nth(index).unwrap().parse().ok()).collect()
}

#[test]
fn trace_gives_a_row_for_each_ms_or_for_each_beat() {
    let folder = Folder::new();
    let trace = folder.text(&format!("trace {PACED} --seconds 1.5"));
    assert_eq!(column(&trace, "t_ms"), (0..=1500).map(f64::from).collect::<Vec<_>>());
    let beats = folder.text(&format!("trace {PACED} --seconds 1.5 --beats"));
    assert_eq!(column(&beats, "start_ms").len(), 4);
    assert!((column(&beats, "cycle_ms")[2] - 400.0).abs() < 1.0);
    let excited_ms = column(&trace, "voltage")[1200..].iter().filter(|&&u| u > 0.103).count() as f64;
    assert!((column(&beats, "apd_ms")[3] - excited_ms).abs() < 3.0);
}

#[test]
fn the_ecg_tells_beats_a_rotor_and_fibrillation_apart() {
    let folder = Folder::new();
    // Whether it ever lies flat, and whether it repeats.
    let kind = |words: &str| {
        let ecg =
            column(&folder.text(&format!("trace start=rest edges=no-flux {words} --seconds 3")), "ecg").split_off(1000);
        let power: f64 = ecg[..1400].iter().map(|value| value * value).sum();
        let misfit = |lag: usize| (0..1400).map(|at| (ecg[at + lag] - ecg[at]).powi(2)).sum::<f64>() / power;
        (
            ecg.windows(50).any(|part| part.iter().all(|value| value.abs() < 0.005)),
            (80..=600).any(|lag| misfit(lag) < 0.05),
        )
    };
    assert_eq!(kind("pace=600"), (true, true));
    assert_eq!(kind("s2=280 scars=disc:2:2.5:0.5"), (false, true));
    assert_eq!(kind("s2=280 scars=disc:2:2.5:0.3"), (false, false));
}

#[test]
fn touches_change_the_hash_and_no_statistic() {
    let folder = Folder::new();
    let touched = "model=lr size=3.5 touches=10:1:1_20:shock";
    folder.write("link.txt", &format!("https://example.org/#{}\n", touched.replace(' ', "&")));
    assert_eq!(folder.text("hash --link link.txt t=400"), folder.text(&format!("hash {touched} t=400")));
    assert_eq!(folder.text(&format!("hash {touched} t=9")), folder.text("hash model=lr size=3.5 t=9"));
    assert_ne!(folder.text(&format!("hash {touched} t=10")), folder.text("hash model=lr size=3.5 t=10"));
    assert_eq!(
        folder.json(&format!("run {touched} --trials 0..2")),
        folder.json("run model=lr size=3.5 --trials 0..2")
    );
    folder.refuses("hash scars=disc:1:1:1_disc:2:2", "\"disc:2:2\"");
    folder.refuses("hash --link missing.txt", "missing.txt");
}

#[test]
fn scarred_results_merge_and_their_log_marks_no_re_entry_as_an_ending() {
    let folder = Folder::new();
    let scarred = "size=3.5 edges=no-flux scars=disc:1.75:1.75:0.7";
    let whole = folder.json(&format!("run {scarred} --trials 0..6 --tips tips.csv"));
    folder.text(&format!("run {scarred} --trials 0..6 --max-trial-seconds 0.1 --out run.json"));
    assert_eq!(folder.json(&format!("run {scarred} --trials 0..6 --resume --out run.json")), whole);
    assert!(whole["terminations"]["reentries"].as_u64().unwrap() > 0);
    let analysed = folder.json(&format!("analyze tips.csv {scarred}"));
    assert_eq!(analysed["area_cm2"], whole["area_cm2"]);
    assert_eq!(analysed["terminations"]["endings"], whole["terminations"]["endings"]);
    folder.text("run size=3.5 edges=no-flux --trials 6..7 --out plain.json");
    folder.refuses("merge run.json plain.json", "scars=none against scars=disc");
}

#[test]
fn advance_takes_the_scars_on_the_sheet_of_its_state() {
    let folder = Folder::new();
    let cells: String = (0..240).map(|x| format!("{x},0,{0},1,1\n{x},1,{0},1,1\n", u8::from(x < 230))).collect();
    folder.write("state.csv", &format!("x,y,u,v,w\n{cells}"));
    let last_u = |words: &str| {
        column(&folder.text(&format!("advance edges=no-flux {words} --state state.csv --steps 200")), "u")[239]
    };
    assert!(last_u("") > 0.9 && last_u("scars=line:5.8:0:5.8:1:0.06") < 1e-6);
    folder.refuses("advance scars=disc:1:1:0.2 --state state.csv --steps 1", "off the sheet of 6 x 0.05 cm");
}

#[test]
fn waiting_for_an_outcome_counts_toward_the_tissue_seconds() {
    let words = "run size=3 edges=no-flux pattern=spiral scars=disc:1.5:1.5:1 --tissue-seconds 3 --jobs 1";
    assert_eq!(Folder::new().json(words)["terminations"]["reentries"], 2);
}
