// A student's report of one lesson: a file that opens anywhere, and prints on one page.
import { printedFormOf } from "../charts/Figure";
import { defaultsOf, urlOf } from "../state/address";
import { type Entry, notebook } from "../state/notebook";
import { STRIP_POINTS } from "../tissue/Strip";
import type { Lesson, Step } from "./lesson";

const PICTURE_PX = 300;
const ECG_PX = 400;

const STYLE = `@page{margin:12mm}body{font:8.5pt/1.2 system-ui,sans-serif;max-width:186mm;margin:1em auto;padding:0 2mm;color:#18202e;background:#fff}
h1{font-size:15pt;margin:0}h2{font-size:10.5pt;margin:0}p{margin:.2em 0}a{color:#1761b5}small{color:#536074;overflow-wrap:anywhere}
section{display:flex;gap:4mm;justify-content:space-between;border-top:1px solid #ccd;padding:1.5mm 0;break-inside:avoid}
img{flex:none;align-self:start;max-width:42%;max-height:var(--tallest)}@media print{body{margin:0 auto}}`;

/** What the steps share of an A4 or Letter page. */
const PICTURES_MM = 200;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** The first figure inside `scope`, or else the particles or the tissue, as a data URL. */
export function pictureOf(scope: HTMLElement): string | undefined {
  const card = scope.querySelector<HTMLElement>("[data-figure]");
  const figure = card && printedFormOf(card);
  if (figure) return `data:image/svg+xml,${encodeURIComponent(figure)}`;
  const canvasOf = (id: string) => document.querySelector<HTMLCanvasElement>(`[data-testid=${id}]`);
  const tissue = canvasOf("particles") ?? canvasOf("tissue");
  if (!tissue) return undefined;
  const height = Math.round((PICTURE_PX * tissue.height) / tissue.width);
  const ecg = document.querySelector(".with-ecg .strip path")?.getAttribute("d");
  const small = Object.assign(document.createElement("canvas"), { width: PICTURE_PX, height });
  // The ECG stands beside the tissue, since five steps leave a report little height.
  if (ecg) small.width += ECG_PX;
  const context = small.getContext("2d");
  if (!context) return undefined;
  context.drawImage(tissue, 0, 0, PICTURE_PX, height);
  if (ecg) drawEcg(context, ecg, height);
  return small.toDataURL("image/jpeg");
}

function drawEcg(context: CanvasRenderingContext2D, pathData: string, heightPx: number): void {
  context.fillStyle = "#fff";
  context.fillRect(PICTURE_PX, 0, ECG_PX, heightPx);
  context.fillStyle = "#18202e";
  context.font = "24px sans-serif";
  context.fillText("ECG", PICTURE_PX + 12, 28);
  const trace = new Path2D();
  const scale = new DOMMatrix([(ECG_PX - 12) / STRIP_POINTS, 0, 0, heightPx / 140, PICTURE_PX + 12, 0.2 * heightPx]);
  trace.addPath(new Path2D(pathData), scale);
  context.lineWidth = 2;
  context.stroke(trace);
}

/** What the result says of the prediction. */
export function verdictOf(step: Step, { choice, result }: Entry): string {
  const answer = result?.answer ?? step.answer;
  if (result?.isSpoilt) return "This run went otherwise.";
  if (result?.aside) return result.aside;
  if (answer === undefined) return "Your data cannot tell yet.";
  return choice === answer ? "You predicted it." : `The answer: ${step.choices[answer]}.`;
}

function sectionOf(step: Step, number: number, latest: Entry | undefined): string {
  const entry = latest && { ...latest, ...latest.judged };
  const result = entry?.result;
  const lines = [
    `<h2>${number}. ${escaped(step.title)}</h2>`,
    `<p><small>${escaped(step.intro)}</small> ${escaped(step.question)}</p>`,
    `<p><b>My prediction:</b> ${escaped(step.choices[entry?.choice ?? ""] ?? "None yet")}.</p>`,
    ...(entry && result
      ? [
          `<p><b>${escaped(verdictOf(step, entry))}</b> ${escaped(result.text)} <a href="${escaped(result.url)}">Open this step</a></p>`,
        ]
      : [`<p>No result yet.</p>`]),
  ];
  const picture = entry?.picture ? `<img alt="What step ${number} showed" src="${escaped(entry.picture)}">` : "";
  return `<section><div>${lines.join("")}</div>${picture}</section>`;
}

export function reportOf({ name, title, steps }: Lesson): Blob {
  const sections = steps.map((step, index) => sectionOf(step, index + 1, notebook.get(name, index)));
  const page = [
    `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">`,
    `<title>${escaped(title)}</title><style>${STYLE}:root{--tallest:${Math.min(62, PICTURES_MM / steps.length)}mm}</style>`,
    `<h1>${escaped(title)}</h1>`,
    `<p>A Spiral Lab report of ${new Date().toLocaleDateString("en-GB", { dateStyle: "long" })}. Brackets hold 95% intervals, from the data at each step. Name:&nbsp;______________________</p>`,
    `<p><small>${escaped(urlOf({ ...defaultsOf("bench"), step: undefined }))}</small></p>`,
    ...sections,
  ];
  return new Blob([page.join("\n")], { type: "text/html" });
}
