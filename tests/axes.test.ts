import { expect, test } from "vitest";
import { scaleOf, withRoomForLabels } from "../www/charts/axes";

test.each([
  [250, 1000, ["0", "50", "100", "150", "200", "250"]],
  [250_000, 1000, ["0", "50000", "100000", "150000", "200000", "250000"]],
  [250_000, 260, ["0", "100000", "200000"]],
  [250_000, 400, ["0", "50000", "100000", "150000", "200000"]],
])("labels up to %d on %d px neither touch nor run off", (highest, widthPx, labels) => {
  const scale = scaleOf({ label: "Time, s", includes: [0] }, [highest], { lowPx: 0, highPx: widthPx }, 5);
  expect(withRoomForLabels(scale, 8, widthPx).ticks.map(({ label }) => label)).toEqual(labels);
});

test.each([3, 9, 16.5, 24])("times up to 10^%d s have round ticks", (highest) => {
  const axis = { label: "Time to the end", scale: "log10-seconds" };
  const { ticks } = scaleOf(axis, [-0.3, highest], { lowPx: 300, highPx: 0 }, 6);
  expect(ticks.length).toBeGreaterThan(3);
  for (const { label } of ticks) expect(label).toMatch(/^(0\.)?\d0*[⁰¹²³⁴-⁹]* [a-z]+$/);
});
