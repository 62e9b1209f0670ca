import type { JSX } from "preact";
import type { Estimate, Findings } from "../core/types";
import { counted, range, short } from "../text/format";

interface TextProps {
  name: string;
  help: string;
  value: string;
  unit?: string;
  note: string;
}

interface Props {
  name: string;
  help: string;
  estimate: Estimate | null | undefined;
  /** Stands in while there is no estimate. */
  plain?: number | null;
  unit?: string;
  waitingFor?: string | null;
  format?: (value: number) => string;
}

/** A name, a large value and a note, inside a `dl`. */
export function TextTile({ name, help, value, unit, note }: TextProps): JSX.Element {
  return (
    <div class="tile" title={help}>
      <dt>{name}</dt>
      <dd>
        <b>{value}</b> {unit}
        <small>{note}</small>
      </dd>
    </div>
  );
}

/** One figure with its interval. */
export function Tile({ name, help, estimate, plain, unit, waitingFor, format = short }: Props): JSX.Element {
  const need = `needs ${waitingFor ?? "more tissue time"}`;
  const tile = { name, help, unit };
  if (estimate) return <TextTile {...tile} value={format(estimate.value)} note={range(estimate, format)} />;
  if (typeof plain === "number")
    return <TextTile {...tile} value={format(plain)} note={`plain mean; an interval ${need}`} />;
  return <TextTile name={name} help={help} value="…" note={need} />;
}

/** Nothing until a trial has gone into re-entry. */
export function ReentryTile({ findings }: { findings: Findings | undefined }): JSX.Element | null {
  const { reentries, endings = 0 } = findings?.terminations ?? {};
  if (!reentries) return null;
  return (
    <TextTile
      name="Re-entries"
      help="Trials whose last tip left a wave circling for ever. That is no ending."
      value={reentries.toLocaleString("en")}
      note={`beside ${counted(endings, "ending")}`}
    />
  );
}
