// The two ways in which a student tries a step: by playing a script on the tissue, or by waiting for figures.

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Scene } from "../core/types";
import type { Changes } from "../state/address";
import { liveTrial } from "../state/live/trial";
import type { Explanation } from "../text/verdicts/lessons";
import type { TrialProps } from "./lesson";

export interface Script {
  label: string;
  /** The stimuli, and any other settings that it needs. */
  changes: Changes;
  stopMs: number;
  aside?: Explanation["aside"];
  /** Given the last scene, and every tip count on the way. It gives nothing if the tissue did not do what the step is about. */
  explain: (scene: Scene, tipCounts: number[]) => string | false;
}

const SPOILT = "A touch can change what the tissue does. Play it again, and leave it alone.";

export function scripted(instruction: string, ...scripts: Script[]): (props: TrialProps) => JSX.Element {
  return ({ explain, lock }) => {
    const [playing, setPlaying] = useState<Script>();
    const play = async (script: Script): Promise<void> => {
      lock();
      setPlaying(script);
      explain(undefined);
      const last = await liveTrial.playScript(script.changes, script.stopMs);
      setPlaying((current) => (current === script ? undefined : current));
      const tipCounts = liveTrial.counts.map(({ tips }) => tips);
      if (!last) return;
      const text = script.explain(last.scene, tipCounts);
      explain(text ? { text, aside: script.aside } : { text: SPOILT, isSpoilt: true });
    };
    return (
      <>
        <p>{instruction}</p>
        <div class="row">
          {scripts.map((script) => (
            <button key={script.label} type="button" class="primary" onClick={() => play(script)}>
              {script.label}
            </button>
          ))}
        </div>
        {playing && <p class="quiet">Watch the tissue until its clock reaches {playing.stopMs} ms…</p>}
      </>
    );
  };
}

interface WatchedProps extends TrialProps {
  /** As soon as the numbers are there. It follows them as they sharpen, and the last one stays if they give none. */
  explanation: Explanation | undefined;
  waitingFor?: string | null;
  children?: ComponentChildren;
}

export function Watched({
  explain,
  explanation,
  waitingFor,
  children,
  isLocked,
  lock,
  isExplained,
}: WatchedProps): JSX.Element {
  const { text, answer } = explanation ?? {};
  useEffect(() => {
    if (text && isLocked) explain({ text, answer });
  }, [explain, text, answer, isLocked]);
  const waiting = useRef<HTMLParagraphElement>(null);
  // On a phone the figure and this line would otherwise open below the screen.
  useEffect(() => {
    waiting.current?.scrollIntoView({ block: "nearest" });
  }, [isLocked]);
  if (!isLocked) {
    return (
      <div class="row">
        <button type="button" class="primary" onClick={lock}>
          Lock it in, and look
        </button>
      </div>
    );
  }
  return (
    <>
      {children}
      {!isExplained && waitingFor && (
        <p ref={waiting} class="quiet">
          The explanation is waiting for {waitingFor}.
        </p>
      )}
    </>
  );
}
