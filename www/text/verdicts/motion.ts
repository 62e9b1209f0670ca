// What the data say about how tips move. Each sentence has a neutral wording for when they cannot tell.
import type { Estimate, Findings, NullControl, Point } from "../../core/types";
import { agreesWith, clearSign, difference, interval, isAbove, known, mapped } from "../estimates";
import { short } from "../format";

export function wanderingTitle(findings?: Findings): string {
  const exponent = findings?.msd.fit?.exponent;
  if (exponent && agreesWith(exponent, 1, 0.3)) return "Over long times, tips walk at random";
  if (exponent && exponent.high < 1) return "Tips spread more slowly than in a random walk";
  if (exponent && exponent.low > 1) return "Tips spread faster than in a random walk";
  return "How far tips stray with time";
}

/** The point of dR/dt at which tips close in clearly more slowly than both further out and further in. */
export function humpOf(curve: Point[]): Point | undefined {
  const isHump = (point: Point, index: number): boolean =>
    [curve.slice(0, index), curve.slice(index + 1)].every((side) => side.some((other) => point.y.low > other.y.high));
  return curve.filter(isHump).sort((a, b) => b.y.high - a.y.high)[0];
}

export function closingTitle(findings?: Findings): string {
  const curve = findings?.radial_velocity.curve ?? [];
  const hump = humpOf(curve);
  if (hump) return `Pairs that annihilate slow down at about ${short(1 / hump.x, 1)} cm, and then speed up`;
  // Both steps must show, since a curve may lie flat until the last millimetres.
  const [far, middle, near] = [0.8, 2, 4].map((nearness) => curve.find(({ x }) => x > nearness)?.y);
  if (far && middle && near && middle.high < Math.min(far.low, 0) && near.high < middle.low)
    return "Pairs that annihilate close in faster when near";
  return "How fast pairs close in before they annihilate";
}

/** How the ripple's period compares with the rotation's, if both are known well enough to say. */
export function rippleAgainstRotation(findings?: Findings): "same" | "slower" | "faster" | undefined {
  const ripple = known(findings?.opm_period_ms);
  const rotation = known(findings?.rotation_period_ms);
  if (!ripple || !rotation) return undefined;
  const { low, high, value } = mapped(difference(ripple, rotation), (ms) => ms / rotation.value);
  if (Math.abs(value) <= 0.1) return low > -0.25 && high < 0.25 ? "same" : undefined;
  // On few pairs the fit can follow a slow bend, and then even its wide interval misses the ripple.
  if (high - low > 0.5) return undefined;
  if (low > 0) return "slower";
  return high < 0 ? "faster" : undefined;
}

export function shrinkingTitle(findings?: Findings): string {
  const ripple = rippleAgainstRotation(findings);
  if (ripple === "same") return "The range shrinks about in step with the rotation";
  return ripple
    ? `The range shrinks with a ripple ${ripple} than the rotation`
    : "The range of pairs before they annihilate";
}

export function controlTitle(findings: Findings | undefined, control: NullControl): string {
  return control.linear_a_plus_2d && control.linear_a_plus_2d.low > 2 * control.model.d_cm2_per_s
    ? "Pairs that meet seem to attract, even dots with no force"
    : shrinkingTitle(findings);
}

export interface ForwardTest {
  /** The a of a pull a/R between opposite tips. */
  pull: Estimate;
  /**
   * A pull is little if it takes less than half of what wandering adds, which is an a below D. If far pairs part nearly as
   * slowly as near ones, it may be D that is off: tips that fly straight wander more over two turns than over one.
   */
  opposite?: "pulled" | "little" | "pushed" | "slow-everywhere";
  /** The a of a push between like tips. */
  push?: Estimate;
}

