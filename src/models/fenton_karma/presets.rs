//! The paper's parameters, and the sets of Fenton, Cherry, Hastings and Evans (Chaos 12, 852, 2002).
//!
//! Sets 1 to 6 are as Kaboudian's Abubu.js program lists them. The sheets and the starts are our own choice.

use crate::models::model::Preset;

pub const PRESETS: &[Preset] = &[
    Preset { name: "paper-fk", title: "Paper's FK", shows: "Chaos that lasts about half a minute.", words: "" },
    Preset {
        name: "fk-set-1",
        title: "FK set 1",
        shows: "A steady rotor, whose tip runs round one circle.",
        words: "size=6 edges=no-flux pattern=spiral wavelength=4 d_u=0.001 \
            tau_v_plus=3.33 tau_v_minus_low=19.6 tau_v_minus_high=1000 tau_w_plus=667 tau_w_minus=11 \
            tau_d=0.42 tau_0=8.3 tau_r=50 tau_si=45 k=10 u_c_si=0.85 u_v=0.055",
    },
    Preset {
        name: "fk-set-3",
        title: "FK set 3",
        shows: "Long waves with far-roaming tips, which break up and die out in a second or two.",
        words: "size=12 d_u=0.001 \
            tau_v_plus=3.33 tau_v_minus_low=19.6 tau_v_minus_high=1250 tau_w_plus=870 tau_w_minus=41 \
            tau_d=0.25 tau_0=12.5 tau_r=33.33 tau_si=29 k=10 u_c_si=0.85 u_v=0.04",
    },
    Preset {
        name: "fk-set-4",
        title: "FK set 4",
        shows: "A rotor whose arm keeps breaking a little way from its core.",
        words: "size=10 edges=no-flux pattern=spiral wavelength=5 d_u=0.001 \
            tau_v_plus=3.33 tau_v_minus_low=15.6 tau_v_minus_high=5 tau_w_plus=350 tau_w_minus=80 \
            tau_d=0.407 tau_0=9 tau_r=34 tau_si=26.5 k=15 u_c_si=0.45 u_v=0.04 u_c=0.15",
    },
    Preset {
        name: "fk-set-5",
        title: "FK set 5",
        shows: "Break-up that spreads from one spiral, until dozens of tips fill the sheet.",
        words: "size=10 edges=no-flux pattern=spiral wavelength=5 d_u=0.001 \
            tau_v_plus=3.33 tau_v_minus_low=12 tau_v_minus_high=2 tau_w_plus=1000 tau_w_minus=100 \
            tau_d=0.362 tau_0=5 tau_r=33.33 tau_si=29 k=15 u_c_si=0.7 u_v=0.04",
    },
    Preset {
        name: "fk-set-6",
        title: "FK set 6",
        shows: "A tight, steady core, with break-up far from it.",
        words: "size=10 edges=no-flux pattern=spiral wavelength=5 d_u=0.001 \
            tau_v_plus=3.33 tau_v_minus_low=9 tau_v_minus_high=8 tau_w_plus=250 tau_w_minus=60 \
            tau_d=0.395 tau_0=9 tau_r=33.33 tau_si=29 k=15 u_c_si=0.5 u_v=0.04",
    },
    Preset {
        name: "fk-set-8",
        title: "Usual FK set 8",
        shows: "Chaos with fewer tips, which ends within seconds.",
        words: "tau_v_minus_low=19.6 tau_v_minus_high=1250",
    },
];
