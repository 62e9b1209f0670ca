//! What was assumed about a film, or is doubtful, and the words for it.

use crate::trials::recording::Doubt;
use serde::{Serialize, Serializer};

/// In JSON each is its text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "String"))]
pub enum FilmWarning {
    #[error("The film gives no scale, so a pixel was taken as {pixel_cm} cm wide (--pixel-cm).")]
    NoScale { pixel_cm: f64 },
    #[error(
        "The film says that its pixels are {width_cm} cm wide and {height_cm} cm high, but they were taken as square. To \
         keep their shape, give no width (--pixel-cm)."
    )]
    MadeSquare { width_cm: f64, height_cm: f64 },
    #[error("The film gives no frame interval, so a frame was taken as {frame_ms} ms (--frame-ms).")]
    NoInterval { frame_ms: f64 },
    #[error(
        "The frame interval of {frame_ms} ms comes from the file's fps, which may be only its speed of playback \
         (--frame-ms)."
    )]
    IntervalFromPlayback { frame_ms: f64 },
    #[error(
        "The array was read as {frames} frames of {columns} x {rows} pixels. If time is its last axis, say so \
         (--time-last)."
    )]
    MayBeTimeLast { frames: usize, columns: usize, rows: usize },
    #[error("The array is complex, and its real part was taken.")]
    RealPart,
    #[error("The film is in colour, and the mean of red, green and blue was taken (--channel picks one).")]
    ColoursAveraged,
    #[error("The film has a colour table. Its stored numbers were taken, and not the colours that they stand for.")]
    ColourTable,
    #[error("The stack has channels and slices but no frames, so its slices were taken as time.")]
    SlicesAsTime,
    #[error("Pages beyond the stack that the TIFF describes: {pages}. They were left out.")]
    PagesLeftOut { pages: usize },
    #[error("The frames are large, so squares of {binning} x {binning} pixels were averaged (--crop-px takes a part).")]
    Binned { binning: usize },
    #[error(
        "The signal rises about as fast as it falls, so which of the two is excitation was a guess. The wrong one can make \
         false tips, so try the other (--polarity)."
    )]
    DoubtfulPolarity,
    #[error(
        "With the polarity that was given, excitation comes slowly and ends at once, where in heart tissue it is the other \
         way round. The wrong one makes false tips, so try the other (--polarity)."
    )]
    ContraryPolarity,
    #[error(
        "The signal seems to have two humps in each beat of {period_frames:.1} frames, so only its fundamental was \
         kept. If each hump is a beat, as in alternans, block or meander, the tips are wrong (--humps 1 keeps both)."
    )]
    TwoHumps { period_frames: f64 },
    #[error(
        "Part of the tissue seems to skip beats, and each hump of the signal was taken for a beat. If a beat \
         has two humps, as with motion, most tips are false (--humps 2 keeps only the fundamental)."
    )]
    Block,
    #[error(
        "The film holds under three beats, which hardly show how high the waves are and how the light drifts. Tips may be \
         false, and the period wrong. A longer stretch would give surer ones."
    )]
    Brief,
    #[error(
        "The whole picture changes at once by more than any waves within it. If that is a flash or a shock, it has set the \
         scale, and most tips are lost: take the frames before it or after it (--frames)."
    )]
    SlowFlash,
    #[error(
        "The whole picture flickers, by {:.0}% as much as the waves vary, as under a lamp on the mains. That was taken \
         out. If it is the tissue's own, keep it (--steady-lamp).",
        100.0 * .size
    )]
    LampSteadied { size: f64 },
    #[error(
        "A flicker of the whole picture is left, of {:.0}% as much as the waves vary. It can pass for the beat, and \
         make false pairs that shorten Gamma.",
        100.0 * .size
    )]
    LampFlickers { size: f64 },
    #[error(
        "Flashes, in which the whole picture jumps and comes back: {flashes}, the first at frame {first}. Their \
         frames, {frames} in all, were filled in from their neighbours as far as the smoothing reaches, and else count as \
         missing."
    )]
    Flashes { flashes: usize, frames: usize, first: usize },
    #[error(
        "Jumps of the whole picture that were left as they are: {steps}, in frames {start} to {end}. If that is all the \
         tissue beating at once, it does no harm. If the light changed, tips all through the film may be lost or false, so \
         take the frames before that, or those after the light has settled (--frames)."
    )]
    Steps { steps: usize, start: usize, end: usize },
    #[error(
        "The film has waves before or after a rest, and all were cleaned to suit those of frames {start} to {end}. Others that \
         are slower, weaker or lit otherwise may lose tips or gain false ones, so take each episode alone (--frames)."
    )]
    Episodes { start: usize, end: usize },
    #[error("The noise is {noise:.2} of the signal. Above 0.3, many tips are lost or false.")]
    Noisy { noise: f64 },
    #[error(
        "In {percent:.0}% of the tissue the signal is faint, with noise above 0.3 of it. That part was smoothed more, but \
         its tips may be lost or false. See how the figures move with more smoothing (--smooth-px)."
    )]
    Faint { percent: f64 },
    #[error(
        "Neighbouring frames or pixels share their noise, as after a filter or an enlargement, or with flicker or uneven \
         dye. The film was smoothed more for that, but false pairs may still shorten Gamma. If there is an unfiltered \
         film, give that."
    )]
    SharedNoise,
    #[error(
        "The values span just one turn, as in a map of phases. If it is one, its jumps make false tips, and every figure \
         may be wrong. Give the film that the phases were made from, or else their cosine."
    )]
    MayBePhases,
    #[error(
        "The waves change much from one frame to the next, so a tenth of the tips or more may be lost or false. Faster \
         frames would give surer ones."
    )]
    SlowFrames,
    #[error(
        "The waves span few pixels, for the noise that those have. So close pairs merge, and a tenth of the tips or more \
         may be lost or false. Finer pixels, faster frames or more light would give surer ones."
    )]
    Coarse,
    #[error(
        "The tissue spans few pixels, and {percent:.0}% of them lie at its border, where many tips are missed. So the count \
         may be low, and a last tip that lingers there may seem to end its trial. Finer pixels would give surer ones."
    )]
    LongBorder { percent: f64 },
    #[error(
        "The smoothing is wide enough to blur the waves themselves, so tips may be lost or false (--smooth-px, \
         --smooth-frames)."
    )]
    WideSmoothing,
    #[error(
        "{percent:.0}% of the picture has faint waves, and was taken for dead tissue, so no tips were sought there. If \
         it is only dim, give the mask (--mask whole)."
    )]
    WavesLeftOut { percent: f64 },
    #[error(
        "{percent:.1}% of the picture shows no waves, but lies within the mask that was given. If it is a scar or lies \
         beyond the tissue, it makes false tips (--mask auto)."
    )]
    StillPixelsKept { percent: f64 },
    #[error(
        "Patches within the tissue that show no waves: {patches}. They were taken for scars. Tips come and go at their \
         borders as at a wall, and a wave can circle one with no tip."
    )]
    Holes { patches: usize },
    #[error(
        "The edges were given as periodic, but the waves do not go on from one edge to the opposite one. That makes \
         false tips along them. A camera's film, and any crop, has walls (edges=no-flux)."
    )]
    BrokenSeam,
    #[error(
        "The edges were taken for walls, but the waves go on from each to the opposite one. If the array is of a torus, \
         every tip that crosses an edge was counted as lost and born, and Gamma is too short (edges=periodic)."
    )]
    JoinedWalls,
    #[error(
        "Pixels that do not follow the waves about them, as from a faulty sensor or dust: {pixels}. They were filled in \
         from their neighbours."
    )]
    StuckPixels { pixels: usize },
    #[error(
        "Pixels that reach the film's highest value, as when a camera saturates: {pixels}. Their beats are cut off, \
         which can make lasting false pairs. Leave them out (--crop-px), or film with less light."
    )]
    Saturated { pixels: usize },
    #[error("Pixels that mostly hold no number: {pixels}. They count as dead tissue.")]
    DeadPixels { pixels: usize },
    #[error(
        "Frames in which live pixels hold no number: {frames}. Lone pixels were filled from their neighbours, and no \
         tips were sought about larger gaps."
    )]
    MissingNumbers { frames: usize },
    #[error(
        "Frames that show nothing, being black, saturated or without numbers: {frames}. They were filled in from their \
         neighbours as far as the smoothing reaches, and else count as missing."
    )]
    BlankFrames { frames: usize },
    #[error(
        "The picture is cut off at frame {first}, and from there on all pixels are alike. Those frames were left out: \
         {frames}. They count as no ending."
    )]
    BlankEnd { frames: usize, first: usize },
    #[error(
        "Frames with a few pixels far beyond all others, as from a cosmic ray or a camera's counter: {frames}. Those \
         pixels were taken to hold no number."
    )]
    WildPixels { frames: usize },
    #[error(
        "The signal does not repeat within the film. Noise that was smoothed before it was saved passes for waves and \
         gives false tips, so look at the film before you trust a figure."
    )]
    NoPeriod,
    #[error(
        "The whole picture's level wanders by {share:.1} of the signal, too fast for the fit of the drift, as with early \
         bleaching or a lamp that flickers. That makes false tips, and every figure may be wrong. Take a steady \
         stretch (--frames)."
    )]
    Wander { share: f64 },
    #[error(
        "The light changes much over the film, by {swings:.1} times the signal. That was taken out, but what is left \
         of it may make false tips. Subtract the camera's dark level, and see if a shorter stretch gives the same \
         figures (--frames)."
    )]
    StrongDrift { swings: f64 },
    #[error(
        "The pixel's width of {pixel_cm} cm comes from the file's dots an inch, which may be only those of a screen \
         (--pixel-cm)."
    )]
    ScaleFromDpi { pixel_cm: f64 },
    #[error(
        "The film has waves but no tips, as with plane or target waves, or a wave that circles a scar. If dim tissue \
         was taken for dead, give the mask (--mask whole)."
    )]
    NoTips,
    #[error(
        "Only {frames} of the {all} frames show tips, before any are left out. They may be noise, or the live tissue \
         may leave out a rotor's core (--mask whole)."
    )]
    FewTips { frames: usize, all: usize },
    #[error(
        "Nearly all tips lie within frames {start} to {end}, but the cleaning was chosen to suit the other waves too. \
         If those are slower, as in pacing, up to a fifth of the tips are lost, so take that part alone (--frames \
         {start}..{end})."
    )]
    TipsInOnePart { start: usize, end: usize },
    #[error(
        "Tips are born again and again at the same places, most near x {x_cm:.2} cm, y {y_cm:.2} cm. Those have \
         {percent:.0}% of the births. The tissue may really break its waves there, but motion, a faint scar and poor \
         dye make false pairs so. Watch the cleaned film there, or leave that part out (--crop-px)."
    )]
    HotSpots { percent: f64, x_cm: f64, y_cm: f64 },
    #[error(
        "{percent:.0}% of the births come in frames {start} to {end}. The waves may really break up then, but a stimulus, \
         a flash, frames that the camera dropped or a simulation's first state makes false pairs so. Watch the cleaned \
         film there, or leave those frames out (--frames)."
    )]
    Burst { percent: f64, start: usize, end: usize },
    #[error(
        "{cancelled} of the {all} tips in all frames came as brief pairs in a patch where the waves fade out, such as a \
         faint scar or a rotor's core. They were taken for false and left out. If the patch is only dim, real pairs \
         were lost or cut short, and a given mask keeps them (--mask whole)."
    )]
    WeakPatches { cancelled: u64, all: u64 },
    #[error(
        "{percent:.0}% of the tips have a like one close by, which may be chance. But if a beat has two humps, each tip is \
         counted twice, and no figure holds. Only a steady rhythm can be freed of its second hump (--humps 2)."
    )]
    Echoes { percent: f64 },
    #[error(
        "Brief pairs are unusually many, as with motion, a flickering lamp, nearly blocked waves, or noise on a slow \
         front. Some false ones may have stayed, which raises the rates and shortens Gamma. See how the figures move with more \
         smoothing (--smooth-px)."
    )]
    Restless,
    #[error(transparent)]
    Tracking(Doubt),
}

impl FilmWarning {
    /// Whether it comes from following the tips, which may be done again with other choices.
    pub fn is_of_the_tracks(&self) -> bool {
        matches!(
            self,
            Self::HotSpots { .. }
                | Self::Burst { .. }
                | Self::Echoes { .. }
                | Self::JoinedWalls
                | Self::Restless
                | Self::Tracking(_)
        )
    }
}

impl Serialize for FilmWarning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
