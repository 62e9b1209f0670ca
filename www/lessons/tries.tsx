// The two ways in which a student tries a step: by playing a script on the tissue, or by waiting for figures.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Scene } from "../core/types";
import type { Changes } from "../state/address";
import { liveTrial } from "../state/live/trial";
import type { TrialProps } from "./lesson";

export interface Script {
  label: string;
  /** The stimuli, and any other settings that it needs. */
  changes: Changes;
  stopMs: number;
  /** Given the last scene, and every tip count on the way. */
  explain: (scene: Scene, tipCounts: number[]) => string;
}

export function scripted(instruction: string, ...scripts: Script[]): (props: TrialProps) => JSX.Element {
  return ({ explain }) => {
    const [playing, setPlaying] = useState<Script>();
    const play = async (script: Script): Promise<void> => {
      setPlaying(script);
      explain(undefined);
      const last = await liveTrial.playScript(script.changes, script.stopMs);
      setPlaying((current) => (current === script ? undefined : current));
      const tipCounts = liveTrial.counts.map(({ tips }) => tips);
      if (last) explain(script.explain(last.scene, tipCounts));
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
  /** The explanation, as soon as the numbers are there. It follows them as they sharpen. */
  text: string | undefined | null | false;
  waitingFor?: string | null;
  children?: ComponentChildren;
}

export function Watched({ explain, text, waitingFor, children }: WatchedProps): JSX.Element {
  useEffect(() => explain(text || undefined), [explain, text]);
  return (
    <>
      {children}
      {!text && waitingFor && <p class="quiet">The explanation is waiting for {waitingFor}.</p>}
    </>
  );
}
