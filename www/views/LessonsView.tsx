// The lessons. Each step asks for a prediction, lets the student try it, and explains with their own numbers.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { ConfirmButton } from "../controls/ConfirmButton";
import { CopyButton } from "../controls/CopyButton";
import { download } from "../controls/download";
import { attraction } from "../lessons/attraction";
import { ending } from "../lessons/ending";
import { heartbeat } from "../lessons/heartbeat";
import type { Lesson, Step } from "../lessons/lesson";
import { particles } from "../lessons/particles";
import { reportOf } from "../lessons/report";
import { StepText } from "../lessons/StepText";
import { chaos, wave } from "../lessons/waves";
import { ParticleStage } from "../panels/ParticleStage";
import { type Changes, change, defaultsOf, FROM_THE_START, numberSetting, setting, urlOf } from "../state/address";
import { leavingLesson } from "../state/lesson-return";
import { isPlaying, prefersStillness } from "../state/live/signals";
import { liveTrial } from "../state/live/trial";
import { notebook } from "../state/notebook";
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

/** A step begins with nothing done to its tissue or its particles. */
const changesFor = (lesson: Lesson, index: number): Changes => ({
  ...defaultsOf("bench", "particles"),
  ...FROM_THE_START,
  ...setupOf(lesson, index),
});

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
              <Readout />
              <Transport />
            </div>
            <Legend />
          </>
        )}
      </div>
      <section class="stack">
        <p class="quiet">
          Lesson {LESSONS.indexOf(lesson) + 1}, step {index + 1} of {lesson.steps.length} · {lesson.title}
        </p>
        <h2 ref={heading} tabIndex={-1}>
          {step.title}
        </h2>
        <StepText key={`${lesson.name} ${index}`} lesson={lesson} index={index} />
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
          {lesson.steps.some((_, index) => notebook.get(lesson.name, index)?.result) && (
            <button
              type="button"
              title="One page with your predictions, figures and numbers, to print or hand in."
              onClick={() => download(`spiral-lab-${lesson.name}-report.html`, reportOf(lesson))}
            >
              Save my report
            </button>
          )}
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
        <b>Six short lessons</b>, from one wave to the end of fibrillation. They follow a paper by Tyree, Murphy and
        Rappel, and take five to ten minutes each.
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
        {!notebook.isEmpty && (
          <li class="row">
            <ConfirmButton
              label="Clear my answers"
              help="Unlock every prediction, for the next student."
              question="Delete your predictions and results in all lessons?"
              answer="Delete"
              onConfirm={() => notebook.clear()}
            />
          </li>
        )}
      </ol>
    </div>
  );
}
