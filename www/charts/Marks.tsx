// How each kind of series is drawn.
import type { JSX } from "preact";
import { short } from "../text/format";
import type { Scale } from "./axes";
import type { Datum, Series } from "./spec";

const SHAPES = {
  discs: "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0",
  triangles: "m0-4.8l4.6 8h-9.2z",
  squares: "m-3.4-3.4h6.8v6.8h-6.8z",
};

interface Props {
  series: Series;
  x: Scale["at"];
  y: Scale["at"];
  /** The pixel of the x axis. */
  floor: number;
}

/** The smallest distance between distinct pixels. */
function spacing(pixels: number[]): number {
  const sorted = [...new Set(pixels)].sort((a, b) => a - b);
  return Math.min(44, ...sorted.slice(1).map((pixel, index) => pixel - (sorted[index] ?? 0)));
}

/** An interval that spans a decade runs off the plot, and many such would hide the points. */
const isVague = ({ low = 0, high = 0 }: Datum): boolean => low > 0 && high > 10 * low;

/** Exponents whose interval holds 1 are grey. The others deepen as they leave it. */
function Cells({ series, x, y }: Props): JSX.Element {
  const width = spacing(series.data.map((cell) => x(cell.x)));
  const height = spacing(series.data.map((cell) => y(cell.x2 ?? 0)));
  return (
    <>
      {series.data.map(({ x: from, x2: to = 0, y: exponent, low = 0, high = 0 }) => (
        <g
          key={`${from} ${to}`}
          class={low <= 1 && high >= 1 ? "tone-paper" : exponent > 1 ? "tone-model" : "tone-second"}
        >
          <rect
            class="solid"
            x={x(from) - width / 2}
            y={y(to) - height / 2}
            width={width - 1}
            height={height - 1}
            fill-opacity={Math.min(0.2 + 0.45 * Math.abs(exponent - 1), 0.6)}
          />
          {width > 18 && height > 11 && (
            <text class="cell" x={x(from)} y={y(to) + 3} text-anchor="middle">
              {short(exponent, 2)}
            </text>
          )}
        </g>
      ))}
    </>
  );
}

export function Marks(props: Props): JSX.Element {
  const { series, x, y, floor } = props;
  const { mark, data } = series;
  const place = (datum: Datum, value = datum.y): string => `${x(datum.x).toFixed(1)} ${y(value).toFixed(1)}`;
  const through = (places: string[]): string => (places.length > 0 ? `M${places.join("L")}` : "");
  const each = (piece: (datum: Datum) => string): string => data.map(piece).join("");
  const whisker = (datum: Datum): string =>
    datum.low === undefined ? "" : `M${place(datum, datum.low)}L${place(datum, datum.high)}`;
  const whiskers = (
    <>
      <path class="stroke thin" d={each((datum) => (isVague(datum) ? "" : whisker(datum)))} />
      {data.some(isVague) && <path class="stroke thin" opacity="0.3" d={data.filter(isVague).map(whisker).join("")} />}
    </>
  );
  const line = (
    <path
      class="stroke"
      d={through(data.map((datum) => place(datum)))}
      stroke-dasharray={mark === "dashes" ? "6 4" : undefined}
    />
  );
  const draw = (): JSX.Element => {
    switch (mark) {
      case "line":
      case "dashes":
        return line;
      case "band": {
        const outline = [
          ...data.map((datum) => place(datum, datum.high)),
          ...data.map((datum) => place(datum, datum.low)).reverse(),
        ];
        return (
          <>
            <path class="solid" fill-opacity="0.22" d={through(outline)} />
            {line}
            {series.hasDots && whiskers}
            {series.hasDots && <path class="solid" d={each((datum) => `M${place(datum)}${SHAPES.discs}`)} />}
          </>
        );
      }
      case "steps":
        return (
          <path
            class="stroke"
            d={data
              .map((datum, index) =>
                index === 0 ? `M${place(datum)}` : `H${x(datum.x).toFixed(1)}V${y(datum.y).toFixed(1)}`,
              )
              .join("")}
          />
        );
      case "bars": {
        const width = 0.75 * spacing(data.map((datum) => x(datum.x)));
        return (
          <>
            <path
              class="solid"
              fill-opacity="0.4"
              d={each((datum) => `M${x(datum.x) - width / 2} ${floor}V${y(datum.y)}h${width}V${floor}z`)}
            />
            {whiskers}
          </>
        );
      }
      case "cells":
        return <Cells {...props} />;
      default:
        return (
          <>
            {whiskers}
            <path class="solid" d={each((datum) => `M${place(datum)}${SHAPES[mark]}`)} />
          </>
        );
    }
  };
  return (
    <g
      class={`tone-${series.tone}`}
      opacity={series.opacity}
      transform={series.shiftPx ? `translate(${series.shiftPx} 0)` : undefined}
    >
      {draw()}
    </g>
  );
}

/** A series' mark in small, for a legend. */
export function Swatch({ series }: { series: Series }): JSX.Element {
  const isLine = ["line", "dashes", "band", "steps"].includes(series.mark);
  const data = isLine ? [1, 21].map((x) => ({ x, y: 6, low: 1, high: 11 })) : [{ x: 11, y: 6 }];
  const mark = series.mark === "bars" || series.mark === "cells" ? "squares" : series.mark;
  return (
    <svg class="chart" width="22" height="12" aria-hidden="true">
      <Marks series={{ ...series, mark, data, shiftPx: 0, hasDots: false }} x={Number} y={Number} floor={12} />
    </svg>
  );
}
