import type { JSX } from "preact";
import { Defined } from "./Term";

/** The question that a view answers, and what the data say. */
export function Answer({ question, text }: { question: string; text: string }): JSX.Element {
  return (
    <div class="answer">
      <h2>{question}</h2>
      <p data-testid="answer">
        <Defined text={text} />
      </p>
    </div>
  );
}
