//! The chain with walls, whose count moves by -2, -1, +1 and +2. It has no detailed balance, and so no closed form.
//!
//! Its states are eliminated from the top down, which only adds (Grassmann, Taksar and Heyman, 1985). So a long tau is as
//! exact as a short one, as far as a double reaches.

use super::survival::{curve_by_powers, step_rate_per_s, stepped_curve};
use crate::statistics::Curve;

const MOST_ITERATIONS: usize = 2000;
/// A matrix's powers take a time that grows as the cube of this.
const MOST_STATES_FOR_POWERS: usize = 64;

/// The rates out of one count, per s.
#[derive(Clone, Copy, Debug, Default)]
pub struct Steps {
    /// By one tip, then by two.
    pub down: [f64; 2],
    pub up: [f64; 2],
    /// Out of the chain.
    pub ending: f64,
}

/// The rates at each count from 0. Steps beyond either end are left out.
pub struct FourSteps(pub Vec<Steps>);

/// Each state's rates once all above it are eliminated, and their sum toward lower states and out of the chain.
struct Eliminated {
    steps: Vec<Steps>,
    pivots: Vec<f64>,
}

/// The states that lie one and two below, each with its index in a pair of rates.
fn below(state: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..state.min(2)).map(move |step| (step, state - 1 - step))
}

impl Eliminated {
    /// With every state also left at `extra_ending`, per s.
    fn of(chain: &FourSteps, extra_ending: f64) -> Self {
        let mut steps: Vec<Steps> =
            chain.0.iter().map(|it| Steps { ending: it.ending + extra_ending, ..*it }).collect();
        let mut pivots = vec![0.0; steps.len()];
        for state in (0..steps.len()).rev() {
            let Steps { down, ending, .. } = steps[state];
            pivots[state] = ending + below(state).map(|(step, _)| down[step]).sum::<f64>();
            for (step, lower) in below(state) {
                let passing = steps[lower].up[step] / pivots[state];
                steps[lower].ending += passing * ending;
                // A way back to the state that it came from changes nothing.
                match step {
                    0 => steps[lower].down[0] += passing * down[1],
                    _ => steps[lower].up[0] += passing * down[0],
                }
            }
        }
        Self { steps, pivots }
    }

    fn passages(&self) -> Vec<Passage> {
        let of_state = |(state, (steps, pivot)): (usize, (&Steps, &f64))| {
            let stay_s = 1.0 / pivot;
            let from_below =
                |step: usize| state.checked_sub(step + 1).map_or(0.0, |lower| self.steps[lower].up[step] * stay_s);
            Passage { stay_s, from_below: [0, 1].map(from_below), chances_down: steps.down.map(|rate| rate / pivot) }
        };
        self.steps.iter().zip(&self.pivots).enumerate().map(of_state).collect()
    }

    /// The mean time in s that is spent in each state, from a start that is spread as `shares`.
    fn times_from(&self, mut shares: Vec<f64>) -> Vec<f64> {
        for state in (0..shares.len()).rev() {
            below(state).for_each(|(step, lower)| {
                shares[lower] += self.steps[state].down[step] * shares[state] / self.pivots[state]
            });
        }
        for state in 0..shares.len() {
            let arriving: f64 = below(state).map(|(step, lower)| self.steps[lower].up[step] * shares[lower]).sum();
            shares[state] = (shares[state] + arriving) / self.pivots[state];
        }
        shares
    }
}

/// One state of an eliminated chain, with the divisions done.
struct Passage {
    stay_s: f64,
    /// The rates into it from one and from two below, times its stay.
    from_below: [f64; 2],
    chances_down: [f64; 2],
}

/// For each start, the integral over time, until the end, of a value that each state has.
fn gather(passages: &[Passage], values: &mut [f64]) {
    // What the two states before hand on, the nearer first.
    let mut handed_down = [0.0; 2];
    for (value, Passage { stay_s, from_below, .. }) in values.iter_mut().zip(passages).rev() {
        let with_those_above = *value + handed_down[0];
        handed_down = [handed_down[1] + from_below[0] * with_those_above, from_below[1] * with_those_above];
        *value = with_those_above * stay_s;
    }
    let mut lower = [0.0; 2];
    for (value, Passage { chances_down, .. }) in values.iter_mut().zip(passages) {
        *value = *value + chances_down[1] * lower[1] + chances_down[0] * lower[0];
        lower = [*value, lower[0]];
    }
}

impl FourSteps {
    /// The mean time to the end in s, from each count.
    pub fn taus_s(&self) -> Vec<f64> {
        let mut taus_s = vec![1.0; self.0.len()];
        gather(&Eliminated::of(self, 0.0).passages(), &mut taus_s);
        taus_s
    }

    /// The quasi-stationary distribution, by inverse iteration, and the mean time to the end from it in s.
    pub fn quasi_stationary(&self) -> (Vec<f64>, f64) {
        let eliminated = Eliminated::of(self, 0.0);
        let mut shares = vec![1.0 / self.0.len() as f64; self.0.len()];
        let mut tau_s = 0.0;
        for _ in 0..MOST_ITERATIONS {
            let times_s = eliminated.times_from(shares);
            let total_s: f64 = times_s.iter().sum();
            shares = times_s.into_iter().map(|time_s| time_s / total_s).collect();
            let is_done = !total_s.is_finite() || (total_s - tau_s).abs() <= 1e-12 * total_s;
            tau_s = total_s;
            if is_done {
                break;
            }
        }
        (shares, tau_s)
    }

    /// The chance that chaos that starts with `tips` still goes on, against time in s, by implicit Euler steps.
    pub fn survival(&self, tips: usize, until_s: f64) -> Curve {
        let rate = step_rate_per_s(until_s);
        let passages = Eliminated::of(self, rate).passages();
        let states = self.0.len();
        let step = |alive: &mut [f64]| {
            alive.iter_mut().for_each(|chance| *chance *= rate);
            gather(&passages, alive);
        };
        if states <= MOST_STATES_FOR_POWERS {
            let mut one_step = vec![vec![0.0; states]; states];
            for (state, row) in one_step.iter_mut().enumerate() {
                row[state] = 1.0;
                step(row);
            }
            return curve_by_powers(rate, &one_step, tips);
        }
        let mut alive = vec![1.0; states];
        stepped_curve(rate, || {
            step(&mut alive);
            alive[tips]
        })
    }
}

/// The mean of a distribution over the counts from 0.
pub fn mean_count(shares: &[f64]) -> f64 {
    shares.iter().zip(0..).map(|(share, tips)| f64::from(tips) * share).sum()
}
