//! Why an estimate is missing, or should be doubted. `formats::wording` puts these into words.

/// Something that an estimate needs enough of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Counted {
    Frames,
    EventsOverSeveralCounts,
    Pairs,
    PairsOfKnownAge,
    PairsThatLived { ms: f64 },
    VelocitiesAtOneRange,
    Displacements,
    DisplacementsOver { ms: f64 },
    PairsAtOneRange,
    LikePairsNearby,
    NewbornPairsThatLived { ms: f64 },
    TipsNearAnother { lived_ms: f64 },
    TurningTips { lived_ms: f64 },
}

/// A choice among the main figures.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Headlines {
    pub mean_tips: bool,
    pub tau: bool,
    pub gamma: bool,
    pub opm: bool,
    pub laws: bool,
}

/// What a missing estimate waits for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "String"))]
pub enum Need {
    AtLeast {
        needed: u64,
        have: u64,
        of: Counted,
    },
    /// There is the least number, and the fit still fails.
    More {
        have: u64,
        of: Counted,
    },
    /// The fit fails when one recording is left out.
    MoreRecordingsWith(Counted),
    /// Trials or blocks, to resample.
    Groups {
        needed: usize,
        have: usize,
    },
    Endings {
        needed: u64,
        have: u64,
        observed_s: f64,
    },
    /// Most trials were cut before they had forgotten their start.
    LongerTrials {
        ample_ms: f64,
    },
    /// The results were saved without this statistic.
    Recording,
    /// They hold it in a version that only a later program reads.
    LaterRelease,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "String"))]
pub enum Warning {
    /// What was assumed or doubtful when a recording was read, in the words that its result has kept.
    OfRecording(String),
    /// Observations were cut before `ample_ms`, which hides long lives.
    ShortObservations { seen_ms: f64, corrected_ms: f64, ample_ms: f64 },
    /// One pair has this share of Gamma.
    FewPairsCarry { lived_ms: f64, share: f64 },
    /// Most trials were cut before they had forgotten their start.
    TauWithheld { ample_ms: f64 },
    /// The same, which may bias a prediction from the rates.
    RatesOfTheStart { ample_ms: f64 },
    /// Much of tau lies beyond where this share of the trials was cut.
    TauExtrapolated { cut_share: f64 },
    /// Some trials went into re-entry, which tau does not cover.
    Reentries { reentries: u64, endings: u64 },
    /// The tissue is fibrotic.
    RoughFronts,
    /// A front spans this many times fewer cells than it does by default.
    CoarseCells { times: f64 },
    /// Some intervals over several recordings come from blocks.
    DishesMissed { figures: Headlines },
    /// Recordings of unlike areas of live tissue were merged.
    UnlikeAreas { lowest_cm2: f64, highest_cm2: f64 },
    /// Seeds were added up before groups told them apart, and gave too few groups.
    SeedsPooled,
    /// Single trials are missing among the others, as a run that was stopped leaves them.
    TrialsMissing { trials: u64 },
    /// No start of these trials kept its tips.
    FailedStarts { trials: u64 },
    /// Recordings were added up before groups told them apart.
    RecordingsPooled { recordings: usize, groups: usize },
}
