//! The words for what the statistics and the study give as plain data. In JSON each is its text.

use crate::geometry::{Edges, Outline};
use crate::statistics::{Counted, Difference, Headlines, Need, Warning, Windows};
use crate::study::obstacle::Obstacle;
use crate::study::outlook::Predictor;
use crate::tips::Linking;
use serde::{Serialize, Serializer};
use std::fmt::{self, Display, Formatter};

impl Display for Counted {
    fn fmt(&self, text: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frames => write!(text, "frames"),
            Self::EventsOverSeveralCounts => write!(text, "events over several tip counts"),
            Self::Pairs => write!(text, "annihilating pairs"),
            Self::PairsOfKnownAge => write!(text, "annihilations of tips whose birth was seen"),
            Self::PairsThatLived { ms } => write!(text, "pairs that lived {ms} ms"),
            Self::VelocitiesAtOneRange => write!(text, "velocities at one range"),
            Self::Displacements => write!(text, "displacements of long-lived tips"),
            Self::DisplacementsOver { ms } => write!(text, "displacements over {ms:.0} ms"),
            Self::PairsAtOneRange => write!(text, "sightings of pairs at one range, with their chirality"),
            Self::LikePairsNearby => write!(text, "sightings of two tips of like chirality 0.5 to 1.5 cm apart"),
            Self::NewbornPairsThatLived { ms } => write!(text, "newborn pairs that lived {ms} ms"),
            Self::TipsNearAnother { lived_ms } => write!(text, "tips that lived {lived_ms} ms near another"),
            Self::TurningTips { lived_ms } => write!(text, "turning tips that lived {lived_ms} ms"),
        }
    }
}

/// It follows "needs" or "waiting for".
impl Display for Need {
    fn fmt(&self, text: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::AtLeast { needed, have, of } => write!(text, "{needed} {of} (has {have})"),
            Self::More { have, of } => write!(text, "more {of} (has {have})"),
            Self::MoreRecordingsWith(of) => write!(text, "more {of}, and in more than one recording"),
            Self::Groups { needed, have } => write!(text, "{needed} trials, or as many stretches of 2 s (has {have})"),
            Self::Endings { needed, have, observed_s } => {
                let decimals = usize::from(*observed_s < 9.95);
                write!(text, "{needed} trials to end (has {have} in {observed_s:.decimals$} s of tissue)")
            }
            Self::LongerTrials { ample_ms } => {
                write!(text, "trials that run for {} s or to their end (most were cut sooner)", ample_ms / 1000.0)
            }
            Self::Recording => write!(text, "new results, since these were saved without this statistic"),
            Self::LaterRelease => write!(text, "a later version of Spiral Lab, like the one that saved this statistic"),
        }
    }
}

impl Display for Headlines {
    fn fmt(&self, text: &mut Formatter<'_>) -> fmt::Result {
        let named = [
            (self.mean_tips, "the mean count"),
            (self.tau, "tau"),
            (self.gamma, "Gamma"),
            (self.opm, "a + 2D"),
            (self.laws, "the power laws"),
        ];
        let chosen: Vec<&str> = named.into_iter().filter(|&(is_chosen, _)| is_chosen).map(|(_, name)| name).collect();
        write!(text, "{}", chosen.join(", "))
    }
}

impl Display for Warning {
    fn fmt(&self, text: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::OfRecording(words) => write!(text, "{words}"),
            Self::ShortObservations { seen_ms, corrected_ms, ample_ms } => write!(
                text,
                "Many observations were cut short, which hides long-lived pairs. Gamma is corrected from {seen_ms:.1} \
                 to {corrected_ms:.1} ms, but may still be biased low, as may a + 2D. Observe for {:.1} s or more at a time.",
                ample_ms / 1000.0
            ),
            Self::FewPairsCarry { lived_ms, share } => write!(
                text,
                "Few pairs carry Gamma: one that lived about {lived_ms:.0} ms makes up {:.0}% of it. Gamma and a + 2D \
                 may move much with more data.",
                100.0 * share
            ),
            Self::TauWithheld { ample_ms } => write!(
                text,
                "tau is withheld: most trials were cut before {} s, when the chance of ending still depends on the start.",
                ample_ms / 1000.0
            ),
            Self::RatesOfTheStart { ample_ms } => write!(
                text,
                "The rates come mostly from trials cut before {} s. If those began from a fresh start, they are not yet \
                 the rates of lasting chaos, and a tau predicted from them can be too long by a factor of 2 or more.",
                ample_ms / 1000.0
            ),
            Self::TauExtrapolated { cut_share } => write!(
                text,
                "{:.0}% of the trials were cut short, so tau is extrapolated. It assumes that they would have gone on \
                 ending at the rate last seen, and is too low if some would have lasted far longer.",
                100.0 * cut_share
            ),
            Self::Reentries { reentries, endings } => write!(
                text,
                "Of the trials that stopped, {endings} ended and {reentries} went into re-entry, with a wave that circles \
                 for ever. tau covers the endings alone: a re-entry adds its time up to its last tip, as a cut trial \
                 does, and no ending."
            ),
            Self::RoughFronts => write!(
                text,
                "Fibrosis breaks fronts at the scale of a cell, which adds many small pairs that live a few ms. They \
                 raise the count and the rates, and shorten Gamma. tau is the figure to compare with whole tissue."
            ),
            Self::CoarseCells { times } => write!(
                text,
                "For this coupling the cells are {times:.1} times as coarse as usual, so the grid may shape the waves. \
                 It can add many small pairs that live a few ms, which shortens Gamma. Compare with a smaller cell width."
            ),
            Self::DishesMissed { figures } => write!(
                text,
                "One recording carries {figures}. The intervals there come from stretches of time, and leave out how \
                 dishes differ. More recordings of a like length would show that."
            ),
            Self::UnlikeAreas { lowest_cm2, highest_cm2 } => write!(
                text,
                "The recordings have from {lowest_cm2:.2} to {highest_cm2:.2} cm2 of live tissue, and densities use the \
                 mean. The count and tau grow with the area, so they stand for no one dish."
            ),
            Self::SeedsPooled => write!(
                text,
                "A file of format 1 had merged several seeds, which then give too few groups for an interval. Merge \
                 the seeds' own files again."
            ),
            Self::TrialsMissing { trials } => write!(
                text,
                "Trials missing between the others: {trials}. Those that a stopped run leaves unfinished are the long \
                 ones, so tau may be biased low until they are run."
            ),
            Self::FailedStarts { trials } => {
                write!(text, "Trials left out because no start kept its tips while it settled: {trials}.")
            }
            Self::RecordingsPooled { recordings, groups } => write!(
                text,
                "These {recordings} recordings count as {groups}, since a file of format 1 had merged some. The \
                 intervals miss how those differ, and may be far too narrow. Merge the recordings' own files again."
            ),
        }
    }
}

