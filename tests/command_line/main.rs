//! The `spiral-lab` program, as scripts outside the project use it.

mod bench;
mod films;
mod folder;
mod independent;
mod keeping_work;
mod predicting;
mod rectangles;
mod released;
mod walls;

use folder::{Folder, SMALL};
use serde_json::{Value, json};

#[test]
fn two_halves_merge_into_the_whole_whatever_the_jobs() {
    let folder = Folder::new();
    let whole = folder.json(&format!("run {SMALL} --trials 0..8 --jobs 3 --out whole.json --tips three.csv"));
    folder.text(&format!("run {SMALL} --trials 0..4 --jobs 1 --out first.json --tips one.csv"));
    folder.text(&format!("run {SMALL} --trials 4..8 --out second.json"));
    assert_eq!(folder.json("merge second.json first.json --out merged.json"), whole);
    assert_eq!(folder.read("merged.json"), folder.read("whole.json"));
    assert!(folder.read("three.csv").starts_with(&folder.read("one.csv")));
    assert_eq!(whole["trials"], 8);
    for key in ["mean_tips", "termination_time_s"] {
        let part = |name: &str| whole[key][name].as_f64().unwrap();
        assert!(part("low") < part("value") && part("value") < part("high"), "{key}");
    }
}

#[test]
fn analysing_a_runs_tips_gives_the_runs_own_figures() {
    let folder = Folder::new();
    for settings in ["model=lr", "model=fk edges=no-flux"] {
        let run = folder.json(&format!("run {settings} --trials 2..8 --max-trial-seconds 0.7 --tips tips.csv"));
        let mut analysis = folder.json(&format!("analyze tips.csv {settings}"));
        assert_eq!(analysis.as_object_mut().unwrap().remove("reading").unwrap()["warnings"], json!([]));
        assert!(run["lifetime_ms"].is_object() && run["terminations"]["censored"] != 0);
        assert_eq!(analysis, run);
    }
}

#[test]
fn tissue_seconds_are_the_total_over_all_jobs() {
    let run = Folder::new().json("run --tissue-seconds 0.5 --jobs 2");
    assert_eq!(run["frames"], 500);
    assert_eq!([&run["termination_time_s"], &run["a_plus_2d"], &run["opm_period_ms"]], [&Value::Null; 3]);
}

#[test]
fn advance_decays_a_uniform_sheet_as_the_closed_form_says() {
    let folder = Folder::new();
    folder.write("state.csv", "Y;X;u;v;w\n0;0;0,1;1;1\n1;0;0,1;1;1\n0;1;0,1;1;1\n1;1;0,1;1;1\n");
    let printed = folder.text("advance --state state.csv --steps 50");
    let lines: Vec<&str> = printed.lines().collect();
    assert_eq!((lines[0], lines.len(), &lines[2][..4]), ("x,y,u,v,w", 5, "1,0,"));
    let u: f64 = lines[2].split(',').nth(2).unwrap().parse().unwrap();
    assert!((u - 0.1 * (1.0 - 0.1 / 12.5_f64).powi(50)).abs() < 1e-6);
    folder.write("holed.csv", "x,y,u,v,w\n0,0,0,1,1\n1,1,0,1,1\n");
    folder.refuses("advance --state holed.csv --steps 1", "x=1, y=0 of its 2 x 2 sheet is missing");
    folder.refuses("advance model=lr --state state.csv --steps 1", "no header with the columns x,y,v,ca");
    folder.refuses("advance model=ap --state state.csv --steps 1", "it has the columns of model=fk");
}

#[test]
fn particles_and_theory_have_their_json_keys() {
    let folder = Folder::new();
    let words = "particles --a 1.552 --d 0.115 --r 0.457 --kappa 15 --area 25 --counts 4,20 --trials 400";
    let particles = folder.json(words);
    assert_eq!(particles, folder.json(&format!("{words} --jobs 1")));
    assert_eq!(particles["rates"][1]["particles"], 20);
    assert!((70.0..105.0).contains(&particles["rates"][1]["rate_per_s"]["value"].as_f64().unwrap()));

    let theory =
        |area: u32| folder.json(&format!("theory --annihilation 1.88,5.6 --creation 0.23,0.864 --area {area}"));
    for (key, expected) in [
        ("mean_tips", 8.0541),
        ("tau_from_two_s", 13.1577),
        ("tau_quasi_stationary_s", 14.6719),
        ("log10_tau", 1.16649),
    ] {
        assert!((theory(25)[key].as_f64().unwrap() - expected).abs() < 1e-4, "{key}");
    }
    assert!(theory(10_000)["tau_from_two_s"].is_null() && theory(10_000)["log10_tau"].as_f64().unwrap() > 1000.0);
}

#[test]
fn the_chain_on_measured_rates_predicts_tau_and_fitted_particles_fall_short() {
    let folder = Folder::new();
    let run = folder.json("run model=lr size=4 --trials 0..150 --out tissue.json");
    let fit = folder.json("particles --fit tissue.json --trials 300 --counts 4")["fit"].clone();
    let tau_s = |end: &str| run["termination_time_s"][end].as_f64().unwrap();
    let predicted_s = |forecast: &Value, end: &str| 10_f64.powf(forecast["log10_tau"][end].as_f64().unwrap());
    assert!(tau_s("high") < 1.4 * tau_s("low"));
    assert!((tau_s("low")..tau_s("high")).contains(&predicted_s(&run["forecasts"]["from_rates"], "value")));
    assert!(predicted_s(&fit["forecast"], "value") < tau_s("low"), "{fit}");
}

