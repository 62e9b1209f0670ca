import type { JSX } from "preact";
import { csvOf } from "../text/csv";
import { download } from "./download";
import { Defined } from "./Term";

interface Props {
  caption: string;
  header: string[];
  /** The first cell names its row. */
  rows: string[][];
  /** The file name under which it can be saved. */
  id?: string;
}

/** Holds what may be wider than the screen, so that the page itself never scrolls sideways. */
export function Scroller({ label, children }: { label: string; children: JSX.Element }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <section class="scrolls" tabIndex={0} aria-label={label}>
      {children}
    </section>
  );
}

export function Table({ caption, header, rows, id }: Props): JSX.Element {
  return (
    <>
      <Scroller label={caption}>
        <table>
          <thead>
            <tr>
              {header.map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([name, ...cells], index) => (
              <tr key={`${index}${name}`}>
                <th scope="row">
                  <Defined text={name ?? ""} />
                </th>
                {cells.map((cell, column) => (
                  <td key={header[column + 1]}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {id && (
        <button
          type="button"
          class="small"
          title="Save this table."
          aria-label={`CSV: ${caption}`}
          onClick={() => download(`${id}.csv`, csvOf([header, ...rows]))}
        >
          CSV
        </button>
      )}
    </>
  );
}
