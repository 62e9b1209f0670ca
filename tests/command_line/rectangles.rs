//! Sheets that are not square, or have other cells.

use crate::folder::Folder;

#[test]
fn a_rectangles_tips_fill_it_and_give_the_runs_own_figures() {
    let folder = Folder::new();
    for settings in ["size=7 height=3", "size=3 height=7 dx=0.02 edges=no-flux"] {
        let run = folder.json(&format!("run {settings} --trials 0..6 --max-trial-seconds 1 --tips tips.csv"));
        assert_eq!(run["area_cm2"], 21.0);
        let outline = &run["protocol"]["outline"];
        for (column, side) in [(4, "width_cm"), (5, "height_cm")] {
            let tips = folder.read("tips.csv");
            let places = tips.lines().skip(1).map(|row| row.split(',').nth(column).unwrap().parse::<f64>().unwrap());
            let share = places.fold(0.0, f64::max) / outline[side].as_f64().unwrap();
            assert!((0.95..=1.0).contains(&share), "{settings}: {side} {share}");
        }
        let mut analysis = folder.json(&format!("analyze tips.csv {settings}"));
        analysis.as_object_mut().unwrap().remove("reading");
        assert_eq!(analysis, run);
    }
}

#[test]
fn wide_cells_or_weak_coupling_give_a_warning_unless_they_cancel() {
    let folder = Folder::new();
    let warnings = |words: &str| {
        folder.json(&format!("run model=lr {words} --trials 0..1 --max-trial-seconds 0.01"))["warnings"].to_string()
    };
    for words in ["dx=0.035", "d_u=0.0005"] {
        assert!(warnings(words).contains("1.4 times as coarse"), "{words}");
    }
    for words in ["size=4", "size=4 dx=0.02 dt=0.05", "size=8 dx=0.05 d_u=0.004 wavelength=5"] {
        assert!(!warnings(words).contains("coarse"), "{words}");
    }
}

#[test]
fn a_height_equal_to_the_size_is_the_square_and_any_other_is_named() {
    let folder = Folder::new();
    let run =
        |words: &str| folder.text(&format!("run model=lr size=3.5 {words} --trials 4..5 --max-trial-seconds 0.01"));
    run("height=3.5 dx=0.025 --out square.json");
    assert_eq!(folder.json("merge result-v1.json square.json")["trials"], 5);
    run("height=4 --out tall.json");
    folder.refuses("merge result-v1.json tall.json", "its settings differ: height=4 against height=3.5");
    run("dx=0.035 --out coarse.json");
    folder.refuses("merge result-v1.json coarse.json", "its settings differ: dx=0.035 against dx=0.025");
}

#[test]
fn a_sweep_of_the_size_keeps_a_given_height() {
    let area = |words: &str| {
        let sweep = format!("sweep {words} --values 4,5 --trials 0..1 --max-trial-seconds 0.01");
        Folder::new().json(&sweep)["arms"][1]["area_cm2"].clone()
    };
    assert_eq!(
        [area("size=4 --vary size"), area("size=4 height=4 --vary size"), area("size=4 --vary height")],
        [25.0, 20.0, 20.0]
    );
}

#[test]
fn advance_diffuses_a_rectangular_state_by_its_dx() {
    let folder = Folder::new();
    let rows: String =
        (0..15).map(|cell| format!("{},{},{},1,1\n", cell % 5, cell / 5, if cell == 0 { 0.1 } else { 0.0 })).collect();
    folder.write("state.csv", &format!("x,y,u,v,w\n{rows}"));
    let printed = folder.text("advance dx=0.05 --state state.csv --steps 1");
    let voltages: Vec<f64> =
        printed.lines().skip(1).map(|row| row.split(',').nth(2).unwrap().parse().unwrap()).collect();
    // Each neighbour on the torus gets D_u dt / dx^2 of the first cell's voltage.
    for (cell, voltage) in voltages.iter().enumerate().skip(1) {
        let expected = if [1, 4, 5, 10].contains(&cell) { 0.1 * 0.0005 * 0.1 / 0.0025 } else { 0.0 };
        assert!((voltage - expected).abs() < 1e-8, "cell {cell}: {voltage}");
    }
    assert_eq!(voltages.len(), 15);
    folder.refuses("advance height=1 --state state.csv --steps 1", "it has 5 x 3 cells");
}