#[test]
fn trials_that_are_cut_early_give_no_tau_and_a_warning_about_its_prediction() {
    let run = Folder::new().json("run model=lr size=4 seed=5 --trials 0..40 --max-trial-seconds 0.15");
    assert!(run["termination_time_s"].is_null() && run["terminations"]["endings"].as_u64() >= Some(2));
    let warnings = run["warnings"].to_string();
    assert!(warnings.contains("tau is withheld") && warnings.contains("a tau predicted from them"), "{warnings}");
}

#[test]
fn a_fit_takes_its_births_from_the_model_of_its_result() {
    let folder = Folder::new();
    folder.text("run model=lr --trials 0..12 --out tissue.json");
    let births = |words: &str| {
        let command = format!("particles {words} --fit tissue.json --creation 0.7,3 --trials 20 --counts 4");
        let births = &folder.json(&command)["with_creation"]["births"];
        [births["r0_cm"].as_f64().unwrap(), births["b_cm2_per_s"].as_f64().unwrap()]
    };
    assert_eq!(births(""), [0.2, 10.0]);
    assert_eq!(births("b=4"), [0.2, 4.0]);
}

#[test]
fn theory_takes_measured_rates_whose_power_laws_do_not_balance() {
    let folder = Folder::new();
    let run = folder.json("run size=3 seed=11 --trials 0..12 --out tissue.json");
    assert!(run["forecasts"]["from_laws"].is_null());
    let predicted_s = folder.json("theory --rates tissue.json")["tau_quasi_stationary_s"].as_f64().unwrap();
    let tau_s = |end: &str| run["termination_time_s"][end].as_f64().unwrap();
    assert!((tau_s("low")..tau_s("high")).contains(&predicted_s), "{predicted_s}");
}

#[test]
fn a_sweep_runs_each_arm_as_run_does_and_names_one_with_no_chaos() {
    let folder = Folder::new();
    let sweep = folder.json(&format!("sweep {SMALL} --vary g_na --values 16,0 --trials 0..4"));
    assert_eq!(sweep["arms"][0]["mean_tips"], folder.json(&format!("run {SMALL} --trials 0..4"))["mean_tips"]);
    assert!(sweep["arms"][1]["failure"].as_str().unwrap().contains("sustain no spiral tips"));
}

#[test]
fn an_unlucky_start_is_counted_and_passed_over() {
    let folder = Folder::new();
    let sweep = folder.json("sweep model=lr --vary size --values 2.25,2.5 --trials 0..6");
    let arm = &sweep["arms"][0];
    let count = |key: &str| arm[key].as_u64().unwrap();
    assert!(arm["failure"].is_null() && count("failed_starts") > 0, "{arm}");
    assert_eq!(count("trials") + count("failed_starts"), 6);
    let run = "run model=lr size=2.25 --trials 0..6 --resume --out out.json";
    let first = folder.json(&format!("{run} --jobs 1"));
    assert_eq!([&first["trials"], &first["failed_starts"]], [&arm["trials"], &arm["failed_starts"]]);
    assert!(first["warnings"].to_string().contains("no start kept its tips"));
    assert_eq!(folder.json(run), first);

    let blown = folder.text("sweep dt=0.3 --vary tau_d --values 0.05,0.06 --trials 0..1");
    assert!(blown.contains("blew up") && !blown.contains("no chaos"), "{blown}");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.write("cut.json", &folder.read("result-v1.json")[..500]);
    folder.text("run model=lr size=3 --trials 9..10 --max-trial-seconds 0.01 --out other.json");
    for (words, cause) in [
        ("run size=99 --trials 0..1", "size must be a number from 1 to 25 cm"),
        ("run dt=0.5 --trials 0..1", "stability limit of 0.3125 ms"),
        ("run colour=red --trials 0..1", "\"colour\" is not a known key"),
        ("run --trials 4..2", "A below B"),
        ("run", "--trials"),
        ("run size=1 tau_d=5 --trials 0..1000", "sustain no spiral tips"),
        ("run dt=0.3 tau_d=0.05 --trials 0..1", "blew up"),
        ("run --trials 0..1000000 --out missing/out.json", "missing/out.json"),
        ("merge result-v1.json result-v1.json", "trials 0..4 of seed 1 would count twice"),
        ("merge result-v1.json other.json", "size=3 against size=3.5"),
        ("merge result-v1.json cut.json", "cut.json: it is cut short"),
        ("merge tips-v1.csv", "tips-v1.csv: it is not a Spiral Lab result file"),
        ("analyze result-v1.json", "it is a result file"),
        ("analyze tips-v1.csv --out tips-v1.csv", "would overwrite the tip log"),
        ("analyze tips-v1.csv size=2", "outside the box"),
        ("particles --kappa -1", "kappa must be"),
        ("particles --counts 1001", "1001"),
        ("theory --annihilation 0.2,5 --creation 1,1 --area 25", "no stable balance point"),
        ("sweep --vary edges --values 1,2 --trials 0..1", "not a numeric tissue setting"),
    ] {
        folder.refuses(words, cause);
    }
}
