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

function optionName(option: string): string {
  const { models, shared_presets } = catalogue.value;
  const presets = [...models.flatMap((model) => model.presets), ...shared_presets];
  return modelOf(option)?.name ?? presets.find(({ name }) => name === option)?.title ?? choiceName(option);
}

/** A notice about a link, for a visitor who did not write it: with no keys, and none of the link's grammar. */
export function linkNoticeInWords(notice: string): string {
  if (/^v\b/.test(notice)) return "This link may be from a later version of Spiral Lab, so the run may differ.";
  const plain = withoutKeys(
    notice
      .replace(/ is not a known key(.*); allowed keys include [^.]*/, " is not a known setting$1")
      .replace(/, which is not (disc|MS):.*?(?=\. )/, ", which cannot be read")
      .replace(/Using (values|sweep|lesson)=none instead\./, "It was ignored.")
      .replace(/(\d+ to \d+ different numbers), such as [\d._]*\d/, "$1")
      .replace(/ must be (X:Y|the key of).*?, not (?=")/, " must be something other than ")
      .replace(/; it must be (X:Y|the key of|up to).*?(?=\. )/, "")
      .replace(/must be one of ([\w, -]+?)(?=, not "|\. )/, (_, options: string) => {
        return `must be one of ${options.split(", ").map(optionName).join("; ")}`;
      }),
  );
  return `In the link, ${lowerFirst(plain)}`;
}
