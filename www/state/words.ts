// Puts settings, and the core's messages about them, into the page's own words.
import { withControls } from "../text/flags";
import { catalogue, describe, modelOf } from "./address";

const CHOICE_NAMES: Record<string, string> = { periodic: "Periodic", "no-flux": "No-flux walls" };

export const choiceName = (value: string): string => CHOICE_NAMES[value] ?? value;

export const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

export const upperFirst = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Such as "size 4 cm". */
export function settingInWords(key: string, value: string | number): string {
  if (key === "model") return `${modelOf(String(value))?.name ?? value} cells`;
  if (key === "edges") return value === "periodic" ? "periodic edges" : "walls";
  const { label, unit, kind } = describe(key);
  if (kind.type === "list") return value === "none" ? `no ${lowerFirst(label)}` : lowerFirst(label);
  return `${lowerFirst(label)} ${value}${unit && ` ${unit}`}`;
}

/** For `key=value` words with spaces between. */
export function settingsInWords(words: string): string {
  const pairs = words.split(" ").map((word) => word.split("="));
  return pairs.map(([key = "", value = ""]) => settingInWords(key, value)).join(", ");
}

/** A word by itself, and not as part of a key, a quotation or a file's name. */
const wordPattern = (word: string, flags = ""): RegExp => new RegExp(`(?<![\\w".-])${word}(?![\\w"-]|\\.\\w)`, flags);

/** A message of the core, without its flags and keys. */
export function inPageWords(message: string): string {
  const isKey = (key: string): boolean => catalogue.value.settings.some((row) => row.key === key);
  return withControls(message)
    .replace(/(?<![\w"=/.-])([a-z]\w*)=([\w.:-]*\w)/g, (whole, key, value) =>
      isKey(key) ? settingInWords(key, value) : whole,
    )
    .replace(/^[a-z]\w*(?= (must|has|is) )/, (key) => (isKey(key) ? describe(key).label : key))
    .replace(wordPattern("Gamma"), (_, at: number, text: string) =>
      at === 0 || text.startsWith(". ", at - 2) ? "The pair lifetime Γ" : "the pair lifetime Γ",
    )
    .replace(wordPattern("Gamma", "g"), "Γ")
    .replace(wordPattern("tau", "g"), "τ");
}
