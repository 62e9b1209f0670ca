// What a lesson is made of.

import type { JSX } from "preact";
import type { Changes } from "../state/address";
import type { Explanation } from "../text/verdicts/lessons";

export interface TrialProps {
  isLocked: boolean;
  /** Fixes the prediction. Nothing of the result may show before. */
  lock: () => void;
  isExplained: boolean;
  /** Takes the explanation, in the student's own numbers. Nothing hides the last one while a script plays. */
  explain: (explanation: Explanation | undefined) => void;
}

export interface Step {
  title: string;
  intro: string;
  question: string;
  /** By their keys, in order. */
  choices: Record<string, string>;
  /** The key of the right choice. It is left out where the student's own data decide. */
  answer?: string;
  /** The settings that the step needs. */
  setup: Changes;
  /** What stands beside the text, if not the tissue alone. */
  stage?: "particles";
  /** What the student does after predicting. */
  Try: (props: TrialProps) => JSX.Element;
}

export interface Lesson {
  /** Its name in a link. */
  name: string;
  title: string;
  summary: string;
  /** Whether the ECG runs under the tissue. */
  hasEcg?: boolean;
  steps: Step[];
}
