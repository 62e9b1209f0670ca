// A figure's axes and marks, as SVG that fills its width.
import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { isProjected } from "../state/address";
import { lacking } from "../state/waiting";
import { upperFirst } from "../state/words";
import { scaleOf, withRoomForLabels } from "./axes";
import { Marks } from "./Marks";
import { type PixelOf, useReadout } from "./Readout";
import type { FigureSpec } from "./spec";

const TEXT_PX = { usual: 13, projected: 21 };
/** These and the next are in heights of the text. */
const MARGIN = { top: 0.7, right: 1.2, bottom: 3.1 };
const LETTER = 0.55;
/** The mean width in words, which have spaces and narrow letters. */
const NARROW_LETTER = 0.5;
const DIGIT = 0.64;
const LINE = 1.15;

/** A label that is too long for its axis breaks at the space nearest its middle, since smaller text could not be read. */
function linesOf(label: string, lengthPx: number, textPx: number): string[] {
  const spaces = [...label.matchAll(/ /g)].map(({ index }) => index);
  const [at] = spaces.sort((a, b) => Math.abs(2 * a - label.length) - Math.abs(2 * b - label.length));
  if (at === undefined || NARROW_LETTER * textPx * label.length <= lengthPx) return [label];
  return [label.slice(0, at), label.slice(at + 1)];
}

function scales({ x, y, series }: FigureSpec, widthPx: number, floor: number, textPx: number, labelLines: number) {
  const ours = series.filter((one) => one.tone !== "paper").flatMap((one) => one.data);
  const data = ours.length > 0 ? ours : series.flatMap((one) => one.data);
  const isMap = series.some((one) => one.mark === "cells");
  const room = isMap ? [0.8, 1.25] : [1];
  const hasBars = series.some((one) => one.mark === "bars");
  const xs = data.flatMap((datum) => (hasBars ? [datum.x - 1, datum.x + 1] : room.map((factor) => factor * datum.x)));
  // The widest intervals of a long series are cut off, or one thin bin would flatten the rest.
  const brief = series.filter((one) => one.tone !== "paper" && one.data.length <= 6).flatMap((one) => one.data);
  const ends = brief.flatMap((datum) => [datum.low ?? datum.y, datum.high ?? datum.y]);
  const ys = isMap
    ? data.flatMap((datum) => room.map((factor) => factor * (datum.x2 ?? 0)))
    : [...data.map((datum) => datum.y), ...ends];
  const vertical = scaleOf(
    y,
    ys,
    { lowPx: floor, highPx: MARGIN.top * textPx },
    Math.max(2, Math.round(floor / (3.7 * textPx))),
  );
  const tickLetters = Math.max(2, ...vertical.ticks.map((tick) => tick.label.length));
  const left = textPx * (LINE * (labelLines + 1) + LETTER * tickLetters);
  const horizontal = scaleOf(
    x,
    xs,
    { lowPx: left, highPx: widthPx - MARGIN.right * textPx },
    Math.max(2, Math.round(widthPx / (7 * textPx))),
  );
  return { vertical, left, horizontal: withRoomForLabels(horizontal, DIGIT * textPx, widthPx) };
}

/** On a narrow screen it is lower than `tallestPx`, and for a projector it makes room for larger text. */
export function Chart({ figure, tallestPx }: { figure: FigureSpec; tallestPx: number }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const clip = useId();
  const [widthPx, setWidthPx] = useState(320);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidthPx(Math.floor(entry?.contentRect.width || 320)));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, [holder]);
  const textPx = isProjected.value ? TEXT_PX.projected : TEXT_PX.usual;
  const xLabel = linesOf(figure.x.label, widthPx - textPx, textPx);
  const top = MARGIN.top * textPx;
  const floor =
    Math.min(tallestPx, Math.max(260, 0.8 * widthPx)) + 7 * (textPx - TEXT_PX.usual) - MARGIN.bottom * textPx;
  const heightPx = floor + (MARGIN.bottom + LINE * (xLabel.length - 1)) * textPx;
  const right = widthPx - MARGIN.right * textPx;
  const yLabel = linesOf(figure.y.label, heightPx - 2 * textPx, textPx);
  const { horizontal, vertical, left } = scales(figure, widthPx, floor, textPx, yLabel.length);
  // Under the middle of its axis, unless it would then run off the right side.
  const xLabelPx = LETTER * textPx * Math.max(...xLabel.map((line) => line.length));
  const xLabelMiddle = Math.max(widthPx / 2, Math.min((left + right) / 2, widthPx - xLabelPx / 2));
  const pixelOf: PixelOf = (series, datum) => {
    const pixel = { x: horizontal.at(datum.x) + (series.shiftPx ?? 0), y: vertical.at(datum.x2 ?? datum.y) };
    return pixel.x >= left - 1 && pixel.x <= widthPx && pixel.y >= 0 && pixel.y <= floor + 1 ? pixel : undefined;
  };
  const { handlers, readout } = useReadout(figure, pixelOf, widthPx);
  const paperFirst = [...figure.series].sort((a, b) => Number(b.tone === "paper") - Number(a.tone === "paper"));
  return (
    <div
      ref={holder}
      class="plot"
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys step through its points.
      tabIndex={0}
      aria-label={`${figure.y.label} against ${figure.x.label}. The arrow keys give its numbers.`}
      {...handlers}
    >
      <svg class="chart" width={widthPx} height={heightPx} font-size={textPx} aria-hidden="true">
        <clipPath id={clip}>
          <rect x={left} y={0} width={widthPx - left} height={floor + 1} />
        </clipPath>
        <path class="grid" d={vertical.ticks.map((tick) => `M${left} ${vertical.at(tick.value)}H${right}`).join("")} />
        <path
          class="axis"
          d={`M${left} ${top}V${floor}H${right}${horizontal.ticks.map((tick) => `M${horizontal.at(tick.value)} ${floor}v4`).join("")}`}
        />
        {vertical.ticks.map((tick) => (
          <text key={tick.value} x={left - 5} y={vertical.at(tick.value) + textPx / 3} text-anchor="end">
            {tick.label}
          </text>
        ))}
        {horizontal.ticks.map((tick) => (
          <text key={`x${tick.value}`} x={horizontal.at(tick.value)} y={floor + 1.4 * textPx} text-anchor="middle">
            {tick.label}
          </text>
        ))}
        {xLabel.map((line, index) => (
          <text key={line} x={xLabelMiddle} y={floor + (2.7 + LINE * index) * textPx} text-anchor="middle">
            {line}
          </text>
        ))}
        {yLabel.map((line, index) => (
          <text
            key={line}
            transform={`translate(${textPx * (1 + LINE * index)} ${heightPx / 2 - textPx}) rotate(-90)`}
            text-anchor="middle"
          >
            {line}
          </text>
        ))}
        <g clip-path={`url(#${clip})`}>
          {paperFirst.map((series) => (
            <Marks key={series.name} series={series} x={horizontal.at} y={vertical.at} floor={floor} />
          ))}
        </g>
      </svg>
      {figure.waitingFor && <p class="waiting">{upperFirst(lacking(figure.waitingFor))}.</p>}
      {readout}
    </div>
  );
}