fn outline(Outline { left_cm, top_cm, width_cm, height_cm, edges }: Outline) -> String {
    let edges = match edges {
        Edges::Periodic => "periodic",
        Edges::NoFlux => "no-flux",
    };
    format!("{width_cm} x {height_cm} cm from ({left_cm}, {top_cm}) with {edges} edges")
}

fn linking(Linking { jump_cm, pair_cm }: Linking) -> String {
    format!("jumps under {jump_cm} cm and pairs within {pair_cm} cm")
}

fn windows(Windows { time_scale, opm_ms, diffusion, shortest_msd_track_ms, msd_exponent }: Windows) -> String {
    format!(
        "{opm_ms} ms for the OPM, {}-{} ms for D, and {}-{} ms of tracks over {shortest_msd_track_ms} ms for the MSD, at time scale {time_scale}",
        diffusion.from_ms, diffusion.to_ms, msd_exponent.from_ms, msd_exponent.to_ms
    )
}

impl Display for Difference {
    fn fmt(&self, text: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Outline(own, other) => write!(text, "a box of {} against {}", outline(own), outline(other)),
            Self::FrameMs(own, other) => write!(text, "{own} ms between frames against {other} ms"),
            Self::Linking(own, other) => write!(text, "linking by {} against {}", linking(own), linking(other)),
            Self::Windows(own, other) => write!(text, "fit windows of {} against {}", windows(own), windows(other)),
        }
    }
}

impl Display for Obstacle {
    fn fmt(&self, text: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFewLosses { annihilations, wall_losses } => write!(
                text,
                "Waiting for more events, over several stretches of time (has {annihilations} annihilations, and \
                 {wall_losses} tips lost at a wall)."
            ),
            Self::OnlyReentries => {
                write!(text, "Every trial that stopped went into re-entry, so no ending can be predicted.")
            }
            Self::NeverEnds => write!(text, "On these rates the count runs away, or the chaos lasts over 1e200 s."),
            Self::NoWallRates => {
                write!(text, "A torus gives no rates at walls, so it predicts no sheet that has them.")
            }
            Self::WallsForParticles => {
                write!(
                    text,
                    "The paper's particles live on a torus, so they need a tissue with periodic edges and no scar."
                )
            }
            Self::TooFewEvents { annihilations } => {
                write!(text, "Waiting for more events over several tip counts (has {annihilations} annihilations).")
            }
            Self::Waiting(Some(need)) => write!(text, "Waiting for {need}."),
            Self::Waiting(None) => write!(text, "Waiting for more data."),
            Self::Theory(error) => write!(text, "So far {error}."),
            Self::NoAttraction => write!(text, "So far the tips show no attraction: a is not above 0."),
            Self::MaskForParticles => {
                write!(
                    text,
                    "Chiral particles need a whole rectangle, with no scar, fibrosis or mask. The chain serves here."
                )
            }
            Self::NoWandering => write!(text, "How fast tips wander is not yet known: D is not clearly above 0."),
            Self::UnlikeParticles => write!(text, "No values let chiral particles match the rates of these tips."),
            Self::TooManyParticles { most } => write!(text, "Chiral particles stand in for at most {most} tips."),
            Self::TooSmallForBirths => write!(text, "The sheet is too small for the distance at which pairs are born."),
            Self::TooRareForParticles => write!(text, "Endings are too rare here for the particles to reach one."),
            Self::ContradictedByEndings { endings, tissue_s } => write!(
                text,
                "These tips do not end as chiral particles do: the endings, {endings} in {tissue_s:.0} s, rule out their prediction."
            ),
            Self::NoKappa => write!(text, "No kappa lets the particles match the tissue's rates so far."),
        }
    }
}

impl std::error::Error for Obstacle {}

impl Display for Predictor {
    fn fmt(&self, text: &mut Formatter<'_>) -> fmt::Result {
        text.write_str(match self {
            Self::Lpm => "The paper's LPM",
            Self::WellMixed => "Well mixed, c N^2/A",
            Self::Chiral => "Chiral particles",
            Self::Chain => "The chain on measured rates",
        })
    }
}

macro_rules! serialize_as_text {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}

serialize_as_text!(Need, Warning, Obstacle);
