//! The paper's parameters, and the sets of Fenton, Cherry, Hastings and Evans (Chaos 12, 852, 2002).

use crate::models::model::Preset;

pub const PRESETS: &[Preset] = &[
    Preset { name: "paper-fk", title: "Paper's FK", shows: "Chaos that lasts about half a minute.", words: "" },
    Preset {
        name: "fk-set-8",
        title: "Usual FK set 8",
        shows: "Chaos with fewer tips, which ends within seconds.",
        words: "tau_v_minus_low=19.6 tau_v_minus_high=1250",
    },
];
