// Generated from the Rust types by src/generated.rs. Do not edit.

export type AreaCurves = { mean_tips: Array<Xy>, log10_tau: Array<Xy>,
/**
 * The large-area scaling, with its unknown factor set to meet the exact curve at 100 cm2.
 */
log10_tau_scaling: Array<Xy>, };

export type Arm = { value: number,
/**
 * Why the arm has no result: none of its trials could start, or one blew up.
 */
failure: string | null, area_cm2: number, trials: number,
/**
 * Trials that were left out, since no start kept its tips.
 */
failed_starts: number, endings: number, reentries: number, pairs: number, tissue_s: number, mean_tips: Estimate | null, lifetime_ms: Estimate | null, a_plus_2d: Estimate | null, a: Estimate | null, termination_time_s: Estimate | null, log10_tau_measured: Estimate | null,
/**
 * The chain on the arm's measured rates.
 */
log10_tau_from_rates: Estimate | null,
/**
 * The whole particle chain, fitted to this arm.
 */
log10_tau_from_particles: Estimate | null,
/**
 * As the paper predicts it: this arm's a and D, with the baseline's r, kappa and creation law.
 */
log10_tau_from_attraction: Estimate | null, baseline: Baseline | null, warnings: Array<Warning>, };

export type AttractionPoint = { rates: RateCurve, mean_tips: Estimate | null, log10_tau: Estimate | null, };

export type Baseline = { model: LinearModel, creation: PowerLaw, };

export type Beat = {
/**
 * When the voltage rose through the tips' level.
 */
start_ms: number,
/**
 * The time since the start of the beat before.
 */
cycle_ms: number | null,
/**
 * None while it lasts, and if the cell fired again before it had repolarised.
 */
apd_ms: number | null, };

export type Best = { predictor: Predictor,
/**
 * log10 of tau in s.
 */
log10_tau: Estimate,
/**
 * It is the chain, for want of chiral particles, though too few trials have ended to measure its last steps.
 */
rests_on_laws: boolean, };

export type Births = { law: PowerLaw, r0_cm: number, b_cm2_per_s: number, };

export type Catalogue = { settings: Array<Setting>, models: Array<Model>, shared_presets: Array<Preset>, attractions: Array<number>, };

export type ChiralFit = { model: ChiralModel, a_cm2_per_s: Estimate | null, birth_cm: Estimate | null, };

export type ChiralForecast = { area_cm2: number, mean_particles: number,
/**
 * log10 of tau in s. Its interval holds the noise of the tissue and of the particles, and not the model's own error.
 */
log10_tau: Estimate,
/**
 * The part of its margin that more tissue would shrink.
 */
log10_tissue_margin: number, };

export type ChiralModel = {
/**
 * Opposite particles attract as a/R, like ones repel as much, and a wall attracts as a mirror image does.
 */
a_cm2_per_s: number, d_cm2_per_s: number,
/**
 * Opposite particles annihilate as soon as they are this near.
 */
r_cm: number,
/**
 * How far apart a pair is born. A single particle is born half as far from a wall.
 */
birth_cm: number, creation: PowerLaw,
/**
 * None if they were fitted on a torus.
 */
walls: Walls | null, };

export type Colours = {
/**
 * From rest to fully excited. The top is only mid-bright, so that markers show on it and waves do not glare.
 */
ramp: [string, string, string, string],
/**
 * For text and figures in the light theme.
 */
on_light: string, on_dark: string, };

export type Corners = { x0: number, y0: number, x1: number, y1: number, };

export type Count = { time_ms: number, tips: number, };

export type CountReport = {
/**
 * The share of the time at each tip count.
 */
distribution: Array<Point>,
/**
 * The same with no intervals, while the data are too few for those.
 */
plain_distribution?: Array<[number, number]>, waiting_for: Need | null, };

export type CreationReport = { births: Births, trials: number, endings: number, simulated_s: number, mean_particles: Estimate | null, termination_time_s: Estimate | null, };

export type Dot = { x_cm: number, y_cm: number, is_newborn: boolean, };

