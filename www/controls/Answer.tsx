import type { JSX } from "preact";
import { Defined } from "./Term";

/** The question that a view answers, and what the data say. Its first sentence stands out. */
export function Answer({ question, text }: { question: string; text: string }): JSX.Element {
  const [verdict = "", ...reasons] = text.split(/(?<=\.) +(?=[A-Z])/);
  return (
    <div class="answer">
      <h2>{question}</h2>
      <p data-testid="answer">
        <b>
          <Defined text={verdict} />
        </b>{" "}
        <Defined text={reasons.join(" ")} />
      </p>
    </div>
  );
}
