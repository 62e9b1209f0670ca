import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { short } from "../text/format";

interface Props {
  label: string;
  help: string;
  unit?: string;
  /** If it differs, as "frame" does from "frames". */
  unitOfOne?: string;
  value: number;
  /** Whether the value was chosen, and not found from the data. */
  isChosen?: boolean;
  range: { min: number; max: number; step: number };
  /** Is called when the slider is let go, or with nothing to have the value found again. */
  onChange: (value: number | undefined) => void;
}

export function Slider({ label, help, unit = "", unitOfOne, value, isChosen, range, onChange }: Props): JSX.Element {
  const id = useId();
  const [dragged, setDragged] = useState<number>();
  const shown = short(dragged ?? value, range.step < 1 ? 2 : 5);
  const letGo = (value: number): void => {
    setDragged(undefined);
    onChange(value);
  };
  return (
    <div class="field">
      <div class="row slider-head">
        <label for={id} class="grows">
          {label}: <b>{shown}</b> {(shown === "1" && unitOfOne) || unit}
        </label>
        {isChosen && (
          <button type="button" class="small" aria-label={`Auto: ${label}`} onClick={() => onChange(undefined)}>
            Auto
          </button>
        )}
      </div>
      <input
        id={id}
        type="range"
        {...range}
        max={Math.max(range.max, value)}
        value={dragged ?? value}
        aria-describedby={`${id}-help`}
        onInput={(event) => setDragged(Number(event.currentTarget.value))}
        onChange={(event) => letGo(Number(event.currentTarget.value))}
      />
      <small id={`${id}-help`}>{help}</small>
    </div>
  );
}
