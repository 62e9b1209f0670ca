import type { JSX } from "preact";
import type { Estimate, Findings } from "../core/types";
import { inPageWords } from "../state/messages";
import { lacking, waitFor } from "../state/waiting";
import { growthNeeded, type Quantity, rounded } from "../text/estimates";
import { counted, short } from "../text/format";
import { Term } from "./Term";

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
  quantity?: Quantity;
  unit?: string;
  /** What has been seen so far. It stands in while there is no estimate to show. */
  early?: { value: string; note: string };
  waitingFor?: string | null;
}

/** A name, a large value and a note, inside a `dl`. */
export function TextTile({ name, help, value, unit, note }: TextProps): JSX.Element {
  return (
    <div class="tile">
      <dt>
        <Term definition={help}>{name}</Term>
      </dt>
      <dd>
        <b>{value}</b> {unit}
        <small>{note}</small>
      </dd>
    </div>
  );
}

/** One figure with its interval. */
export function Tile({ name, help, estimate, quantity, unit, early, waitingFor }: Props): JSX.Element {
  const shown = estimate && rounded(estimate, quantity);
  if (shown)
    return <TextTile name={name} help={help} value={shown.value} unit={shown.unit ?? unit} note={shown.range} />;
  const wait = estimate && waitFor(growthNeeded(estimate, quantity));
  if (early)
    return (
      <TextTile name={name} help={help} unit={unit} {...early} note={wait ? `too few data: ${wait}` : early.note} />
    );
  const need = lacking(inPageWords(waitingFor ?? "more tissue time"));
  return <TextTile name={name} help={help} value="too few data" note={wait ?? need} />;
}

/** A mean that has no interval yet. */
export const plainMean = (mean: number | null | undefined): Props["early"] =>
  typeof mean === "number" ? { value: short(mean), note: "plain mean, no interval yet" } : undefined;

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
