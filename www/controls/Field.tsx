import type { JSX } from "preact";
import { useId } from "preact/hooks";

export interface Option {
  value: string;
  name: string;
}

interface Props {
  label: string;
  help: string;
  value: string;
  onChange: (value: string) => void;
  /** Without them, the field takes text. */
  options?: Option[];
  placeholder?: string;
}

/** A labelled control with its line of help. */
export function Field({ label, help, value, onChange, options, placeholder }: Props): JSX.Element {
  const id = useId();
  const shared = { id, "aria-describedby": `${id}-help` };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {options ? (
        <select {...shared} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.name}
            </option>
          ))}
        </select>
      ) : (
        // The page redraws as data come in, which must not undo what is being typed.
        <input
          {...shared}
          key={value}
          defaultValue={value}
          placeholder={placeholder}
          autocomplete="off"
          onChange={(event) => onChange(event.currentTarget.value)}
        />
      )}
      <small id={`${id}-help`}>{help}</small>
    </div>
  );
}
