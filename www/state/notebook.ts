// What a student predicted and saw in the lessons. It lasts as long as the tab.
import { signal } from "@preact/signals";
import type { Explanation } from "../text/verdicts/lessons";
import { TabMemory } from "./tab-memory";

export interface Entry {
  /** The key of the prediction. */
  choice: string;
  /** From the moment that the result begins to show. */
  isLocked?: boolean;
  result?: Explanation & { url: string };
  /** A data URL of the step's figure, or of its tissue. */
  picture?: string;
  /** The last try that tested the prediction, while later ones were asides or spoilt. The report shows this one. */
  judged?: Pick<Entry, "result" | "picture">;
}

const isJudged = (result?: Explanation): boolean => result !== undefined && !result.aside && !result.isSpoilt;

class Notebook {
  private readonly memory = new TabMemory("spiral-lab-notebook");
  private readonly entries = signal<Record<string, Entry | undefined>>({});

  constructor() {
    try {
      this.entries.value = { ...JSON.parse(this.memory.get() ?? "{}") };
    } catch {
      // A notebook that cannot be read starts empty.
    }
  }

  get(lesson: string, step: number): Entry | undefined {
    return this.entries.value[`${lesson} ${step}`];
  }

  set(lesson: string, step: number, entry: Entry): void {
    this.store({ ...this.entries.peek(), [`${lesson} ${step}`]: entry });
  }

  /** Changes an entry that is there. */
  update(lesson: string, step: number, changes: Partial<Entry>): void {
    const entry = this.entries.peek()[`${lesson} ${step}`];
    if (entry) this.set(lesson, step, { ...entry, ...changes });
  }

  keepResult(lesson: string, step: number, result: NonNullable<Entry["result"]>): void {
    const entry = this.entries.peek()[`${lesson} ${step}`];
    if (!entry) return;
    const before = isJudged(entry.result) ? { result: entry.result, picture: entry.picture } : entry.judged;
    this.set(lesson, step, { ...entry, result, judged: isJudged(result) ? undefined : before });
  }

  get isEmpty(): boolean {
    return Object.keys(this.entries.value).length === 0;
  }

  clear(): void {
    this.store({});
  }

  private store(entries: Record<string, Entry | undefined>): void {
    this.entries.value = entries;
    this.memory.set(JSON.stringify(entries));
  }
}

export const notebook = new Notebook();
