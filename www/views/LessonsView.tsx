// The lessons. Each step asks for a prediction, lets the student try it, and explains with their own numbers.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { CopyButton } from "../controls/CopyButton";
import { attraction } from "../lessons/attraction";
import { ending } from "../lessons/ending";
import { heartbeat } from "../lessons/heartbeat";
import type { Lesson, Step } from "../lessons/lesson";
import { particles } from "../lessons/particles";
import { chaos, wave } from "../lessons/waves";
import { ParticleStage } from "../panels/ParticleStage";
import { type Changes, change, defaultsOf, FROM_THE_START, numberSetting, setting, urlOf } from "../state/address";
import { leavingLesson } from "../state/lesson-return";
import { isPlaying, prefersStillness } from "../state/live/signals";
import { liveTrial } from "../state/live/trial";
import { Legend } from "../tissue/Legend";
import { EcgStrip } from "../tissue/Strip";
import { TissueCanvas } from "../tissue/TissueCanvas";
import { Readout, Transport } from "../tissue/Transport";

const LESSONS = [wave, chaos, attraction, particles, ending, heartbeat];

/** A step runs on the default tissue, apart from what it sets itself. */
function setupOf(lesson: Lesson, index: number): Changes {
  return {
    ...defaultsOf("tissue"),
    start: undefined,
    ...lesson.steps[index]?.setup,
    lesson: lesson.name,
    step: index + 1,
  };
}

/** A step begins with nothing done to its tissue. */
const changesFor = (lesson: Lesson, index: number): Changes => ({
  ...defaultsOf("bench"),
  ...FROM_THE_START,
  ...setupOf(lesson, index),
});

function StepText({ step }: { step: Step }): JSX.Element {
  const [choice, choose] = useState<number>();
  const [explanation, explain] = useState<string>();
  const answer = useRef<HTMLParagraphElement>(null);
  const isExplained = explanation !== undefined;
  // Under a tall figure, it would otherwise appear out of sight.
  useEffect(() => {
    if (isExplained) answer.current?.scrollIntoView({ block: "nearest" });
  }, [isExplained]);
  return (
    <>
      <p>{step.intro}</p>
      <fieldset>
        <legend>
          <b>Predict.</b> {step.question}
        </legend>
        {step.choices.map((text, index) => (
          <label key={text} class="choice">
            <input type="radio" name="prediction" checked={choice === index} onChange={() => choose(index)} /> {text}
          </label>
        ))}
      </fieldset>
      {choice !== undefined && (
        <div class="stack">
          <h3>Try it</h3>
          <step.Try explain={explain} />
        </div>
      )}
      {explanation && (
        <p ref={answer} class="card explanation" data-testid="explanation">
          <b role="status">
            {choice === step.answer ? "You predicted it." : `The answer: ${step.choices[step.answer]}.`}
          </b>{" "}
          {explanation}
        </p>
      )}
    </>
  );
}

function OpenLesson({ lesson }: { lesson: Lesson }): JSX.Element {
  const index = Math.min(numberSetting("step"), lesson.steps.length) - 1;
  const step = lesson.steps[index] as Step;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    const wasPlaying = isPlaying.peek();
    // A step's script leaves the tissue touched and paused, even where it changed no setting.
    return () => {
      isPlaying.value = wasPlaying;
      liveTrial.restart();
    };
  }, []);
  useEffect(() => {
    // A link may name only the lesson and the step. Any stimuli that it holds replay.
    change(setupOf(lesson, index), "replace");
    liveTrial.restart();
    liveTrial.setPlaying(!prefersStillness);
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [lesson, index]);
  const isLast = index === lesson.steps.length - 1;
  return (
    <div class={step.stage === "particles" ? "pair wide-first lesson" : "split lesson"}>
      <div class="stage">
        {step.stage === "particles" ? (
          <ParticleStage />
        ) : (
          <>
            <div class={lesson.hasEcg ? "monitor with-ecg" : "monitor"}>
              <TissueCanvas />
              {lesson.hasEcg && <EcgStrip />}
            </div>
            <Legend />
            <Readout />
            <Transport />
          </>
        )}
      </div>
      <section class="stack">
        <p class="quiet">
          {lesson.title}: step {index + 1} of {lesson.steps.length}
        </p>
        <h2 ref={heading} tabIndex={-1}>
          {step.title}
        </h2>
        <StepText key={step.title} step={step} />
        <div class="row">
          <button type="button" onClick={() => change(index > 0 ? changesFor(lesson, index - 1) : leavingLesson())}>
            Back
          </button>
          <button
            type="button"
            class="primary"
            onClick={() => change(isLast ? leavingLesson() : changesFor(lesson, index + 1))}
          >
            {isLast ? "Finish" : "Next"}
          </button>
          <CopyButton label="Link to this step" help="Copy an address that opens this step." text={urlOf} />
        </div>
      </section>
    </div>
  );
}

export function LessonsView(): JSX.Element {
  const open = LESSONS.find((lesson) => lesson.name === setting("lesson"));
  if (open) return <OpenLesson lesson={open} />;
  return (
    <div class="split">
      <p class="lead">
        <b>Six short lessons</b>, from one wave to the end of fibrillation. Each takes about seven minutes.
      </p>
      <div class="stage">
        <TissueCanvas />
        <Legend />
      </div>
      <ol class="lessons">
        {LESSONS.map((lesson, index) => (
          <li key={lesson.name}>
            <button type="button" class="card" onClick={() => change(changesFor(lesson, 0))}>
              <b>
                {index + 1}. {lesson.title}
              </b>
              <span class="quiet">{lesson.summary}</span>
            </button>
          </li>
        ))}
      </ol>
    </div>
  );
}
