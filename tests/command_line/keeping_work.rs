//! Checkpoints, signals and failed writes lose nothing.

use crate::folder::{Folder, SMALL};
use serde_json::{Value, json};
use std::fs;
use std::process::{Command, Stdio};

/// What a command that succeeds says on standard error.
fn notes(folder: &Folder, words: &str) -> String {
    let output = folder.command(words).output().unwrap();
    assert!(output.status.success(), "{words}");
    String::from_utf8(output.stderr).unwrap()
}

fn wait_until(holds: impl Fn() -> bool) {
    while !holds() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}

#[test]
fn resuming_runs_only_what_is_missing() {
    let folder = Folder::new();
    // Were the stored trials run again, they would be cut at 0.1 s, and not at their 0.15 s.
    let resumed =
        folder.json(&format!("run {SMALL} --trials 0..6 --max-trial-seconds 0.1 --resume --out result-v1.json"));
    let added = folder.json(&format!("run {SMALL} --trials 4..6 --max-trial-seconds 0.1"));
    assert_eq!(
        (resumed["trials"].as_u64(), resumed["frames"].as_u64()),
        (Some(6), added["frames"].as_u64().map(|frames| frames + 438))
    );
}

#[test]
fn resuming_with_a_longer_cap_runs_the_cut_trials_on() {
    let folder = Folder::new();
    folder.text(&format!("run {SMALL} --trials 0..6 --out whole.json"));
    folder.text(&format!("run {SMALL} --trials 0..4 --max-trial-seconds 0.05 --out grown.json"));
    let cut = folder.json(&format!("run {SMALL} --trials 0..5 --max-trial-seconds 0.15 --resume --out grown.json"));
    assert_ne!(cut["terminations"]["censored"], 0);
    assert!(!notes(&folder, &format!("run {SMALL} --trials 0..6 --resume --out grown.json")).contains(".old"));
    assert_eq!(folder.read("grown.json"), folder.read("whole.json"));

    // Format 1 does not say which trials were cut.
    let old = folder.read("result-v1.json");
    folder.refuses(&format!("run {SMALL} --trials 2..6 --resume --out result-v1.json"), "--max-trial-seconds 0.15");
    assert!(notes(&folder, &format!("run {SMALL} --trials 0..6 --resume --out result-v1.json")).contains("run again"));
    assert_eq!(folder.read("result-v1.json"), folder.read("whole.json"));
    assert_eq!(folder.read("result-v1.json.old"), old);
}

#[test]
fn a_file_that_is_replaced_is_kept_beside_the_new_one() {
    let folder = Folder::new();
    let night = folder.read("result-v1.json");
    let run = format!("run {SMALL} --trials 7..8 --out result-v1.json");
    assert!(notes(&folder, &run).contains("kept as result-v1.json.old\n"));
    let second = folder.read("result-v1.json");
    assert!(notes(&folder, "merge result-v2.json --out result-v1.json").contains("kept as result-v1.json.old2\n"));
    assert_eq!([folder.read("result-v1.json.old"), folder.read("result-v1.json.old2")], [night, second]);
    assert!(!notes(&folder, "merge result-v1.json result-v1.json.old --out result-v1.json").contains("kept"));
}

#[test]
fn single_trials_missing_from_a_result_give_a_warning() {
    let folder = Folder::new();
    for (trials, name) in [("0..3", "a"), ("3..4", "b"), ("4..6", "c")] {
        folder.text(&format!("run {SMALL} --trials {trials} --out {name}.json"));
    }
    assert!(notes(&folder, "merge a.json c.json").contains("Trials missing between the others: 1."));
    assert!(!notes(&folder, "merge a.json b.json c.json").contains("missing"));
}

