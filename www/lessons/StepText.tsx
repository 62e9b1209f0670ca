// One step of a lesson: the prediction, the trial, and the explanation.
import type { JSX } from "preact";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { Defined } from "../controls/Term";
import { urlOf } from "../state/address";
import { notebook } from "../state/notebook";
import type { Explanation } from "../text/verdicts/lessons";
import type { Lesson, Step } from "./lesson";
import { pictureOf, verdictOf } from "./report";

export function StepText({ lesson, index }: { lesson: Lesson; index: number }): JSX.Element {
  const step = lesson.steps[index] as Step;
  const entry = notebook.get(lesson.name, index);
  // While a script plays again, its last result would pass for the new one.
  const [isReplaying, setReplaying] = useState(false);
  const trial = useRef<HTMLDivElement>(null);
  const answer = useRef<HTMLParagraphElement>(null);
  const explain = useCallback(
    (explanation: Explanation | undefined) => {
      setReplaying(!explanation);
      const choice = notebook.get(lesson.name, index)?.choice;
      if (!explanation || !choice || !trial.current) return;
      const result = { ...explanation, picture: pictureOf(trial.current), url: urlOf() };
      notebook.set(lesson.name, index, { choice, result });
    },
    [lesson, index],
  );
  const isExplained = entry?.result !== undefined && !isReplaying;
  const wasExplained = useRef(isExplained);
  // Under a tall figure, it would otherwise appear out of sight.
  useEffect(() => {
    if (isExplained && !wasExplained.current) answer.current?.scrollIntoView({ block: "nearest" });
    wasExplained.current = isExplained;
  }, [isExplained]);
  return (
    <>
      <p>
        <Defined text={step.intro} />
      </p>
      <fieldset>
        <legend>
          <b>Predict.</b> <Defined text={step.question} />
        </legend>
        {Object.entries(step.choices).map(([choice, text]) => (
          <label key={choice} class="choice">
            <input
              type="radio"
              name="prediction"
              checked={entry?.choice === choice}
              disabled={entry?.result !== undefined}
              onChange={() => notebook.set(lesson.name, index, { choice })}
            />{" "}
            {text}
          </label>
        ))}
        {entry?.result && <small>Your prediction is locked, now that you have seen the result.</small>}
      </fieldset>
      {entry && (
        <div ref={trial} class="stack">
          <h3>Try it</h3>
          <step.Try explain={explain} />
        </div>
      )}
      {isExplained && entry.result && (
        <p ref={answer} class="card explanation" data-testid="explanation">
          <b role="status">{verdictOf(step, entry)}</b> <Defined text={entry.result.text} />
        </p>
      )}
    </>
  );
}
