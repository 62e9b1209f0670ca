// What the build makes of a .tex file.

export interface Passage {
  prose: string;
  /** The equations that follow it. */
  mathMl: string[];
}

export interface Typeset {
  passages: Passage[];
  /** Its prose is the title of a fold. */
  folded?: Passage;
}
