// Gives the numbers of the point nearest to a pointer, or of one that the arrow keys have reached.
import type { HTMLAttributes, JSX } from "preact";
import { useState } from "preact/hooks";
import { intervalOrWait } from "../state/waiting";
import { humanTime, short } from "../text/format";
import type { Datum, FigureSpec, Series } from "./spec";

/** A curve has many points, which would always be nearer than the measurement that it passes. */
const CURVE_HANDICAP_PX = 14;

interface Picked {
  series: number;
  index: number;
}

/** Nothing for a point outside the axes. */
export type PixelOf = (series: Series, datum: Datum) => { x: number; y: number } | undefined;

function linesOf({ x, y }: FigureSpec, series: Series, datum: Datum): string[] {
  const isTime = y.scale === "log10-seconds";
  const { low, high } = datum;
  const bare = isTime ? humanTime(datum.y) : short(datum.y);
  const estimate = low !== undefined && high !== undefined && { value: datum.y, low, high, samples: 0 };
  const value = estimate ? intervalOrWait(estimate, isTime ? "log10-seconds" : y.scale ? "positive" : "signed") : bare;
  const along = `${x.label}: ${short(datum.x, 4)}`;
  return datum.x2 === undefined
    ? [along, `${y.label}: ${value}`]
    : [along, `${y.label}: ${short(datum.x2, 4)}`, `${series.name}: ${value}`];
}

export function useReadout(
  figure: FigureSpec,
  pixelOf: PixelOf,
  widthPx: number,
): { handlers: HTMLAttributes<HTMLDivElement>; readout: JSX.Element } {
  const [picked, pick] = useState<Picked>();
  const pickNearest = (event: PointerEvent): void => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const distances = figure.series.flatMap((one, series) =>
      one.data.map((datum, index) => {
        const { x = Infinity, y = Infinity } = pixelOf(one, datum) ?? {};
        const px = Math.hypot(box.left + x - event.clientX, box.top + y - event.clientY);
        return { series, index, px: px + (datum.low === undefined ? CURVE_HANDICAP_PX : 0) };
      }),
    );
    pick(distances.sort((a, b) => a.px - b.px)[0]);
  };
  const step = (event: KeyboardEvent): void => {
    const across = { ArrowUp: -1, ArrowDown: 1 }[event.key] ?? 0;
    const along = { ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0;
    if (event.key === "Escape") pick(undefined);
    if (across === 0 && along === 0) return;
    event.preventDefault();
    const series = ((picked?.series ?? 0) + across + figure.series.length) % figure.series.length;
    const index = (picked?.index ?? 0) + along * (event.shiftKey ? 10 : 1);
    pick({ series, index: Math.max(0, Math.min(index, (figure.series[series]?.data.length ?? 0) - 1)) });
  };
  const series = picked && figure.series[picked.series];
  const datum = series?.data[picked?.index ?? 0];
  const pixel = series && datum && pixelOf(series, datum);
  return {
    handlers: {
      onPointerMove: pickNearest,
      onPointerDown: pickNearest,
      onPointerLeave: (event) => event.pointerType === "mouse" && pick(undefined),
      onFocus: () => pick((kept) => kept ?? { series: 0, index: 0 }),
      onBlur: () => pick(undefined),
      onKeyDown: step,
    },
    readout: (
      <div aria-live="polite">
        {pixel && <i class="picked" style={{ left: `${pixel.x}px`, top: `${pixel.y}px` }} />}
        {series && datum && (
          <p class={(pixel?.x ?? 0) > widthPx / 2 ? "values at-left" : "values"} data-testid="values">
            <b>{series.name}</b>
            {linesOf(figure, series, datum).map((line) => (
              <span key={line}> {line}</span>
            ))}
          </p>
        )}
      </div>
    ),
  };
}
