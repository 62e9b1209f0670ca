//! Sheets and merged cells.

use super::truth::*;
use super::*;

#[test]
fn a_workbooks_table_is_found_on_any_sheet() {
    let log = read_with(WORKBOOK, &flags("")).unwrap();
    let report = log.results.report();
    assert_eq!(log.reading.sheet.as_deref(), Some("Tips"));
    assert_eq!((report.frames, report.plain.mean_tips, report.plain.lifetime_ms), (10, Some(2.8), Some(20.0)));
    assert!(warnings(&log).contains("\"Control\" has a table of tips too"));
    assert_eq!(read_with(WORKBOOK, &flags("--sheet 3")).unwrap().reading.frames, 3);
    let refusal = |bytes: &[u8], words: &str| read_with(bytes, &flags(words)).err().unwrap().to_string();
    assert!(refusal(WORKBOOK, "--sheet Data").starts_with("it has no sheet \"Data\", but \"Notes\""));
    assert!(refusal(&WORKBOOK[..3000], "").starts_with("it is a damaged .xlsx workbook"));
}

#[test]
fn merged_cells_hold_their_value_in_every_row() {
    let report =
        read_with(include_bytes!("../../../../tests/fixtures/merged.xlsx"), &flags("")).unwrap().results.report();
    assert_eq!((report.trials, report.frames, report.plain.mean_tips), (2, 12, Some(2.0)));
}

#[test]
fn a_merged_heading_is_read_on_the_sheet_that_has_more_than_a_summary() {
    let file = include_bytes!("../../../../tests/fixtures/pivot.xlsx");
    let report = read_with(file, &flags("")).unwrap().results.report();
    assert_eq!((report.frames, report.plain.mean_tips), (8, Some(2.0)));
    let refusal = read_in_box(file, "size=2", &flags("")).err().unwrap().to_string();
    assert!(
        refusal.starts_with("in its sheet \"Pivot\", line 4") && refusal.ends_with("(--sheet Settings)"),
        "{refusal}"
    );
}

#[test]
fn a_note_beside_a_wide_table_is_no_further_tip() {
    let file = include_bytes!("../../../../tests/fixtures/noted.xlsx");
    let log = read_with(file, &flags("")).unwrap();
    let report = log.results.report();
    // Half of the rows go on beyond the header, with a third tip.
    assert!(warnings(&log).contains("Numbers beyond the last heading"));
    assert_eq!((report.frames, report.plain.mean_tips), (8, Some(2.5)));
}

#[test]
fn the_first_of_a_pivots_runs_is_read_by_the_refusals_advice() {
    // The first run has two tips, and the second three.
    let file = include_bytes!("../../../../tests/fixtures/runs-pivot.xlsx");
    let advice = read_with(file, &flags("")).err().unwrap().to_string();
    let report = read_with(file, &flags(&advice)).unwrap().results.report();
    assert_eq!((report.frames, report.plain.mean_tips), (8, Some(2.0)));
}

#[test]
fn every_sheet_of_tips_that_was_not_read_is_named() {
    let log = read_with(include_bytes!("../../../../tests/fixtures/three-sheets.xlsx"), &flags("")).unwrap();
    assert!(warnings(&log).contains("\"Dish A\" was read, and \"Dish B\", \"Dish C\" each have a table"));
}
