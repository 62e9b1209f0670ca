import { expect, test } from "vitest";
import { interval, rounded } from "../www/text/estimates";

const estimate = (value, low, high) => ({ value, low, high, samples: 9 });
const numberOf = (text) => Number(text.replace("−", "-"));

test.each([
  [[109.8, 109.56, 110.04], "positive", "109.8 (109.6 to 110.0)"],
  [[33.22, 25.98, 43.98], "positive", "33 (26 to 44)"],
  [[8.026, 7.943, 8.108], "positive", "8.03 (7.94 to 8.11)"],
  [[1912, 1604, 2279], "positive", "1900 (1600 to 2300)"],
  [[5, 0.4, 9.6], "positive", "5.0 (0.4 to 9.6)"],
  [[2, 2, 2], "positive", "2 (no spread)"],
  [[0.043, -0.058, 0.144], "signed", "0.04 (−0.06 to 0.14)"],
  [[-0.001, -0.3, 0.3], "signed", "0.0 (−0.3 to 0.3)"],
  [[3.384e9, 2.912e9, 3.932e9], "positive", "3.4 × 10⁹ (2.9 × 10⁹ to 3.9 × 10⁹)"],
  [[2.65, 2.35, 2.94], "log10-seconds", "7 (4 to 15) min"],
  [[114, 0.0265, 492_000], "positive", "too few data (needs about 7 times as much data)"],
  [[2, -40, 44], "positive", "too few data (needs about 3 times as much data)"],
])("%o as %s reads %s", (numbers, quantity, text) => {
  expect(interval(estimate(...numbers), quantity)).toBe(text);
});

test("the three numbers always differ, and rounding moves none by over a quarter of the nearer side", () => {
  let state = 1;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  for (let draw = 0; draw < 2000; draw++) {
    const value = 10 ** (7 * random() - 2);
    const low = value / (1 + 3 * 10 ** (-3 * random()));
    const high = value * (1 + 3 * 10 ** (-3 * random()));
    const shown = rounded(estimate(value, low, high));
    const [shownLow, shownHigh] = shown.range.split(" to ").map(numberOf);
    expect(shownLow > 0 && shownLow < numberOf(shown.value) && numberOf(shown.value) < shownHigh).toBe(true);
    const errors = [shownLow - low, numberOf(shown.value) - value, shownHigh - high].map(Math.abs);
    expect(Math.max(...errors)).toBeLessThanOrEqual(0.2501 * Math.min(value - low, high - value));
  }
});
