// A figure as a table, and as a picture that stands alone.
import type { FigureSpec } from "./spec";

const SVG = "http://www.w3.org/2000/svg";
const STYLES = ["fill", "stroke", "stroke-width", "stroke-linejoin", "stroke-dasharray", "font-size"];
const PADDING_PX = 14;
const LINE_PX = 18;

export function rowsOf({ x, y, series }: FigureSpec): { header: string[]; rows: (string | number | undefined)[][] } {
  const isMap = series.some((one) => one.mark === "cells");
  const value = isMap ? [y.label, "Exponent"] : [y.scale === "log10-seconds" ? `log10 of ${y.label} in s` : y.label];
  return {
    header: ["Series", x.label, ...value, "95% low", "95% high", "Samples"],
    rows: series.flatMap(({ name, data }) =>
      data.map((datum) => [name, datum.x, ...(isMap ? [datum.x2] : []), datum.y, datum.low, datum.high, datum.samples]),
    ),
  };
}

function element(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

/** A copy that carries the colours which the page's style sheet gave it. */
function frozen(svg: SVGSVGElement, x: number, y: number): SVGElement {
  const copy = element("g", { transform: `translate(${x} ${y})` });
  copy.append(...[...svg.children].map((child) => child.cloneNode(true)));
  const copies = copy.querySelectorAll("path, rect, text");
  svg.querySelectorAll("path, rect, text").forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of STYLES) copies[index]?.setAttribute(name, style.getPropertyValue(name));
  });
  return copy;
}

/** The chart in `card`, with whichever of a title, a legend and a sample size it has. */
export function svgOf(card: HTMLElement): { text: string; widthPx: number; heightPx: number } {
  const title = card.querySelector("figcaption")?.textContent ?? "";
  const sample = card.querySelector(".foot > small")?.textContent ?? "";
  const chart = card.querySelector(".plot svg") as SVGSVGElement;
  const keys = [...card.querySelectorAll(":scope > .keys li")];
  const { color, backgroundColor } = getComputedStyle(card);
  const line = (x: number, y: number, text: string, size = 12): SVGElement =>
    element("text", { x, y, fill: color, "font-size": size }, text);
  const paddingPx = title ? PADDING_PX : 0;
  const chartTop = title ? paddingPx + LINE_PX : 0;
  const legendTop = chartTop + chart.height.baseVal.value + 6;
  const keysPx = keys.map((key) => 28 + 6.2 * (key.textContent?.length ?? 0));
  const widestPx = Math.max(chart.width.baseVal.value, 7.2 * title.length, 6.2 * sample.length, ...keysPx);
  const widthPx = 2 * paddingPx + Math.ceil(widestPx);
  const heightPx = legendTop + (keys.length + (sample ? 1 : 0)) * LINE_PX + paddingPx;
  const svg = element("svg", {
    width: widthPx,
    height: heightPx,
    viewBox: `0 0 ${widthPx} ${heightPx}`,
    "font-family": "Helvetica, Arial, sans-serif",
  });
  svg.append(
    element("rect", { width: widthPx, height: heightPx, fill: backgroundColor }),
    line(paddingPx, paddingPx + 10, title, 14),
  );
  svg.append(frozen(chart, paddingPx, chartTop));
  keys.forEach((key, index) => {
    const top = legendTop + index * LINE_PX;
    svg.append(
      frozen(key.querySelector("svg") as SVGSVGElement, paddingPx, top),
      line(paddingPx + 28, top + 10, key.textContent ?? ""),
    );
  });
  svg.append(line(paddingPx, heightPx - paddingPx, sample));
  return { text: new XMLSerializer().serializeToString(svg), widthPx, heightPx };
}

export async function pngOf(card: HTMLElement): Promise<Blob> {
  const { text, widthPx, heightPx } = svgOf(card);
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 3 * widthPx, height: 3 * heightPx });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("This browser did not give the picture.")))),
  );
}