export type DriftRow = {
/**
 * The middle of the ranges that the pairs began at.
 */
range_cm: number, opposite_cm2_per_s: Estimate | null, like_cm2_per_s: Estimate | null, };

export type Edges = "periodic" | "no-flux";

export type EncounterReport = {
/**
 * Counter-rotating pairs that came within 0.1 cm from beyond 0.15 cm.
 */
approaches: number,
/**
 * Those that then parted beyond 0.15 cm.
 */
escapes: number, escape_share: Estimate | null,
/**
 * Set if the counts above are 0 because the results lack them.
 */
waiting_for: Need | null, };

export type EndedRuns = "all" | "shorter" | "marked";

export type Ensemble = {
/**
 * Mean R^2 in cm2 against the time before annihilation in ms.
 */
msr: Array<Point>, closed_form: Array<Xy>,
/**
 * Paths that the drift drove to R = 0, where they were held. They lift the ensemble above the closed form.
 */
paths_at_zero: number, };

export type Estimate = {
/**
 * The best guess.
 */
value: number,
/**
 * The low end of the interval.
 */
low: number,
/**
 * The high end of the interval.
 */
high: number,
/**
 * How many frames, pairs, tracks or trials it rests on.
 */
samples: number, };

export type Experiment = { name: string, title: string, key: string,
/**
 * The first is the baseline.
 */
values: Array<number>, };

export type FilmCleaning = { polarity: Polarity, smoothing_px: number, smoothing_frames: number, lag_frames: number, level: number, rise: number, humps: number, mask: string,
/**
 * The share of the cropped frame that is live tissue.
 */
live_share: number,
/**
 * None if the waves do not clearly repeat within the film.
 */
period_ms: number | null,
/**
 * The standard deviation of a pixel's noise, over the swing from rest to full excitation.
 */
noise: number, };

export type FilmOptions = { pixel_cm?: number, frame_ms?: number,
/**
 * Walls, if left out.
 */
edges?: Edges,
/**
 * Whether an array's axes are y, x, time.
 */
time_last?: boolean,
/**
 * Of a hyperstack, a colour film or an array with a fourth axis. It counts from 1.
 */
channel?: number,
/**
 * Of a hyperstack. It counts from 1.
 */
slice?: number,
/**
 * It counts from 0, and becomes the frame at time 0.
 */
first_frame?: number,
/**
 * The first frame that is left out.
 */
end_frame?: number, crop?: PixelBox, polarity?: Polarity,
/**
 * Whether to take out no flicker, even if the lamp seems to have one.
 */
steady_lamp?: boolean,
/**
 * The standard deviation of the smoothing in space.
 */
smoothing_px?: number,
/**
 * The standard deviation of the smoothing in time.
 */
smoothing_frames?: number,
/**
 * The frames over which the signal's change is taken.
 */
lag_frames?: number,
/**
 * The level on which tips lie, where 0 is rest and 1 is full excitation.
 */
level?: number,
/**
 * How far the signal rises over the lag, at a tip.
 */
rise?: number,
/**
 * The humps of the signal in a beat, 1 or 2. With 2, only its fundamental is kept.
 */
humps?: number,
/**
 * `auto`, `whole`, `disc:X:Y:RADIUS` in pixels, or `above:VALUE` for the pixels whose mean is at least that.
 */
mask?: string, };

export type FilmPicture = "raw" | "cleaned";

export type FilmReading = {
/**
 * TIFF, ImageJ TIFF, OME-TIFF or npy.
 */
layout: string,
/**
 * As numpy names it, such as uint16.
 */
sample_type: string, file_frames: number, file_shape: Shape | null,
/**
 * How many there are to pick from.
 */
channels: number, slices: number,
/**
 * The file's frame that is at time 0.
 */
first_frame: number,
/**
 * Those that are analysed.
 */
frames: number, crop: PixelBox,
/**
 * The side of the squares of pixels that are averaged into one.
 */
binning: number,
/**
 * Of the pictures and the mask: the crop, binned.
 */
shape: Shape | null,
/**
 * The width of one of the file's pixels.
 */
pixel_cm: number, pixel_height_cm: number, pixel_from: Provenance, frame_ms: number, frame_from: Provenance,
/**
 * The box's width.
 */
box_cm: number, outline: Outline | null, edges: string, cleaning: FilmCleaning | null,
/**
 * The sum over all frames, once the tips have been found.
 */
tips: number,
/**
 * Once the tips have been followed.
 */
tracking: Tracking | null, warnings: Array<FilmWarning>, };