#[cfg(unix)]
#[test]
fn a_hang_up_under_nohup_changes_nothing() {
    let folder = Folder::new();
    let script = "trap '' HUP && exec \"$0\" run --trials 0..1 --max-trial-seconds 1.5 --tips tips.csv --json";
    let child = Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_spiral-lab")])
        .current_dir(folder.0.path())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let has = |end: &str| {
        fs::read_dir(folder.0.path()).unwrap().any(|it| it.unwrap().path().to_str().unwrap().ends_with(end))
    };
    wait_until(|| has("-0.part") || has("/tips.csv"));
    Command::new("sh").args(["-c", &format!("kill -HUP {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["frames"], 1500);
}

#[cfg(unix)]
#[test]
fn a_failed_tip_log_does_not_cost_the_result() {
    let folder = Folder::new();
    let words = "run --trials 0..2 --max-trial-seconds 1";
    // The limit is 100 kB or twice that, by the shell. It holds the result, and not the log.
    let output = run_after("ulimit -f 200", &format!("{words} --out out.json --tips tips.csv"), &folder);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("spiral-lab: tips.csv: File too large"));
    assert_eq!(folder.json("merge out.json"), folder.json(words));
    assert!(!folder.0.path().join("tips.csv").exists());
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::new();
    for name in ["out.json", "tips.csv"] {
        folder.write(name, "old");
        fs::set_permissions(folder.0.path().join(name), fs::Permissions::from_mode(0o660)).unwrap();
    }
    folder.text(&format!("run {SMALL} --trials 0..1 --out out.json --tips tips.csv"));
    for name in ["out.json", "out.json.old", "tips.csv"] {
        assert_eq!(fs::metadata(folder.0.path().join(name)).unwrap().permissions().mode() & 0o777, 0o660, "{name}");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_writes_what_was_gathered() {
    let folder = Folder::new();
    let child = folder
        .command("run size=10 --trials 0..1 --out out.json --tips tips.csv --json")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let names =
        || fs::read_dir(folder.0.path()).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    // The trial's own part of the tip log appears with its first frame.
    wait_until(|| names().any(|name| name.ends_with("-0.part")));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    let printed: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((&printed["trials"], &printed["terminations"]["censored"]), (&json!(1), &json!(1)));
    assert_eq!(folder.json("merge out.json"), printed);
    assert!(!names().any(|name| name.ends_with(".part")));
}

/// Runs the program from a shell, after a command that sets up its process.
#[cfg(unix)]
fn run_after(set_up: &str, words: &str, folder: &Folder) -> std::process::Output {
    let script = format!("{set_up} && exec \"$0\" {words}");
    let program = env!("CARGO_BIN_EXE_spiral-lab");
    Command::new("sh").args(["-c", &script, program]).current_dir(folder.0.path()).output().unwrap()
}

#[cfg(unix)]
#[test]
fn new_files_have_the_mode_that_the_umask_leaves() {
    use std::os::unix::fs::PermissionsExt;
    for umask in [0o002, 0o027] {
        let folder = Folder::new();
        let words = format!("run {SMALL} --trials 0..1 --out out.json --tips tips.csv");
        assert!(run_after(&format!("umask {umask:03o}"), &words, &folder).status.success());
        for name in ["out.json", "tips.csv"] {
            let mode = fs::metadata(folder.0.path().join(name)).unwrap().permissions().mode();
            assert_eq!(mode & 0o777, 0o666 & !umask, "{name}");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_result_is_written_through_a_symbolic_link() {
    let folder = Folder::new();
    let link = folder.0.path().join("link.json");
    folder.write("real.json", "old");
    std::os::unix::fs::symlink("real.json", &link).unwrap();
    let merged = folder.json("merge result-v1.json --out link.json");
    assert!(link.is_symlink());
    assert_eq!(folder.json("merge real.json"), merged);
}

#[cfg(unix)]
#[test]
fn a_failed_write_names_the_users_path_and_leaves_all_as_it_was() {
    let folder = Folder::new();
    folder.write("out.json", "old");
    fs::create_dir(folder.0.path().join("results")).unwrap();
    let count_files = || fs::read_dir(folder.0.path()).unwrap().count();
    let files_before = count_files();
    for (path, cause) in [
        ("out.json", "File too large"),
        ("results", "it is not an ordinary file"),
        ("missing/out.json", "No such file or directory"),
        ("missing/", "No such file or directory"),
    ] {
        // With a size limit of 0 a file can be made but not filled, as on a full disk.
        let output = run_after("trap '' XFSZ && ulimit -f 0", &format!("merge result-v1.json --out {path}"), &folder);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(&format!("spiral-lab: {path}: {cause}")), "{message}");
        assert!(!message.contains(".part"), "{message}");
    }
    assert_eq!(folder.read("out.json"), "old");
    assert_eq!(count_files(), files_before);
}
