// Analyses a tip log or a film, and then serves the film's pictures.
import * as core from "../../core/generated/readers";
import type { FilmPicture, RecordingChoices, RecordingOutcome } from "../../core/types";
import { emit } from "../messages";

export interface Analysis {
  outcome: RecordingOutcome;
  /** The numbers of the first tips, for the player. */
  tips: Float64Array;
  hasMoreTips: boolean;
}

const onProgress = (share: number): void => emit({ type: "progress", share });

const opened: { recording?: core.Recording } = {};

export const readers = {
  analyzeRecording(file: Blob, choices: RecordingChoices): Analysis {
    const recording = core.Recording.analyze(file, choices, onProgress);
    opened.recording = recording;
    return {
      outcome: recording.outcome(),
      tips: recording.take_played_tips(),
      hasMoreTips: recording.is_playback_cut_short(),
    };
  },
  filmPicture: (frame: number, kind: FilmPicture): Uint8Array | undefined => opened.recording?.picture(frame, kind),
  tipLog: (file: Blob, choices: RecordingChoices): Blob =>
    new Blob(core.tip_log_of(file, choices, onProgress), { type: "text/csv" }),
  exampleFilm: (): Blob => new Blob([core.example_film() as Uint8Array<ArrayBuffer>]),
};
