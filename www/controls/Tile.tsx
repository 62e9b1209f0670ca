import type { JSX } from "preact";
import type { Estimate } from "../core/types";
import { range, short } from "../text/format";

interface Props {
  name: string;
  help: string;
  estimate: Estimate | null | undefined;
  unit?: string;
  waitingFor?: string | null;
  format?: (value: number) => string;
}

/** One figure with its interval, inside a `dl`. */
export function Tile({ name, help, estimate, unit, waitingFor, format = short }: Props): JSX.Element {
  return (
    <div class="tile" title={help}>
      <dt>{name}</dt>
      <dd>
        <b>{estimate ? format(estimate.value) : "…"}</b> {estimate && unit}
        <small>{estimate ? range(estimate, format) : `needs ${waitingFor ?? "more tissue time"}`}</small>
      </dd>
    </div>
  );
}
