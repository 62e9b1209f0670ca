//! Touches, shocks and pacing.

use super::*;
use crate::settings::items;
use crate::trials::staged::Staged;

pub fn staged_until(words: &str, time_ms: u64) -> Staged {
    let mut staged = Staged::new(&settings(words), 0, true);
    play(&mut staged, time_ms);
    staged
}

fn play(staged: &mut Staged, time_ms: u64) {
    while staged.trial.is_settling() || staged.trial.time_ms() < time_ms {
        staged.step().unwrap();
    }
}

fn tips(words: &str, time_ms: u64) -> usize {
    staged_until(words, time_ms).trial.tracks().len()
}

#[test]
fn touches_replay_from_their_link_also_those_made_while_the_start_settled() {
    for words in ["size=3.5 fibrosis=0.05", "model=lr size=3.5", "start=rest size=3"] {
        let hash = |staged: &Staged| staged.trial.tissue.sheet.state_hash();
        let mut by_hand = Staged::new(&settings(words), 0, false);
        let mut touches = Vec::new();
        for (text, until_ms) in [("1:2.05", 17), ("shock:0.25", 17), ("0:0:0.5:3", 60), ("2.9:0.1", 60)] {
            touches.push(format!("{}:{text}", by_hand.touch(items::stimulus(text).unwrap())));
            play(&mut by_hand, until_ms);
        }
        let replayed = staged_until(&format!("{words} touches={}", touches.join("_")), 60);
        assert_eq!(hash(&replayed), hash(&by_hand), "{words}");
        assert_ne!(hash(&replayed), hash(&staged_until(words, 60)));
        assert!(by_hand.results().is_none() && replayed.results().is_none());
    }
}

#[test]
fn a_touch_after_the_ending_leaves_the_trials_result() {
    let mut staged = Staged::new(&settings("model=lr size=3.5"), 0, false);
    while staged.conclusion().is_none() {
        staged.step().unwrap();
    }
    let results = staged.results().unwrap();
    staged.touch(items::stimulus("1:1").unwrap());
    (0..50).for_each(|_| drop(staged.step().unwrap()));
    assert_eq!(staged.results(), Some(results));
    assert!(staged.conclusion().is_none());
}

#[test]
fn a_full_shock_ends_the_chaos_and_a_weak_one_fails() {
    for (model, time_ms) in [("fk", 450), ("lr", 450), ("ap", 1200)] {
        assert_eq!(tips(&format!("model={model} size=5 touches=100:shock"), time_ms), 0, "{model}");
        assert!(tips(&format!("model={model} size=5 touches=100:shock:0.1"), time_ms) > 0, "{model}");
    }
}

#[test]
fn an_s2_makes_a_spiral_only_within_a_window() {
    let tips_after = |s2_ms: u64| tips(&format!("start=rest edges=no-flux s2={s2_ms}"), s2_ms + 150);
    assert_eq!([150, 280, 450].map(tips_after), [0, 1, 0]);
}

#[test]
fn an_s2_follows_the_last_paced_beat() {
    let times_ms = |words: &str| {
        let schedule = settings(words).schedule();
        (0..1500).filter(|&time_ms| schedule.due_at(time_ms).next().is_some()).collect::<Vec<_>>()
    };
    assert_eq!(times_ms("pace=400"), [0, 400, 800, 1200]);
    assert_eq!(times_ms("pace=400 beats=2"), [0, 400]);
    assert_eq!(times_ms("pace=300 s2=250"), [0, 300, 600, 850]);
    assert_eq!(times_ms("s2=250 touches=9:shock"), [0, 9, 250]);
}
