// A chart in its card: title, legend, help, sample size, table and exports.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { download } from "../controls/download";
import { Table } from "../controls/Table";
import { messageOf, notify } from "../state/notices";
import { csvOf } from "../text/csv";
import { short } from "../text/format";
import { Chart } from "./Chart";
import { pngOf, rowsOf, svgOf } from "./export";
import { Swatch } from "./Marks";
import type { FigureSpec } from "./spec";

function Numbers({ figure }: { figure: FigureSpec }): JSX.Element {
  const { header, rows } = rowsOf(figure);
  const text = (cell: string | number | undefined): string =>
    typeof cell === "number" ? short(cell, Number.isInteger(cell) ? 9 : 4) : (cell ?? "");
  return <Table caption={`Numbers of: ${figure.title}`} header={header} rows={rows.map((row) => row.map(text))} />;
}

export function Figure({ figure, heightPx = 250 }: { figure: FigureSpec; heightPx?: number }): JSX.Element {
  const card = useRef<HTMLElement>(null);
  const [showsTable, setShowsTable] = useState(false);
  const files: Record<string, (card: HTMLElement) => Blob | Promise<Blob>> = {
    CSV: () => {
      const { header, rows } = rowsOf(figure);
      return csvOf([[...header, "Source"], ...rows.map((row) => [...row, figure.sample])]);
    },
    SVG: (card) => new Blob([svgOf(card, figure).text], { type: "image/svg+xml" }),
    PNG: (card) => pngOf(card, figure),
  };
  const save = async (kind: string): Promise<void> => {
    try {
      const blob = card.current && (await files[kind]?.(card.current));
      if (blob) download(`${figure.id}.${kind.toLowerCase()}`, blob);
    } catch (error) {
      notify("capture", [messageOf(error)]);
    }
  };
  const drawn = figure.series.filter((series) => series.data.length > 0);
  return (
    <figure ref={card} class="card figure" data-figure={figure.id}>
      <figcaption>{figure.title}</figcaption>
      <Chart figure={{ ...figure, series: drawn }} heightPx={heightPx} />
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
      {figure.help && <p class="quiet">{figure.help}</p>}
      <div class="foot">
        <small>{figure.sample}</small>
        <span>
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
    </figure>
  );
}
