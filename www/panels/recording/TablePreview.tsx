// A table's first rows, under the role and the unit that each column was given.

import type { JSX } from "preact";
import { Scroller } from "../../controls/Table";
import type { Reading } from "../../core/types";
import type { OpenedRecording } from "../../state/opened";
import { POINTS, ROLES, UNUSED } from "../../text/flags";
import { withExponentInView } from "../../text/format";
import { chooseForLog } from "./choose";
import { menuRoles, withRole } from "./roles";

/** As many as the core previews. */
const MOST_COLUMNS = 100;
const LENGTH_UNITS = ["cm", "mm", "um", "px", "m", "nm", "in"];
const TIME_UNITS = ["ms", "s", "us", "min", "h", "days", "frames"];

interface ChoiceProps {
  label: string;
  value: string;
  names: Record<string, string>;
  onChange: (value: string) => void;
}

function Choice({ label, value, names, onChange }: ChoiceProps): JSX.Element {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {Object.entries(names).map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </select>
  );
}

const namesOf = (units: string[]): Record<string, string> =>
  Object.fromEntries(units.map((unit) => [unit, unit.replace("u", "µ")]));

export function TablePreview({ recording, reading }: { recording: OpenedRecording; reading: Reading }): JSX.Element {
  const { log } = recording.choices;
  const roles = menuRoles(reading);
  const columns = reading.header.slice(0, MOST_COLUMNS).map((heading, index) => ({
    index,
    heading,
    name: heading || `column ${index + 1}`,
    role: roles[index] ?? UNUSED,
  }));
  const unitOf = (role: string, name: string): JSX.Element | undefined => {
    const label = `Unit of ${name}`;
    if (role === "x" || role === "y" || role === POINTS) {
      const unit = log.unit ?? (reading.unit || "cm");
      return (
        <Choice
          label={label}
          value={unit}
          names={namesOf(LENGTH_UNITS)}
          onChange={(unit) => chooseForLog(recording, { unit })}
        />
      );
    }
    if (role !== "t") return undefined;
    const unit = log.time_unit ?? (reading.time_unit || "ms");
    const onChange = (time_unit: string): void => chooseForLog(recording, { time_unit, frame_ms: null });
    return <Choice label={label} value={unit} names={namesOf(TIME_UNITS)} onChange={onChange} />;
  };
  const setRole = (column: number, choice: string): void =>
    chooseForLog(recording, { columns: { ...log.columns, ...withRole(reading, column, choice) } });
  return (
    <Scroller label="The table's first rows">
      <table class="preview" data-testid="preview">
        <thead>
          <tr>
            {columns.map(({ index, heading, name, role }) => (
              <th key={index} scope="col" class={role ? "used" : undefined}>
                <span>
                  {/* Advice names the columns by number. */}
                  {!/^\d+$/.test(heading) && <small class="quiet">{index + 1} </small>}
                  {heading}
                </span>
                <Choice
                  label={`Role of ${name}`}
                  value={role}
                  names={ROLES}
                  onChange={(choice) => setRole(index, choice)}
                />
                {unitOf(role, name)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {reading.preview.map((cells, row) => (
            <tr key={`${row}${cells[0]}`}>
              {columns.map(({ index, role }) => (
                <td key={index} class={role ? "used" : undefined}>
                  {withExponentInView(cells[index] ?? "")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

/** For a table with no header, whose roles can only be guessed from its numbers. */
export function LikeliestRoles({
  recording,
  reading,
}: {
  recording: OpenedRecording;
  reading: Reading;
}): JSX.Element | null {
  const { likeliest_columns: likeliest, columns_if_x_first: ifXFirst } = reading;
  if (Object.keys(likeliest).length === 0) return null;
  const offer = (label: string, columns: Reading["likeliest_columns"]): JSX.Element => (
    <div class="row">
      <button type="button" class="primary" onClick={() => chooseForLog(recording, { columns })}>
        {label}
      </button>
      <span class="quiet">
        {Object.entries(columns)
          .map(([role, numbers]) => `${ROLES[role]} in ${numbers}`)
          .join("; ")}
      </span>
    </div>
  );
  if (!ifXFirst) return offer("Use the likeliest columns", likeliest);
  return (
    <>
      {offer("Read as x, y, x, y", likeliest)}
      {offer("Read as x, x, y, y", ifXFirst)}
    </>
  );
}