export function forwardTest(findings?: Findings): ForwardTest | undefined {
  const d = known(findings?.tip_diffusion.d_cm2_per_s);
  const { opposite_cm2_per_s: opposite, like_cm2_per_s: like } = findings?.pair_drift_near ?? {};
  if (!d || !opposite) return undefined;
  const wandering = mapped(d, (value) => 8 * value);
  const pull = mapped(difference(wandering, opposite), (value) => value / 4);
  const push = like ? mapped(difference(like, wandering), (value) => value / 4) : undefined;
  if (clearSign(pull) < 0 && pull.value < -d.value) return { pull, push, opposite: "pushed" };
  if (pull.high < d.value) return { pull, push, opposite: "little" };
  const far = findings?.pair_drift.findLast((row) => row.opposite_cm2_per_s)?.opposite_cm2_per_s;
  // A narrow interval about D lies above D / 2, so it never has to wait for more data.
  const isClear = clearSign(pull) > 0 && (pull.value > d.value || pull.low > d.value / 2);
  if (!isClear || !far) return { pull, push };
  const isFarSlowToo = far.value < (wandering.value + opposite.value) / 2;
  if (isFarSlowToo) return isAbove(wandering, far) ? { pull, push, opposite: "slow-everywhere" } : { pull, push };
  return isAbove(far, opposite) ? { pull, push, opposite: "pulled" } : { pull, push };
}

const isSlightPush = ({ opposite, pull }: ForwardTest): boolean => opposite === "little" && clearSign(pull) < 0;

/** The forward test's figure, in a sentence. */
export const truePull = (pull: Estimate): string =>
  `Over all pairs that turn opposite ways and start about 1 cm apart, the true attraction a is ${interval(pull, "signed")} cm²/s${pull.high < 0 ? ", where a value below 0 is a push" : ""}.`;

/** Names the nearer ranges whose points lie clearly below the band, where the pairs as a whole show little pull. */
export function closePull(findings?: Findings): string {
  const d = findings?.tip_diffusion.d_cm2_per_s;
  if (!findings || !d || forwardTest(findings)?.opposite !== "little") return "";
  const wandering = mapped(d, (value) => 8 * value);
  const rangesCm = findings.pair_drift
    .filter(({ range_cm, opposite_cm2_per_s: drift }) => range_cm < 1 && drift && drift.high < wandering.low)
    .map(({ range_cm }) => short(range_cm, 1));
  return rangesCm.length > 0 ? ` At about ${rangesCm.join(" and ")} cm they are drawn together somewhat.` : "";
}

const OPPOSITE = {
  pulled: "are pulled together",
  little: "show little pull",
  pushed: "are pushed apart",
  "slow-everywhere": "part slowly at every range",
};

export function forwardTitle(findings?: Findings): string {
  const test = forwardTest(findings);
  if (!test?.opposite) return "The forward test: how the range of every pair changes";
  const { opposite, push } = test;
  return `Followed forward, opposite tips ${isSlightPush(test) ? "drift slightly apart" : OPPOSITE[opposite]}${push && clearSign(push) > 0 ? ", and like tips keep apart" : ""}`;
}

function amountBeside(own: Estimate, other: Estimate): string {
  if (isAbove(other, own)) return `${Math.round((100 * own.value) / other.value)}% of that`;
  return isAbove(own, other) ? "even more" : "about as much";
}

/** How the control's apparent attraction compares with the tips'. */
function controlSentence(findings?: Findings, control?: NullControl): string {
  const ofTips = known(findings?.msr.linear_a_plus_2d);
  const ofDots = known(control?.linear_a_plus_2d);
  if (!ofTips || !ofDots) return "";
  const amount = amountBeside(ofDots, ofTips);
  return `Pairs that annihilate seem to attract: a straight line through their curve gives ${interval(ofTips)} cm²/s. But dots with no force at all give ${amount}: ${interval(ofDots)}.`;
}

export const SLOW_EVERYWHERE =
  "Near pairs part more slowly than wandering alone would have it, but so do far ones, so it may be no pull.";

export function attractionAnswer(findings?: Findings, control?: NullControl): string {
  const { opposite, pull } = forwardTest(findings) ?? {};
  const ofControl = controlSentence(findings, control);
  if (!pull) return `Not yet known: the test of all pairs needs more tissue time. ${ofControl}`;
  if (!opposite) return `Not yet known: more tissue time must narrow the interval. ${ofControl} ${truePull(pull)}`;
  if (opposite === "slow-everywhere") return `Not clear. ${SLOW_EVERYWHERE} ${ofControl}`;
  const verdict = isSlightPush({ opposite, pull })
    ? "No, if anything they repel a little."
    : { pulled: "Yes.", little: "Little, if at all.", pushed: "No, they repel." }[opposite];
  return `${verdict} ${ofControl} ${truePull(pull)}${closePull(findings)}`;
}