export type FilmWarning = string;

export type Findings = {
/**
 * The tissue settings, as words.
 */
settings: string,
/**
 * The key of their cell model.
 */
model: string, forecasts: Forecasts,
/**
 * The trials observed, whole or in part.
 */
trials: number,
/**
 * The trials that could not begin, since no start kept its tips. They count in nothing else.
 */
failed_starts: number,
/**
 * The frames that had tips, and those between them in which waves ran among scars with none.
 */
frames: number,
/**
 * The annihilations whose two partners are known.
 */
pairs: number,
/**
 * The tissue time observed.
 */
tissue_s: number,
/**
 * The area of live tissue.
 */
area_cm2: number,
/**
 * The tip count, averaged over time.
 */
mean_tips: Estimate | null,
/**
 * tau, the mean time until the last tip goes. It covers endings alone: a trial that went into re-entry counts as cut.
 */
termination_time_s: Estimate | null,
/**
 * Gamma, the mean lifetime of annihilating pairs.
 */
lifetime_ms: Estimate | null,
/**
 * The attraction plus twice the diffusion coefficient, in cm2/s.
 */
a_plus_2d: Estimate | null,
/**
 * The period of the oscillatory particle model's fit.
 */
opm_period_ms: Estimate | null, plain: Plain,
/**
 * All that should make a reader doubt a figure.
 */
warnings: Array<Warning>, rates: Array<RateRow>, annihilation: LawReport, creation: LawReport, opm: OpmReport, protocol: Protocol,
/**
 * Values that may be found from the data, and differ between trials.
 */
derived: { [key in string]: Spread },
/**
 * The tissue time behind each statistic. It is less than `tissue_s` if some results were saved without it.
 */
exposure_s: { [key in string]: number }, counts: CountReport, lifetimes: LifetimeReport, terminations: TerminationReport, msd: MsdReport, msr: MsrReport, radial_velocity: VelocityReport, encounters: EncounterReport, tip_diffusion: TipDiffusionReport, parting: PartingReport,
/**
 * The median over tracks.
 */
rotation_period_ms: Estimate | null, rotation_waiting_for: Need | null, reaction_range_cm: Estimate | null, reaction_range_waiting_for: Need | null, pair_drift: Array<DriftRow>,
/**
 * All pairs from 0.5 to 1.5 cm together.
 */
pair_drift_near: DriftRow,
/**
 * How long a pair was followed, unless a tip ended first.
 */
pair_drift_span_ms: number, pair_drift_waiting_for: Need | null, };

export type FirstReactions = { particles: number, trials: number, reactions: number, total_s: number, total_squared_s2: number, };

export type FittedBirths = { r0_cm: Estimate, b_cm2_per_s: Estimate, };

export type Flash = { x_cm: number, y_cm: number, is_birth: boolean, };

export type Forecast = { prediction: Prediction,
/**
 * log10 of tau in s, from the quasi-stationary state.
 */
log10_tau: Estimate, };

export type Forecasts = {
/**
 * From the fitted power laws: two, or with walls four.
 */
from_laws: Forecast | null,
/**
 * From the measured W(N) themselves, with the laws only where no event was seen.
 */
from_rates: Forecast | null,
/**
 * log10 of that tau in s, while the data are too few for its interval.
 */
plain_log10_tau?: number,
/**
 * With walls, what well-mixed tips predict for larger and smaller sheets of this shape.
 */
by_area: AreaCurves | null,
/**
 * Why there is none.
 */
obstacle: Obstacle | null, };

export type GapsAre = "endings" | "pauses";

export type Item = "scar" | "touch" | "site" | "place";

