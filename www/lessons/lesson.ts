// What a lesson is made of.
import type { JSX } from "preact";
import type { Changes } from "../state/address";

export interface TrialProps {
  /** Takes the explanation, in the student's own numbers, once there is one. */
  explain: (text: string | undefined) => void;
}

export interface Step {
  title: string;
  intro: string;
  question: string;
  choices: string[];
  /** The index of the right choice. */
  answer: number;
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
