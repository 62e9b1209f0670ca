//! Aliev-Panfilov tissue against a closed form, and against a run of another program.

use crate::testing::assert_near;
use crate::tissue::{Shape, Sheet};
use crate::{Settings, run_trials};

#[test]
fn a_front_with_no_recovery_runs_at_the_speed_of_the_bistable_equation() {
    // With v near 0 this is Nagumo's equation, whose front runs at sqrt(D k / 2) (1 - 2 a).
    let settings: Settings = "model=ap ap_eps=0.0005 ap_mu1=0 dx=0.005 dt=0.01 edges=no-flux".parse().unwrap();
    let mut sheet =
        Sheet::at_rest(&*settings.cell_model(), settings.grid().with_shape(Shape { columns: 200, rows: 2 }));
    sheet.stimulate(|place| place.x < 0.1);
    let mut steps_to_reach = |x: usize| {
        let mut arrives = |_: &u32| {
            sheet.advance(1);
            sheet.voltage().get(x, 0) > 0.4
        };
        f64::from((1..100_000).find(&mut arrives).unwrap())
    };
    steps_to_reach(80);
    let cm_per_ms = 0.5 / (0.01 * steps_to_reach(180));
    assert_near(cm_per_ms / ((0.000135 * 8.0 / 12.9 / 2.0_f64).sqrt() * 0.8), 1.0, 0.01);
}

#[test]
fn the_default_sheet_holds_lasting_chaos() {
    let report = run_trials(&"model=ap".parse().unwrap(), 0..2, 8.0).unwrap().report();
    assert_eq!((report.frames, report.figures.terminations.endings), (16_000, 0));
    // An independent simulation held 12 to 40 tips.
    assert!((12.0..40.0).contains(&report.mean_tips.unwrap().value));
    assert!(report.pairs > 100);
}
