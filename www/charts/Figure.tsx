// A chart in its card: title, legend, help, sample size, table and exports.

import { type JSX, render } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { download } from "../controls/download";
import { Table } from "../controls/Table";
import { Defined } from "../controls/Term";
import { isProjected } from "../state/address";
import { messageOf, notify } from "../state/notices";
import { csvOf } from "../text/csv";
import { short } from "../text/format";
import { Chart } from "./Chart";
import { Enlarged } from "./Enlarged";
import { pngOf, rowsOf, svgOf } from "./export";
import { Swatch } from "./Marks";
import type { FigureSpec } from "./spec";

/** A projector's larger text leaves less of the screen. */
const LARGE_PX = { usual: 340, projected: 270 };
/** So low that five fit on a sheet of paper, with their text still readable. */
const PRINTED_PX = 175;

/** What each card on the page shows. */
const shownIn = new WeakMap<HTMLElement, FigureSpec>();

function Numbers({ figure }: { figure: FigureSpec }): JSX.Element {
  const { header, rows } = rowsOf(figure);
  const text = (cell: string | number | undefined): string =>
    typeof cell === "number" ? short(cell, Number.isInteger(cell) ? 9 : 4) : (cell ?? "");
  return <Table caption={`Numbers of: ${figure.title}`} header={header} rows={rows.map((row) => row.map(text))} />;
}

function Plot({ figure, tallestPx }: { figure: FigureSpec; tallestPx: number }): JSX.Element {
  const drawn = figure.series.filter((series) => series.data.length > 0);
  return (
    <>
      <Chart figure={{ ...figure, series: drawn }} tallestPx={tallestPx} />
      {figure.series.length > 1 && (
        <ul class="keys">
          {drawn.map((series) => (
            <li key={series.name}>
              <Swatch series={series} />
              {series.name}
            </li>
          ))}
        </ul>
      )}
      {figure.help && (
        <p class="quiet">
          <Defined text={figure.help} />
        </p>
      )}
    </>
  );
}

export function Figure({ figure, heightPx = 250 }: { figure: FigureSpec; heightPx?: number }): JSX.Element {
  const card = useRef<HTMLElement>(null);
  const [showsTable, setShowsTable] = useState(false);
  const [isEnlarged, setEnlarged] = useState(false);
  useLayoutEffect(() => {
    if (card.current) shownIn.set(card.current, figure);
  });
  const files: Record<string, (card: HTMLElement) => Blob | Promise<Blob>> = {
    CSV: () => {
      const { header, rows } = rowsOf(figure);
      return csvOf([[...header, "Source"], ...rows.map((row) => [...row, figure.sample])]);
    },
    SVG: (card) => new Blob([svgOf(card).text], { type: "image/svg+xml" }),
    PNG: pngOf,
  };
  const save = async (kind: string): Promise<void> => {
    try {
      const blob = card.current && (await files[kind]?.(card.current));
      if (blob) download(`${figure.id}.${kind.toLowerCase()}`, blob);
    } catch (error) {
      notify("capture", [messageOf(error)]);
    }
  };
  return (
    <figure ref={card} class="card figure" data-figure={figure.id}>
      <figcaption>{figure.title}</figcaption>
      <Plot figure={figure} tallestPx={heightPx} />
      <div class="foot">
        <small>{figure.sample}</small>
        <span>
          <button
            type="button"
            class="small"
            title="Fill the window with this figure."
            onClick={() => setEnlarged(true)}
          >
            Enlarge
          </button>
          <button
            type="button"
            class="small"
            title="Show the figure's numbers."
            aria-expanded={showsTable}
            onClick={() => setShowsTable(!showsTable)}
          >
            Table
          </button>
          {Object.keys(files).map((kind) => (
            <button
              key={kind}
              type="button"
              class="small"
              title={`Save the figure as ${kind}.`}
              onClick={() => save(kind)}
            >
              {kind}
            </button>
          ))}
        </span>
      </div>
      {showsTable && <Numbers figure={figure} />}
      {isEnlarged && (
        <Enlarged title={figure.title} onClose={() => setEnlarged(false)}>
          <Plot figure={figure} tallestPx={(isProjected.value ? 0.5 : 0.68) * innerHeight} />
        </Enlarged>
      )}
    </figure>
  );
}

/** A card's chart and legend, drawn again small and on white, as SVG. */
export function printedFormOf(card: HTMLElement): string | undefined {
  const figure = shownIn.get(card);
  if (!figure) return undefined;
  const paper = Object.assign(document.createElement("div"), { className: "card" });
  // The theme's colours are settled at the root. Nothing is painted before it is back.
  const { dataset } = document.documentElement;
  const theme = dataset.theme ?? "";
  dataset.theme = "light";
  document.body.append(paper);
  render(<Plot figure={figure} tallestPx={PRINTED_PX} />, paper);
  const { text } = svgOf(paper);
  render(null, paper);
  paper.remove();
  dataset.theme = theme;
  return text;
}

/** Large figures, two abreast where there is room. */
export function Figures({ figures }: { figures: FigureSpec[] }): JSX.Element {
  return (
    <div class="figures">
      {figures.map((figure) => (
        <Figure key={figure.id} figure={figure} heightPx={LARGE_PX[isProjected.value ? "projected" : "usual"]} />
      ))}
    </div>
  );
}
