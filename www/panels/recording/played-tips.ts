// The tips that a recording's player shows, from the core's list of numbers.
import type { Outline } from "../../core/types";
import type { Painter } from "../../tissue/painter";

/** Its frame's place among those with tips, and then the fields of a `Tip` in their order. */
const NUMBERS_PER_TIP = 6;
const TRAIL_FRAMES = 60;

interface Tip {
  timeMs: number;
  track: number;
  xCm: number;
  yCm: number;
  chirality: number;
}

const byTrack = (tips: Tip[]): Map<number, Tip> => new Map(tips.map((tip) => [tip.track, tip]));

export class PlayedTips {
  /** Where each frame's tips begin in the list, and where the last ends. */
  private readonly starts: number[] = [];

  constructor(private readonly numbers: Float64Array) {
    for (let at = 0; at < numbers.length; at += NUMBERS_PER_TIP)
      if (numbers[at] !== numbers[at - NUMBERS_PER_TIP]) this.starts.push(at);
    this.starts.push(numbers.length);
  }

  /** Those that have tips. */
  get frames(): number {
    return this.starts.length - 1;
  }

  timeMs(frame: number): number {
    return this.numbers[(this.starts[frame] ?? 0) + 1] ?? 0;
  }

  /** Which of the frames with tips each of a film's frames is. */
  byFilmFrame(frameMs: number): Map<number, number> {
    return new Map(
      Array.from({ length: this.frames }, (_, frame) => [Math.round(this.timeMs(frame) / frameMs), frame]),
    );
  }

  private at(frame: number): Tip[] {
    const tips: Tip[] = [];
    for (let at = this.starts[frame] ?? 0; at < (this.starts[frame + 1] ?? 0); at += NUMBERS_PER_TIP) {
      const [, timeMs = 0, track = 0, xCm = 0, yCm = 0, chirality = 0] = this.numbers.subarray(
        at,
        at + NUMBERS_PER_TIP,
      );
      tips.push({ timeMs, track, xCm, yCm, chirality });
    }
    return tips;
  }

  /** As the painter takes them. A trail breaks at a torus's seam, and where its track's number was another's. */
  private trails(frame: number, outline: Outline, longestStepMs: number): number[] {
    const pieces: number[] = [];
    let later = byTrack(this.at(frame));
    for (let back = 1; back < TRAIL_FRAMES && back <= frame; back++) {
      const stepMs = this.timeMs(frame - back + 1) - this.timeMs(frame - back);
      if (stepMs <= 0 || stepMs > longestStepMs) break;
      const earlier = this.at(frame - back).filter(({ track }) => later.has(track));
      for (const { track, xCm, yCm, chirality } of earlier) {
        const next = later.get(track) as Tip;
        const isShort =
          Math.abs(next.xCm - xCm) < outline.width_cm / 2 && Math.abs(next.yCm - yCm) < outline.height_cm / 2;
        if (isShort) pieces.push(xCm, yCm, next.xCm, next.yCm, back / TRAIL_FRAMES, chirality);
      }
      later = byTrack(earlier);
    }
    return pieces;
  }

  paint(painter: Painter, frame: number, outline: Outline, longestStepMs: number): void {
    painter.trails(this.trails(frame, outline, longestStepMs));
    for (const { xCm, yCm, chirality } of this.at(frame)) painter.marker(xCm, yCm, chirality);
  }
}
