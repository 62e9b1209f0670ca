// Draws and erases scars, and sets the fibrosis.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Slider } from "../../controls/Slider";
import { Switch } from "../../controls/Switch";
import type { Spot } from "../../core/types";
import { change, listSetting, numberSetting } from "../../state/address";
import { CLOCKWISE, DEATH, SCAR } from "../../tissue/palette";
import { distanceCm, spelled, spelledSpot, type Tool } from "../../tissue/tool";
import { scarAt, scarEditor, shapeOf } from "./scars";
import { useTool } from "./use-tool";

const HINTS = {
  Disc: "Tap the tissue for a disc, or drag out its radius.",
  Line: "Drag across the tissue, or tap the line's two ends.",
  Erase: "Tap a scar to erase it.",
};
type Mode = keyof typeof HINTS;

/** A little of the tissue shows through a preview. */
const FAINT = "b0";

function discTool(widthCm: number): Tool {
  const radiusCm = (from: Spot, to: Spot): number => distanceCm(from, to) || widthCm / 2;
  return {
    action: "draw a round scar",
    takesDrags: true,
    use: (from, to) => scarEditor.add(`disc:${spelledSpot(from)}:${spelled(radiusCm(from, to))}`),
    preview: (painter, from, to) => painter.stroke(from, from, 2 * radiusCm(from, to), SCAR + FAINT),
  };
}

function lineTool(widthCm: number): Tool {
  return {
    action: "set each end of a scar",
    takesDrags: true,
    needsTwoPlaces: true,
    use: (from, to) => scarEditor.add(`line:${spelledSpot(from)}:${spelledSpot(to)}:${spelled(widthCm)}`),
    preview: (painter, from, to) => painter.stroke(from, to, widthCm, SCAR + FAINT),
  };
}

const ERASER: Tool = {
  action: "erase a scar",
  takesDrags: true,
  use: (_, to) => scarEditor.erase(to),
  preview(painter, _, to) {
    const scar = listSetting("scars")[scarAt(to)];
    const shape = scar ? shapeOf(scar) : undefined;
    if (shape) painter.stroke(shape.from, shape.to, shape.widthCm, DEATH + FAINT);
    painter.ring(to.x_cm, to.y_cm, 0.15, CLOCKWISE, 1);
  },
};

function undoByKey(event: KeyboardEvent): void {
  const isTyping = event.target instanceof HTMLInputElement && event.target.type === "text";
  if (event.key !== "z" || !(event.ctrlKey || event.metaKey) || event.shiftKey || isTyping) return;
  event.preventDefault();
  scarEditor.undo();
}

export function ScarTool(): JSX.Element {
  const [mode, setMode] = useState<Mode>("Disc");
  const [widthsCm, setWidthsCm] = useState({ Disc: 1, Line: 0.2 });
  useTool(
    useMemo(
      () => ({ Disc: discTool(widthsCm.Disc), Line: lineTool(widthsCm.Line), Erase: ERASER })[mode],
      [mode, widthsCm],
    ),
  );
  useEffect(() => {
    addEventListener("keydown", undoByKey);
    return () => removeEventListener("keydown", undoByKey);
  }, []);
  return (
    <>
      <div class="row">
        <Switch label="Shape" names={Object.keys(HINTS) as Mode[]} chosen={mode} onChoose={setMode} />
        <button type="button" title="Ctrl+Z" disabled={!scarEditor.canUndo} onClick={() => scarEditor.undo()}>
          Undo
        </button>
        <button type="button" disabled={listSetting("scars").length === 0} onClick={() => scarEditor.set([])}>
          Clear
        </button>
      </div>
      <p class="quiet">{HINTS[mode]} A scar conducts nothing. Each change starts the run again.</p>
      <div class="fields">
        {mode !== "Erase" && (
          <Slider
            label="Width"
            help={mode === "Disc" ? "Of a disc that is tapped." : "Of the next line."}
            unit="cm"
            value={widthsCm[mode]}
            range={{ min: 0.1, max: 3, step: 0.1 }}
            onChange={(widthCm = 1) => setWidthsCm({ ...widthsCm, [mode]: widthCm })}
          />
        )}
        <Slider
          label="Fibrosis"
          help="Dead cells, scattered at random."
          unit="%"
          value={100 * numberSetting("fibrosis")}
          range={{ min: 0, max: 40, step: 1 }}
          onChange={(percent = 0) => change({ fibrosis: percent / 100 })}
        />
      </div>
    </>
  );
}
