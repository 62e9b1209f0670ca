// A figure's axes and marks, as SVG that fills its width.
import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { scaleOf } from "./axes";
import { Marks } from "./Marks";
import type { FigureSpec } from "./spec";

const MARGIN = { top: 8, right: 14, bottom: 38 };
const LETTER_PX = 6.6;

function scales({ x, y, series }: FigureSpec, widthPx: number, floor: number) {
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
  const vertical = scaleOf(y, ys, { lowPx: floor, highPx: MARGIN.top }, Math.max(2, Math.round(floor / 45)));
  const left = 28 + LETTER_PX * Math.max(2, ...vertical.ticks.map((tick) => tick.label.length));
  return {
    vertical,
    left,
    horizontal: scaleOf(x, xs, { lowPx: left, highPx: widthPx - MARGIN.right }, Math.max(2, Math.round(widthPx / 85))),
  };
}

export function Chart({ figure, heightPx }: { figure: FigureSpec; heightPx: number }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const clip = useId();
  const [widthPx, setWidthPx] = useState(320);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidthPx(Math.floor(entry?.contentRect.width || 320)));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, [holder]);
  const floor = heightPx - MARGIN.bottom;
  const right = widthPx - MARGIN.right;
  const { horizontal, vertical, left } = scales(figure, widthPx, floor);
  const paperFirst = [...figure.series].sort((a, b) => Number(b.tone === "paper") - Number(a.tone === "paper"));
  return (
    <div ref={holder} class="plot">
      <svg
        class="chart"
        width={widthPx}
        height={heightPx}
        role="img"
        aria-label={`${figure.y.label} against ${figure.x.label}. The Table button gives its numbers.`}
      >
        <clipPath id={clip}>
          <rect x={left} y={0} width={widthPx - left} height={floor + 1} />
        </clipPath>
        <path class="grid" d={vertical.ticks.map((tick) => `M${left} ${vertical.at(tick.value)}H${right}`).join("")} />
        <path
          class="axis"
          d={`M${left} ${MARGIN.top}V${floor}H${right}${horizontal.ticks.map((tick) => `M${horizontal.at(tick.value)} ${floor}v4`).join("")}`}
        />
        {vertical.ticks.map((tick) => (
          <text key={tick.value} x={left - 5} y={vertical.at(tick.value) + 4} text-anchor="end">
            {tick.label}
          </text>
        ))}
        {horizontal.ticks.map((tick) => (
          <text key={`x${tick.value}`} x={horizontal.at(tick.value)} y={floor + 17} text-anchor="middle">
            {tick.label}
          </text>
        ))}
        <text x={(left + right) / 2} y={heightPx - 5} text-anchor="middle">
          {figure.x.label}
        </text>
        <text transform={`translate(12 ${(floor + MARGIN.top) / 2}) rotate(-90)`} text-anchor="middle">
          {figure.y.label}
        </text>
        <g clip-path={`url(#${clip})`}>
          {paperFirst.map((series) => (
            <Marks key={series.name} series={series} x={horizontal.at} y={vertical.at} floor={floor} />
          ))}
        </g>
      </svg>
      {figure.waitingFor && <p class="waiting">Waiting for {figure.waitingFor}.</p>}
    </div>
  );
}
