import type { JSX } from "preact";
import { inPageWords } from "../state/messages";
import { Defined } from "./Term";

export function Warnings({ texts }: { texts: string[] }): JSX.Element | null {
  if (texts.length === 0) return null;
  return (
    <ul class="quiet" aria-label="Warnings" data-testid="warnings">
      {texts.map((text) => (
        <li key={text}>
          <Defined text={inPageWords(text)} />
        </li>
      ))}
    </ul>
  );
}
