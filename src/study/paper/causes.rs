//! Why a printed value may differ from ours.
//!
//! Most rules were read in the authors' public repositories, under `notebooks/` of `timtyree/care`, and were then applied to
//! this program's tips. What they ran may differ from what they published, so these are likely causes and no more.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    EventCounting,
    RangeAtOtherDiffusion,
    DerivedPeriod,
    OnlyEndingTips,
    ComparedWithLaw,
    LongRangePull,
    ArgumentNotPassed,
    CappedRuns,
    TwoPrograms,
    TissueLawsInLpmColumns,
    LongerWaits,
    Tracking,
    UnexplainedGamma,
    UnexplainedRange,
    Unknown,
}

pub struct Explanation {
    pub name: &'static str,
    /// None where no cause is known.
    pub confidence: Option<&'static str>,
    pub text: &'static str,
}

/// The share by which the rule of linking has been seen to move a figure.
const MOST_BY_TRACKING: f64 = 0.15;

impl Cause {
    /// This cause, if it could move a value by that share of it.
    pub fn for_a_gap_of(self, share: f64) -> Self {
        if self == Self::Tracking && share > MOST_BY_TRACKING { Self::Unknown } else { self }
    }

    pub fn explanation(self) -> Explanation {
        let (name, confidence, text) = match self {
            Self::EventCounting => (
                "Counting of events",
                Some("medium"),
                "The authors count only frames in which N falls by exactly 2, which loses coincident events at high N. On our tips \
                 that rule gives nu- 1.98 ± 0.11 (FK) and 1.67 ± 0.20 (LR), M- 5.6 and 17.8, and an LR Gamma of 31.5 ± 3.0 ms. They \
                 also pool sheet sizes, but pooling alone gives 2.20 and 2.09, so it does not explain the exponents.",
            ),
            Self::RangeAtOtherDiffusion => (
                "r at another D_u",
                Some("high"),
                "FK's r seems to come from runs at D_u 0.001, twice the paper's. There our rule gives 0.47 ± 0.06 cm. A shorter range \
                 needs a larger kappa for the same rates, so the two differ together.",
            ),
            Self::DerivedPeriod => (
                "T is derived",
                Some("high"),
                "The printed T is derived so that it matches T_OPM. Ours comes from the tips' headings, apart from the fit.",
            ),
            Self::OnlyEndingTips => (
                "Only tips that end",
                Some("high"),
                "The authors examine tips that end within 0.1 cm of each other, so none can count as escaped. Their rule finds no \
                 escape among our tips either.",
            ),
            Self::ComparedWithLaw => (
                "Compared with the law",
                Some("medium"),
                "The authors compare the particles with the pooled power law from N = 10 up. We compare them with the counts at every N.",
            ),
            Self::LongRangePull => (
                "The last pair",
                Some("high"),
                "The LPM's long-range pull makes the last pair meet too soon: its W-(2) is about 2.0 (FK) and 1.5 (LR) times the tissue's.",
            ),
            Self::ArgumentNotPassed => (
                "The variant's tau_d",
                Some("medium"),
                "In the routine that makes the tip logs, the tau_d argument does not seem to reach the model, so the variant probably \
                 ran at 0.45. Its printed Gamma, T_OPM and theta are those that we find at 0.45, and not at 0.54.",
            ),
            Self::CappedRuns => (
                "Capped runs",
                Some("medium"),
                "The printed tau of the tau_d experiment is probably no prediction, but the mean of tissue runs that were capped at \
                 30 s. An unchanged tau of 27.8 s gives -34% that way.",
            ),
            Self::TwoPrograms => (
                "Two programs",
                Some("low"),
                "The authors' notebooks measure this tau in the tissue, with the baseline and the variant from different programs.",
            ),
            Self::TissueLawsInLpmColumns => (
                "Table II's LPM columns",
                Some("high"),
                "Their tau and N_avg follow from the tissue's laws, tau with an index slip that the authors later corrected. The two \
                 N_avg at 100 cm2 are swapped between the models.",
            ),
            Self::LongerWaits => (
                "Longer waits",
                Some("medium"),
                "The authors' mean times to a first reaction are about 0.04 ms longer than ours, which lowers their fastest rates.",
            ),
            Self::Tracking => (
                "Tracking",
                Some("low"),
                "Figures of the tips' paths move by 5 to 15% with the rule that links tips, and the authors' ignores chirality. Several \
                 printed uncertainties are far smaller than that.",
            ),
            Self::UnexplainedGamma => (
                "FK's Gamma",
                None,
                "The authors' rule gives 89 ± 4.5 ms on our tips. Their own figure at 39 cm2 is 91.2 ± 0.7 ms, which is close to ours.",
            ),
            Self::UnexplainedRange => (
                "LR's r",
                None,
                "It seems to come from runs at D_u 0.0005 with another detector, but that D_u gives us 0.22 ± 0.03 cm. kappa differs with r.",
            ),
            Self::Unknown => {
                ("No cause found", None, "We found nothing in the authors' programs that accounts for these.")
            }
        };
        Explanation { name, confidence, text }
    }
}

/// The causes that are not the same for both cell models.
#[derive(Clone, Copy)]
pub struct OwnCauses {
    pub gamma: Cause,
    pub range: Cause,
    pub experiment: Cause,
    pub experiment_tau: Cause,
}
