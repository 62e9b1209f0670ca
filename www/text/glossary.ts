// The symbols and terms that a text may hold, each with its definition.

/** Each pattern has no group of its own. The first that matches at a place wins. */
const TERMS: [RegExp, string][] = [
  [/a \+ 2D/, "Attraction plus twice the diffusion: how fast pairs that go on to annihilate close in."],
  [/\b8D\b/, "Eight times the diffusion D: how fast the squared range of two tips grows if they only wander."],
  [/τ/, "Tau, the mean time until the last tip goes and the chaos ends."],
  [/Γ/, "Gamma, the mean age of the younger tip of a pair when they annihilate."],
  [/κ/, "Kappa, how often two particles that are in range annihilate."],
  [/ν[₋₊]?/, "Nu, the power of the density that a rate grows with. Minus is annihilation, and plus is birth."],
  [/\bM[₋₊]?(?!\w)/, "The magnitude of a rate: its value at one tip for each cm²."],
  [/θ/, "Theta, where the ripple stands in its cycle when the tips meet."],
  [/\ba₀/, "The steady part of the attraction."],
  [/\ba₁/, "The part of the attraction that swings with the rotation."],
  [/\br₀/, "Half the distance at which a pair of particles is born."],
  [/(?<=[Aa]ttraction |[Ff]orce )a\b/, "The strength of the attraction: two tips a range R apart close in at 2a/R."],
  [/\bD\b/, "The diffusion coefficient: how fast something wanders. Its squared distance grows by 4D a second."],
  [/\bR²?(?![\w-])/, "The range: the distance between the two tips of a pair."],
  [/(?<=range )r\b/, "The reaction range: particles nearer than this can annihilate."],
  [/(?<=period )T\b/, "The time that a spiral takes to turn once."],
  [/\bN\b/, "The number of tips on the sheet."],
  [/[Cc]hiral(?:ity)?\b/, "Turning one way or the other: clockwise or anticlockwise."],
  [/\b[Tt]he paper\b(?!')/, "Tyree, Murphy and Rappel's study of 2024, on which this site is built."],
  [/Fenton-Karma|Luo-Rudy|Aliev-Panfilov/, "A set of equations for a heart cell, named for the people who made it."],
  [/95% intervals?/, "A range that holds the true value 19 times in 20."],
];

export interface Piece {
  text: string;
  definition?: string;
}

// Safari before 16.4 has no look-behind, and is older than the page supports.
const ANY_TERM = new RegExp(TERMS.map(([pattern]) => `(${pattern.source})`).join("|"), "g");

/** The text in pieces, of which the first mention of each term has its definition. */
export function withDefinitions(text: string): Piece[] {
  const pieces: Piece[] = [];
  const seen = new Set<string>();
  let end = 0;
  for (const match of text.matchAll(ANY_TERM)) {
    const definition = TERMS[match.slice(1).findIndex(Boolean)]?.[1];
    if (!definition || seen.has(definition)) continue;
    seen.add(definition);
    pieces.push({ text: text.slice(end, match.index) }, { text: match[0], definition });
    end = match.index + match[0].length;
  }
  return [...pieces, { text: text.slice(end) }];
}
