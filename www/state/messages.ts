// Puts the core's messages, which are worded for the command line, into the page's own words.
import { withControls } from "../text/flags";
import { withoutKeys } from "./words";

/** A word by itself, and not as part of a key, a quotation or a file's name. */
const wordPattern = (word: string, flags = ""): RegExp => new RegExp(`(?<![\\w".-])${word}(?![\\w"-]|\\.\\w)`, flags);

/** A message of the core, without its flags and keys. */
export function inPageWords(message: string): string {
  return withoutKeys(withControls(message))
    .replace(wordPattern("Gamma"), (_, at: number, text: string) =>
      at === 0 || text.startsWith(". ", at - 2) ? "The pair lifetime Γ" : "the pair lifetime Γ",
    )
    .replace(wordPattern("Gamma", "g"), "Γ")
    .replace(wordPattern("tau", "g"), "τ");
}