export type Kind = { "type": "number", min: number, max: number, whole: boolean, words: Array<string>, } | { "type": "choice", options: Array<string>, } | { "type": "tissue_key" } | { "type": "numbers" } | { "type": "one", item: Item, words: Array<string>, } | { "type": "list", item: Item, most: number, };

export type LawEstimate = { exponent: Estimate, magnitude: Estimate, };

export type LawReport = {
/**
 * Events a second, over all tip counts.
 */
mean_rate_per_s: Estimate | null,
/**
 * By Poisson likelihood.
 */
law: LawEstimate | null,
/**
 * By the authors' rule, to compare with their Table II.
 */
authors_law: LawEstimate | null,
/**
 * `law` as w against n.
 */
curve: Array<Xy>, waiting_for: Need | null, };

export type LifetimeReport = {
/**
 * The plain mean of the lifetimes seen, which short observations bias low.
 */
uncorrected_ms: Estimate | null,
/**
 * Probability density per ms against lifetime in ms, in ten bins a decade.
 */
density: Array<Point>,
/**
 * The same with no weights and no intervals, while the data are too few for those.
 */
plain_density?: Array<[number, number]>,
/**
 * The first of `warnings`.
 */
warning: Warning | null, waiting_for: Need | null, };

export type LinearModel = { a_cm2_per_s: number, d_cm2_per_s: number, r_cm: number,
/**
 * The rate at which each pair closer than r reacts.
 */
kappa_per_s: number, area_cm2: number,
/**
 * The torus's width over its height.
 */
aspect: number, dt_s: number, };

export type Link = {
/**
 * The clean spelling.
 */
fragment: string,
/**
 * The settings that results must share, and the seed.
 */
run: string,
/**
 * Every setting of the model, defaults included.
 */
values: { [key in string]: string }, outline: Outline, shape: Shape, particles: LinearModel, notices: Array<Notice>, };

export type Linking = {
/**
 * A tip moves less than this between frames.
 */
jump_cm: number,
/**
 * Two tips that appear or vanish together are a pair if they are closer than this.
 */
pair_cm: number, };

export type LogOptions = {
/**
 * cm, mm, um or px.
 */
unit: string | null,
/**
 * The width of a pixel, if not the setting `dx` or 0.025 cm.
 */
pixel_cm: number | null,
/**
 * ms, s or us.
 */
time_unit: string | null,
/**
 * The time between frames, for a file that has frame numbers, or times with no unit.
 */
frame_ms: number | null,
/**
 * For a role such as `x`: a header or a number from 1, a list of them for a wide table, or `none` to do without.
 */
columns: { [key in string]: string },
/**
 * The box, in place of the settings `size` and `height`.
 */
box_cm: Corners | null,
/**
 * The user has said nothing of the box's size, so that it is only the default.
 */
box_is_assumed: boolean, edges_are_assumed: boolean,
/**
 * The tissue is the round dish that fills the box.
 */
is_dish: boolean,
/**
 * A workbook's sheet, by its name or its number from 1.
 */
sheet: string | null,
/**
 * The value of the layer column whose rows are read.
 */
layer: string | null,
/**
 * A number that x and y both hold where there is no tip.
 */
missing: number | null,
/**
 * A new run begins wherever the time goes back.
 */
new_run_at_restart: boolean,
/**
 * Unless these are chosen, the last tips decide.
 */
ended_runs: EndedRuns | null, gaps: GapsAre | null, tracking: TrackingChoices, };

export type LogWarning = string;

export type Marker = { x_cm: number, y_cm: number, chirality: number, };

export type Model = {
/**
 * The value of `model=`.
 */
key: string, name: string,
/**
 * One line of help.
 */
summary: string, presets: Array<Preset>, experiments: Array<Experiment>, windows: Windows,
/**
 * The births that go with its default particles.
 */
creation: PowerLaw,
/**
 * Where those particles come from, to follow "from" in a sentence.
 */
particles_source: string, colours: Colours,
/**
 * The colour bar's label, with the unit.
 */
voltage_label: string, };

