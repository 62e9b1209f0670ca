// One step of a lesson: the prediction, the trial, and the explanation.
import type { JSX } from "preact";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { Defined } from "../controls/Term";
import { urlOf } from "../state/address";
import { notebook } from "../state/notebook";
import type { Explanation } from "../text/verdicts/lessons";
import type { Lesson, Step } from "./lesson";
import { pictureOf, verdictOf } from "./report";

/** A figure is drawn a moment after its numbers are there. */
const MS_UNTIL_DRAWN = 150;

export function StepText({ lesson, index }: { lesson: Lesson; index: number }): JSX.Element {
  const step = lesson.steps[index] as Step;
  const entry = notebook.get(lesson.name, index);
  // While a script plays again, its last result would pass for the new one.
  const [isReplaying, setReplaying] = useState(false);
  const trial = useRef<HTMLDivElement>(null);
  const answer = useRef<HTMLParagraphElement>(null);
  const hasNewResult = useRef(false);
  const explain = useCallback(
    (explanation: Explanation | undefined) => {
      setReplaying(!explanation);
      hasNewResult.current = true;
      if (explanation) notebook.keepResult(lesson.name, index, { ...explanation, url: urlOf() });
    },
    [lesson, index],
  );
  const isExplained = entry?.result !== undefined && !isReplaying;
  const text = entry?.result?.text;
  useEffect(() => {
    // After a reload the tissue no longer shows what was explained, so the picture is only taken of a new result.
    if (!text || !hasNewResult.current) return;
    const keepPicture = (): void => {
      if (trial.current) notebook.update(lesson.name, index, { picture: pictureOf(trial.current) });
    };
    const timer = setTimeout(keepPicture, MS_UNTIL_DRAWN);
    if (!entry?.picture) keepPicture();
    return () => clearTimeout(timer);
  }, [text]);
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
              disabled={entry?.isLocked}
              onChange={() => notebook.set(lesson.name, index, { choice })}
            />{" "}
            {text}
          </label>
        ))}
        {entry?.isLocked && <small>Your prediction is locked.</small>}
      </fieldset>
      {entry && (
        <div ref={trial} class="stack">
          <h3>Try it</h3>
          <step.Try
            explain={explain}
            isExplained={isExplained}
            isLocked={entry.isLocked ?? false}
            lock={() => notebook.update(lesson.name, index, { isLocked: true })}
          />
        </div>
      )}
      {isExplained && entry.result && (
        <p ref={answer} class="card explanation" data-testid="explanation">
          <b role="status">{verdictOf(step, entry)}</b> <Defined text={entry.result.text} />
          {!hasNewResult.current && <small> These numbers are from your earlier try.</small>}
        </p>
      )}
    </>
  );
}
