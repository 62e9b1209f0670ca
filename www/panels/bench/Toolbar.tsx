// The lab bench's tools, folded into one bar.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Switch } from "../../controls/Switch";
import { PaceTool } from "./PaceTool";
import { ProbeTool } from "./ProbeTool";
import { ScarTool } from "./ScarTool";
import { TouchTool } from "./TouchTool";

const PANELS = { Touch: TouchTool, Scar: ScarTool, Pace: PaceTool, Probe: ProbeTool };
type Name = keyof typeof PANELS;

export function Toolbar(): JSX.Element {
  const [open, setOpen] = useState<Name>();
  const Panel = open && PANELS[open];
  return (
    <>
      <Switch
        label="Tools"
        names={Object.keys(PANELS) as Name[]}
        chosen={open}
        onChoose={(name) => setOpen(name === open ? undefined : name)}
      />
      {Panel && (
        <section class="card stack tool" aria-label={`${open} tool`}>
          <Panel />
        </section>
      )}
    </>
  );
}