export type ModelStudy = {
/**
 * The command that made it.
 */
command: string,
/**
 * At the paper's time step and 25 cm2.
 */
findings: Findings, outlook: Outlook, particle_fit: ParticleFit | null,
/**
 * Table I's particles at 25 and 100 cm2, with what the paper's creation law predicts from their rates.
 */
particles: Array<AttractionPoint>, attraction: Array<AttractionPoint>, with_creation: CreationReport,
/**
 * The same with all values fitted to the tissue.
 */
with_fitted_creation: CreationReport | null, null_control: NullControl | null, areas: Sweep, scoreboard: Scoreboard, experiment: Sweep, };

export type MsdReport = {
/**
 * cm2 against lag in ms.
 */
curve: Array<Point>,
/**
 * Over the model's window, or as much of it as the tracks reach.
 */
fit: WindowExponent | null,
/**
 * A quarter of the slope over that window. It is not the D of the pairs.
 */
diffusion_cm2_per_s: Estimate | null, exponent_map: Array<WindowExponent>, waiting_for: Need | null, };

export type MsrReport = {
/**
 * cm2 against the time before annihilation in ms.
 */
curve: Array<Point>,
/**
 * A quarter of the slope of a straight line through its rise. It needs no rotation, so particles have one too.
 */
linear_a_plus_2d: Estimate | null, diffusion_cm2_per_s: Estimate | null,
/**
 * The times that D was fitted over.
 */
diffusion_window_ms: [number, number], waiting_for: Need | null, diffusion_waiting_for: Need | null, };

export type Need = string;

export type Notice = {
/**
 * Names the key and what it allows.
 */
problem: string,
/**
 * What the page does about it.
 */
instead: string, };

export type NullControl = {
/**
 * The tips' D, r and births. The distance of birth gives the tips' rate of annihilation.
 */
model: ChiralModel, pairs: number, msr: Array<Point>, radial_velocity: Array<Point>,
/**
 * What a straight line through its MSR gives, to set beside the tips'.
 */
linear_a_plus_2d: Estimate | null, pair_drift: Array<DriftRow>, };

export type Obstacle = string;

export type OpmReport = { oscillation: Oscillation | null, a0: Estimate | null, a1: Estimate | null, theta_rad: Estimate | null, period_ms: Estimate | null, a_plus_2d: Estimate | null, a: Estimate | null, rms_error_cm2: Estimate | null,
/**
 * The mean absolute error as a percentage of the mean MSR.
 */
error_percent: Estimate | null,
/**
 * The two models' MSR over the window, with the measured minimum added back.
 */
oscillatory_curve: Array<Xy>, linear_curve: Array<Xy>, waiting_for: Need | null, };

export type Oscillation = { steady_cm2_per_s: number, a1_cm2_per_s: number, theta_rad: number, period_ms: number, };

export type Outcome = "ending" | "reentry";

export type Outline = { left_cm: number, top_cm: number, width_cm: number, height_cm: number, edges: Edges, };

export type Outlook = {
/**
 * The tissue time that it rests on.
 */
tissue_s: number, chiral_fit: ChiralFit | null, chiral: ChiralForecast | null,
/**
 * Why chiral particles give nothing.
 */
obstacle: Obstacle | null, best: Best | null, };

export type Paper = { lifetime_ms: Printed, d: Printed, a0: Printed, a1: Printed, theta_rad: Printed, opm_period_ms: Printed, rotation_period_ms: Printed, a: Printed, r_cm: Printed, kappa_per_s: Printed, msd_exponent: Printed, creation_exponent: Printed, creation_magnitude: Printed, tissue: RateColumn, particles: [RateColumn, RateColumn], };

export type PaperFigures = { tables: Paper, a_plus_2d: Printed, annihilation: PowerLaw, creation: PowerLaw, oscillation: Oscillation, annihilation_curve: Array<Xy>, creation_curve: Array<Xy>, lifetime_density: Array<Xy>, survival: Array<Xy>, msr: Array<Xy>,
/**
 * dR/dt = -2 a / R.
 */
radial_velocity: Array<Xy>, };

