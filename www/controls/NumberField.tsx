import type { JSX } from "preact";
import { notify } from "../state/notices";
import { Field } from "./Field";

/** Such as 1,200, which is how the page itself writes a count. */
const THOUSANDS = /^\D*[1-9]\d{0,2},\d{3}\s*$/;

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
    const refuse = (problem: string): void => notify("files", [`${label}: "${text}" ${problem}. Nothing was changed.`]);
    if (text.trim() === "") onChange(null);
    else if (THOUSANDS.test(text))
      refuse("may have a decimal comma or one of thousands, so write it with a point or none");
    else if (isWhole ? Number.isInteger(number) && number >= 0 && number < 2 ** 31 : Number.isFinite(number))
      onChange(number);
    else refuse(`is not a ${isWhole ? "whole " : ""}number`);
  };
  return (
    <Field label={label} help={help} value={String(value ?? "")} placeholder={String(fallback ?? "")} onChange={read} />
  );
}
