// Puts settings into the page's own words.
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

const isKey = (key: string): boolean => catalogue.value.settings.some((row) => row.key === key);

/** Names each setting in a message of the core by its label. */
export function withoutKeys(message: string): string {
  return message
    .replace(/(?<![\w"=/.-])([a-z]\w*)=([\w.:-]*\w)/g, (whole, key, value) =>
      isKey(key) ? settingInWords(key, value) : whole,
    )
    .replace(/^[a-z]\w*(?= (must|has|is) )/, (key) => (isKey(key) ? describe(key).label : key));
}

export function linkNoticeInWords(notice: string): string {
  const [key = ""] = /^\w+/.exec(notice) ?? [];
  return isKey(key) ? `In the link, ${lowerFirst(withoutKeys(notice))}` : withoutKeys(notice);
}