export type ParticleFit = {
/**
 * The tissue's a, D and r, with the fitted kappa.
 */
model: LinearModel,
/**
 * False while D is too uncertain, and the model's default stands in for it.
 */
d_is_measured: boolean, kappa_per_s: Estimate,
/**
 * The mean percent error of the particles' W-(N) against the tissue's, weighted by the tissue's events.
 */
error_percent: Estimate | null,
/**
 * From the particles' W-(N) and the tissue's W+(N).
 */
forecast: Forecast | null, births: FittedBirths | null, };

export type ParticleRate = { particles: number, density_per_cm2: number, rate_per_s: Estimate | null, rate_per_s_cm2: Estimate | null,
/**
 * Trials that were stopped with no reaction.
 */
censored: number, };

export type PartingReport = {
/**
 * cm2 against the age in ms, over the pairs of which both tips still live.
 */
curve: Array<Point>,
/**
 * The line's value at birth.
 */
start_cm2: Estimate | null,
/**
 * Its slope.
 */
growth_cm2_per_s: Estimate | null, waiting_for: Need | null, };

export type PixelBox = { left: number, top: number, right: number, bottom: number, };

export type Plain = { mean_tips: number | null, lifetime_ms: number | null, };

export type Point = { x: number, y: Estimate, };

export type Polarity = "brightens" | "darkens";

export type PowerLaw = {
/**
 * nu.
 */
exponent: number,
/**
 * M.
 */
magnitude: number, };

export type Prediction = {
/**
 * N_avg = A n*, at the density n* where the two laws cross. Measured rates whose laws have no such balance, and
 * sheets with walls, give the mean of the quasi-stationary state.
 */
mean_tips: number,
/**
 * The mean termination time from two tips.
 */
tau_from_two_s: number | null,
/**
 * The mean termination time from the quasi-stationary state.
 */
tau_quasi_stationary_s: number | null,
/**
 * log10 of that time in s, which is always known.
 */
log10_tau: number, log10_tau_from_two: number,
/**
 * The paper's large-area scaling, which leaves out a factor that does not depend on the area.
 */
log10_tau_large_area: number | null,
/**
 * The mean of the quasi-stationary distribution.
 */
quasi_stationary_mean_tips: number,
/**
 * Probability against tip count.
 */
quasi_stationary: Array<Xy>,
/**
 * log10 of tau in s against the tip count at the start.
 */
log10_tau_from: Array<Xy>,
/**
 * The chance that chaos still goes on against time in s, from the count nearest to the mean.
 */
survival: Array<Xy>, };

export type Predictor = "lpm" | "well_mixed" | "chiral" | "chain";

export type Preset = { name: string, title: string,
/**
 * One line on what a run of it shows.
 */
shows: string,
/**
 * `key=value` words.
 */
words: string, };

export type Printed = { value: number, error: number, };

export type Protocol = { outline: Outline, frame_ms: number,
/**
 * None where the ranges are found from the data.
 */
linking: Linking | null, windows: Windows, };

export type Provenance = "given" | "file" | "assumed";

export type Quality = {
/**
 * Stretches in which a tip was missed, or whole frames were, and the tracks went on.
 */
gaps_bridged: number,
/**
 * Pairs and lone tips that were too short-lived to tell from noise, and were taken out.
 */
flickers: number,
/**
 * All births and deaths of tips. A pair's birth counts as two.
 */
events: number,
/**
 * Those that found no partner, and lay at a wall.
 */
wall_events: number,
/**
 * Those that found no partner, away from any wall. Real tissue has none.
 */
unpartnered_events: number,
/**
 * The charge that appeared away from walls, less what vanished there. None if the tips have no chirality.
 */
net_charge: number | null,
/**
 * The frames in which that changed.
 */
frames_of_changed_charge: number,
/**
 * The plain mean lifetime of pairs.
 */
lifetime_ms: number | null,
/**
 * The same when every second frame is dropped.
 */
half_rate_lifetime_ms: number | null, };

