import type { JSX } from "preact";
import { shown } from "../state/shown";
import { Defined } from "./Term";

/** The question that a view answers, and what the data say. Its first sentence stands out. */
export function Answer({ question, text }: { question: string; text: string }): JSX.Element {
  const [verdict = "", ...reasons] = text.split(/(?<=\.) +(?=[A-Z])/);
  const { source, label } = shown.value;
  return (
    <div class="answer">
      <h2>
        {question} {source !== "live" && <small data-testid="answer-source">{label}</small>}
      </h2>
      <p data-testid="answer">
        <b>
          <Defined text={verdict} />
        </b>{" "}
        <Defined text={reasons.join(" ")} />
      </p>
    </div>
  );
}
