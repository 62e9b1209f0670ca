import type { JSX } from "preact";

interface Props<Name extends string> {
  label: string;
  names: readonly Name[];
  chosen: Name | undefined;
  onChoose: (name: Name) => void;
}

/** Buttons in one piece, of which at most one is pressed. */
export function Switch<Name extends string>({ label, names, chosen, onChoose }: Props<Name>): JSX.Element {
  return (
    <fieldset class="switch" aria-label={label}>
      {names.map((name) => (
        <button key={name} type="button" aria-pressed={name === chosen} onClick={() => onChoose(name)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}