export type Ranges = {
/**
 * A tip that vanishes or appears alone does so at a wall if it is nearer to one than this.
 */
wall_cm: number,
/**
 * Like tips that are nearer than this in one frame were taken as one.
 */
merge_cm: number | null,
/**
 * A tip may be missed for this many frames in a row.
 */
bridge_frames: number,
/**
 * A pair or a lone tip that lives no longer than this is taken for noise.
 */
flicker_frames: number,
/**
 * Nine in ten tips move less than this between frames.
 */
step_cm: number,
/**
 * The side of the square that each tip has to itself, on average.
 */
spacing_cm: number,
/**
 * A tip moves less than this between frames.
 */
jump_cm: number,
/**
 * Two tips that appear or vanish together are a pair if they are closer than this.
 */
pair_cm: number, };

export type RateColumn = { area_cm2: number, exponent: Printed, magnitude: Printed, tau_s: Printed, mean_tips: Printed, };

export type RateCurve = { model: LinearModel, rates: Array<ParticleRate>,
/**
 * By the authors' rule.
 */
law: LawEstimate | null,
/**
 * `law` as w against n.
 */
curve: Array<Xy>, };

export type RateRow = { tips: number, time_s: number, annihilations: number, creations: number, wall_losses: number, wall_gains: number, annihilation_per_s: Estimate | null, creation_per_s: Estimate | null, wall_loss_per_s: Estimate | null, wall_gain_per_s: Estimate | null, };

export type Reading = { layout: string, header: Array<string>,
/**
 * The header that was taken for each role.
 */
columns: { [key in string]: string },
/**
 * What to choose for each role, if the table was refused for having no header.
 */
likeliest_columns: { [key in string]: string },
/**
 * The same if a row has all its x before all its y, where its numbers leave that open.
 */
columns_if_x_first?: { [key in string]: string },
/**
 * The role of each column.
 */
roles: Array<string | null>,
/**
 * The cells of the first rows.
 */
preview: Array<Array<string>>,
/**
 * The sheet that was read, if the file is a workbook, and all that it has.
 */
sheet: string | null, sheets: Array<string>,
/**
 * The first values of the layer column.
 */
layers: Array<string>, unit: string,
/**
 * None unless the unit is px.
 */
pixel_cm: number | null, time_unit: string, decimal_comma: boolean,
/**
 * The box's width.
 */
box_cm: number,
/**
 * The whole box. None only before the reading begins.
 */
outline: Outline | null, edges: string, is_dish: boolean, frame_ms: number, frames: number, tips: number,
/**
 * Titles, comments, empty rows, repeated headers, other layers, and frames too close to the one before.
 */
rows_left_out: number, linking: string,
/**
 * None if the file was refused.
 */
tracking: Tracking | null, warnings: Array<LogWarning>, };

export type Readings = { probe: Spot, electrode: Spot,
/**
 * Those that began, or got their duration, since the last scene.
 */
beats: Array<Beat>, };

export type RecordingChoices = {
/**
 * The model, for its fit windows, and a log's box.
 */
link: string,
/**
 * Its `tracking` serves a film too.
 */
log: LogOptions, film: FilmOptions, };

export type RecordingOutcome = { log: Reading | null, film: FilmReading | null, refusal: string | null, result_file: string | null, };

export type Replay = { trial: number, time_ms: number, ids: [number, number],
/**
 * The window, which may reach over the seam.
 */
outline: Outline, shape: Shape, frames: Array<ReplayFrame>, };

export type ReplayFrame = {
/**
 * Since the pair's last frame, so mostly negative.
 */
time_ms: number, tips: Array<Marker>, range_cm: number | null, };

export type Role = { "kind": "first" } | { "kind": "later", baseline: Baseline | null, };

export type Scene = { trial: number, time_ms: number, outline: Outline, shape: Shape, shown_range: VoltageRange, is_settling: boolean,
/**
 * None while the trial goes on, as a touched one always does.
 */
outcome: Outcome | null,
/**
 * When its last tip went, once it has an outcome.
 */
lasted_ms: number, is_touched: boolean,
/**
 * A trial that was touched only after its outcome still is.
 */
is_counted: boolean, has_stimuli_ahead: boolean, last_shock_ms: number | null,
/**
 * How long a wave has been circling a scar with no tip.
 */
circling_ms: number,
/**
 * The share of the living cells above the tips' level.
 */
excited_share: number,
/**
 * Whether every cell is near rest.
 */
is_quiet: boolean, readings: Readings | null, annihilations: number, creations: number, tips: Array<Marker>, particles: Array<Dot>,
/**
 * The events since the last scene.
 */
flashes: Array<Flash>,
/**
 * Each change since the last scene.
 */
counts: Array<Count>, };

