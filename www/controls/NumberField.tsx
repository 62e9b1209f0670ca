import type { JSX } from "preact";
import { notify } from "../state/notices";
import { Field } from "./Field";

interface Props {
  label: string;
  help: string;
  value: number | null | undefined;
  /** What is used while the field is empty. */
  fallback?: number | null;
  /** For a count or an index. */
  isWhole?: boolean;
  onChange: (value: number | null) => void;
}

/** A field for a number that may be left out. */
export function NumberField({ label, help, value, fallback, isWhole, onChange }: Props): JSX.Element {
  const read = (text: string): void => {
    const number = Number(text.replace(",", ".").replace("−", "-"));
    if (text.trim() === "") onChange(null);
    else if (isWhole ? Number.isInteger(number) && number >= 0 && number < 2 ** 31 : Number.isFinite(number))
      onChange(number);
    else notify("files", [`${label}: "${text}" is not a ${isWhole ? "whole " : ""}number. Nothing was changed.`]);
  };
  return (
    <Field label={label} help={help} value={String(value ?? "")} placeholder={String(fallback ?? "")} onChange={read} />
  );
}
