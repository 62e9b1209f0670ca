// Reads the open recording again, with some choices changed.
import type { FilmOptions, LogOptions } from "../../core/types";
import { type OpenedRecording, openedFiles } from "../../state/opened";

export function chooseForLog(
  { file, choices }: OpenedRecording,
  log: Partial<LogOptions>,
  box: Record<string, string> = {},
): void {
  openedFiles.analyze(file, { ...choices, log: { ...choices.log, ...log }, box: { ...choices.box, ...box } });
}

export function chooseForFilm({ file, choices }: OpenedRecording, film: FilmOptions): void {
  openedFiles.analyze(file, { ...choices, film: { ...choices.film, ...film } });
}
