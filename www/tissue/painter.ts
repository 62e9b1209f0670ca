// Draws a sheet on a canvas, in cm.

import type { Colours, Outline, Shape, Spot } from "../core/types";
import { isProjected } from "../state/address";
import { ANTICLOCKWISE, BIRTH, CLOCKWISE, OUTLINE, pixelsOf, SCAR_PIXEL } from "./palette";

const LARGEST_CANVAS_PX = 1200;
const TRAIL_FADES = 6;
/** In radii of a marker. */
const TRIANGLE = [
  { x: 0, y: -1.2 },
  { x: 1.1, y: 0.75 },
  { x: -1.1, y: 0.75 },
];

export class Painter {
  private readonly context: CanvasRenderingContext2D;
  private readonly cells = document.createElement("canvas");
  private image: ImageData | undefined;
  private origin = { left_cm: 0, top_cm: 0 };
  private cssWidthPx = 0;
  private aspect = 1;
  private pxPerCm = 1;
  /** The radius of a marker, in pixels. */
  private unit = 1;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.context = canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
  }

  /** Takes the width that the canvas has on the page. */
  fit(cssWidthPx: number): void {
    this.cssWidthPx = cssWidthPx;
  }

  /** Gives the canvas the sheet's shape, inside the square that the page keeps for it. A hidden one keeps its size. */
  private resize(aspect: number): void {
    const { canvas } = this;
    if (this.aspect !== aspect) canvas.style.setProperty("--aspect", String(aspect));
    this.aspect = aspect;
    const width = Math.round(Math.min(this.cssWidthPx * devicePixelRatio, LARGEST_CANVAS_PX * Math.min(aspect, 1)));
    const height = Math.max(1, Math.round(width / aspect));
    if (width > 0 && (canvas.width !== width || canvas.height !== height)) {
      canvas.width = width;
      canvas.height = height;
    }
  }

  private x(cm: number): number {
    return (cm - this.origin.left_cm) * this.pxPerCm;
  }

  private y(cm: number): number {
    return (cm - this.origin.top_cm) * this.pxPerCm;
  }

  begin(outline: Outline, background?: string): void {
    this.resize(outline.width_cm / outline.height_cm);
    this.origin = outline;
    this.pxPerCm = this.canvas.width / outline.width_cm;
    const longerCm = Math.max(outline.width_cm, outline.height_cm);
    this.unit =
      ((longerCm * this.pxPerCm) / 90) * Math.max(0.35, Math.min(1.8, (5 / longerCm) ** 0.6)) +
      2 * Math.min(devicePixelRatio, 2);
    this.context.lineCap = "round";
    this.context.lineJoin = "round";
    if (!background) return;
    this.context.fillStyle = background;
    this.context.fillRect(0, 0, this.canvas.width, this.canvas.height);
  }

  /** Simulated tissue, whose dead cells have the shade 0. */
  tissue(shades: Uint8Array, shape: Shape, colours: Colours): void {
    this.picture(shades, shape, pixelsOf(colours).slice().fill(SCAR_PIXEL, 0, 1));
  }

  voltage(shades: Uint8Array, shape: Shape, colours: Colours): void {
    this.picture(shades, shape, pixelsOf(colours));
  }

  private picture(shades: Uint8Array, { columns, rows }: Shape, table: Uint32Array): void {
    if (this.image?.width !== columns || this.image.height !== rows) {
      this.image = new ImageData(columns, rows);
      this.cells.width = columns;
      this.cells.height = rows;
    }
    const pixels = new Uint32Array(this.image.data.buffer);
    for (let cell = 0; cell < pixels.length; cell++) pixels[cell] = table[shades[cell] as number] as number;
    this.cells.getContext("2d")?.putImageData(this.image, 0, 0);
    this.context.drawImage(this.cells, 0, 0, this.canvas.width, this.canvas.height);
  }

  /** Six numbers a piece: both ends, the age from 0 to 1, and the chirality. */
  trails(pieces: ArrayLike<number>): void {
    const { context } = this;
    const paths = Array.from({ length: 2 * TRAIL_FADES }, () => new Path2D());
    for (let at = 0; at < pieces.length; at += 6) {
      const number = (k: number): number => pieces[at + k] as number;
      const path = paths[2 * Math.floor(number(4) * TRAIL_FADES) + (number(5) < 0 ? 1 : 0)];
      path?.moveTo(this.x(number(0)), this.y(number(1)));
      path?.lineTo(this.x(number(2)), this.y(number(3)));
    }
    context.lineWidth = this.unit * 0.28;
    paths.forEach((path, index) => {
      context.globalAlpha = 0.95 - (0.95 * (index >> 1)) / TRAIL_FADES;
      context.strokeStyle = index % 2 ? ANTICLOCKWISE : CLOCKWISE;
      context.stroke(path);
    });
    context.globalAlpha = 1;
  }

  /** A disc turns clockwise, or is of unknown chirality. A triangle turns anticlockwise. */
  marker(xCm: number, yCm: number, chirality: number, colour = chirality < 0 ? ANTICLOCKWISE : CLOCKWISE): void {
    const { context, unit } = this;
    const x = this.x(xCm);
    const y = this.y(yCm);
    context.beginPath();
    if (chirality >= 0) context.arc(x, y, 0.85 * unit, 0, 2 * Math.PI);
    else for (const corner of TRIANGLE) context.lineTo(x + corner.x * unit, y + corner.y * unit);
    context.closePath();
    context.fillStyle = colour;
    context.strokeStyle = OUTLINE;
    context.lineWidth = unit * 0.22;
    context.fill();
    context.stroke();
  }

  ring(xCm: number, yCm: number, radiusCm: number, colour: string, opacity: number, isDashed = false): void {
    const { context, pxPerCm } = this;
    context.beginPath();
    context.arc(this.x(xCm), this.y(yCm), radiusCm * pxPerCm, 0, 2 * Math.PI);
    context.strokeStyle = colour;
    context.lineWidth = this.unit * 0.3;
    context.globalAlpha = opacity;
    context.setLineDash(isDashed ? [0.5 * this.unit, 0.7 * this.unit] : []);
    context.stroke();
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  /** A line with round ends, which is a disc if it has no length. */
  stroke(from: Spot, to: Spot, widthCm: number, colour: string): void {
    const { context } = this;
    context.beginPath();
    context.moveTo(this.x(from.x_cm), this.y(from.y_cm));
    // A line of no length is not drawn.
    context.lineTo(this.x(to.x_cm) + 0.01, this.y(to.y_cm));
    context.strokeStyle = colour;
    context.lineWidth = widthCm * this.pxPerCm;
    context.stroke();
  }

  /** A dot with a word beside it, on the side toward the middle. */
  label({ x_cm, y_cm }: Spot, text: string): void {
    const { context, unit, canvas } = this;
    const x = this.x(x_cm);
    const y = this.y(y_cm);
    const side = x > canvas.width / 2 ? -1 : 1;
    this.marker(x_cm, y_cm, 0, BIRTH);
    context.font = `600 ${2 * unit}px system-ui, sans-serif`;
    context.textAlign = side > 0 ? "left" : "right";
    context.lineWidth = 0.5 * unit;
    const baseline = Math.min(Math.max(y + 0.7 * unit, 2 * unit), canvas.height - unit);
    context.strokeText(text, x + 1.6 * unit * side, baseline);
    context.fillText(text, x + 1.6 * unit * side, baseline);
    context.textAlign = "left";
  }

  scaleBar(): void {
    const { context, pxPerCm } = this;
    const { width, height } = this.canvas;
    const longestCm = Math.min(Math.max(width, height) / 4, width / 2) / pxPerCm;
    const decadeCm = 10 ** Math.floor(Math.log10(longestCm));
    const lengthCm = Number((([5, 2].find((it) => it * decadeCm <= longestCm) ?? 1) * decadeCm).toPrecision(1));
    const legibleSize = Math.max(
      Math.max(width, height) / 40,
      (isProjected.value ? 20 : 11) * Math.min(devicePixelRatio, 2),
    );
    // The label is under four letters wide and two tall, with its margin and its bar.
    const size = Math.min(legibleSize, width / 4.5, height / 2);
    const left = size;
    const bottom = height - Math.min(size, height / 8);
    context.font = `600 ${size}px system-ui, sans-serif`;
    context.fillStyle = CLOCKWISE;
    context.strokeStyle = OUTLINE;
    context.lineWidth = size / 5;
    context.strokeText(`${lengthCm} cm`, left, bottom - 0.7 * size);
    context.fillText(`${lengthCm} cm`, left, bottom - 0.7 * size);
    context.strokeRect(left, bottom - size / 4, lengthCm * pxPerCm, size / 4);
    context.fillRect(left, bottom - size / 4, lengthCm * pxPerCm, size / 4);
  }
}