export type Scope = "tissue" | "seed" | "particles" | "bench" | "page";

export type Score = { predictor: Predictor,
/**
 * For each sheet. An interval takes the prediction and the measurement for independent.
 */
ratios: Array<Estimate | null>,
/**
 * The largest factor by which a ratio misses 1.
 */
worst_factor: number | null,
/**
 * The tissue time at which its interval on the first sheet would be that of the wanted factor.
 */
tissue_s_needed: number | null, };

export type Scoreboard = {
/**
 * The baseline and the chiral particles see this sheet alone.
 */
fitted_area_cm2: number, chiral_fit: ChiralFit | null,
/**
 * Those that gave a tau, by rising area.
 */
sheets: Array<ScoredSheet>, scores: Array<Score>,
/**
 * The same for waiting for endings.
 */
direct_tissue_s_needed: number | null, };

export type ScoredSheet = { area_cm2: number, endings: number, tau_s: Estimate, };

export type Setting = { key: string,
/**
 * Its name in the page, which shows no keys.
 */
label: string, scope: Scope, unit: string,
/**
 * The key of the one model that it belongs to, if it does.
 */
model: string | null,
/**
 * A model may have its own.
 */
default: string, kind: Kind, help: string, };

export type Shape = { columns: number, rows: number, };

export type Spot = { x_cm: number, y_cm: number, };

export type Spread = { lowest: number,
/**
 * Over time.
 */
mean: number, highest: number, };

export type Sweep = { key: string, arms: Array<Arm>, };

export type TerminationReport = { endings: number, censored: number,
/**
 * Trials whose last tip left a wave circling for ever.
 */
reentries: number,
/**
 * The mean time to an ending or a re-entry, if there has been a re-entry.
 */
either_outcome_s: Estimate | null,
/**
 * Trials that were running when a checkpoint was written. They are censored too, and count in nothing else.
 */
unfinished: number,
/**
 * The share of trials still chaotic against time in s: a life table, with Greenwood's interval on a log scale.
 */
survival: Array<Point>,
/**
 * exp(-t / tau).
 */
exponential: Array<Xy>, waiting_for: Need | null, };

export type TipDiffusionReport = { d_cm2_per_s: Estimate | null,
/**
 * The T of the formula.
 */
lag_ms: number, waiting_for: Need | null, };

export type Tracking = { ranges: Ranges, quality: Quality, };

export type TrackingChoices = { jump_cm: number | null, pair_cm: number | null, wall_cm: number | null,
/**
 * Like tips that are nearer than this in one frame are one tip. Unless it is chosen, none are.
 */
merge_cm: number | null, bridge_frames: number | null, flicker_frames: number | null, };

export type VelocityReport = {
/**
 * dR/dt in cm/s against 1/R in 1/cm.
 */
curve: Array<Point>, waiting_for: Need | null, };

export type VoltageRange = { low: number, high: number, };

export type Walls = {
/**
 * Single births a second on each cm of wall, against the density.
 */
births: PowerLaw,
/**
 * The rate at which a particle within r/2 of a wall is lost. Until then it is reflected.
 */
loss_per_s: number, };

export type Warning = string;

export type Window = { from_ms: number, to_ms: number, };

export type WindowExponent = { from_ms: number, to_ms: number, exponent: Estimate, };

export type Windows = {
/**
 * How many times slower the spirals turn than once in about 100 ms. The spans that are not given below, such as
 * the periods that are searched, stretch with it.
 */
time_scale: number,
/**
 * The oscillatory model is fitted over this long before annihilation.
 */
opm_ms: number,
/**
 * D is the slope of the mean squared range over these times.
 */
diffusion: Window, shortest_msd_track_ms: number, msd_exponent: Window, };

export type Xy = [number, number];
