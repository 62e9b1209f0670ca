// The live trial's way to the statistics, which load only after its first frame.

export interface Bookkeeper {
  /** With no file, it withdraws the trial. */
  record(run: string, trial: number, resultFile: string | undefined, isFinal: boolean): void;
  nextTrial(after: number): Promise<number>;
}

/** Holds back what is asked of the bookkeeper until there is one. */
class Books implements Bookkeeper {
  private resolveKeeper: ((keeper: Bookkeeper) => void) | undefined;
  private readonly keeper = new Promise<Bookkeeper>((resolve) => {
    this.resolveKeeper = resolve;
  });

  setKeeper(keeper: Bookkeeper): void {
    this.resolveKeeper?.(keeper);
  }

  record(run: string, trial: number, resultFile: string | undefined, isFinal: boolean): void {
    this.keeper.then((keeper) => keeper.record(run, trial, resultFile, isFinal));
  }

  async nextTrial(after: number): Promise<number> {
    return (await this.keeper).nextTrial(after);
  }
}

export const books = new Books();
