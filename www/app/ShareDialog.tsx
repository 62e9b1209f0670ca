import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { encode } from "uqr";
import { CopyButton } from "../controls/CopyButton";
import { Field } from "../controls/Field";
import { type Changes, describe, urlOf } from "../state/address";
import { frame } from "../state/live/signals";

function QrCode({ text }: { text: string }): JSX.Element {
  const { data, size } = encode(text, { border: 4, ecc: "L" });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg
      class="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the link"
      shape-rendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join("")} fill="#000" />
    </svg>
  );
}

function kindsOfLink(): Record<string, { name: string; help: string; changes: Changes }> {
  const scene = frame.peek()?.scene;
  const { kind } = describe("t");
  const canReplay = scene && !scene.is_touched && kind.type === "number" && scene.time_ms <= kind.max;
  return {
    run: { name: "This run", help: "Everyone who opens it sees the same run from its start.", changes: {} },
    ...(canReplay && {
      moment: {
        name: `This moment: trial ${scene.trial} at ${scene.time_ms} ms`,
        help: "It replays the trial to this moment, and pauses there.",
        changes: { trial: scene.trial, t: scene.time_ms, class: undefined },
      },
    }),
    class: {
      name: "For a class",
      help: "Each student gets different trials. They save their results in Statistics, and you drop all their files on this page.",
      changes: { class: "yes", trial: undefined, t: undefined, data: undefined },
    },
  };
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const kinds = useMemo(kindsOfLink, []);
  const [chosen, choose] = useState("run");
  useEffect(() => dialog.current?.showModal(), []);
  const { help = "", changes = {} } = kinds[chosen] ?? {};
  const url = urlOf(changes);
  const source = urlOf({ ...changes, embed: "yes" })
    .replaceAll("&", "&amp;")
    .replaceAll('"', "&quot;");
  const snippet = `<iframe src="${source}" title="Spiral Lab" width="100%" height="700" style="border:0"></iframe>`;
  return (
    <dialog ref={dialog} class="share" aria-label="Share" onClose={onClose}>
      <QrCode text={url} />
      <div class="stack">
        <h2>Share</h2>
        <Field
          label="What the link gives"
          help={help}
          value={chosen}
          onChange={choose}
          options={Object.entries(kinds).map(([key, kind]) => ({ value: key, name: kind.name }))}
        />
        <label class="field">
          Link
          <textarea readOnly rows={3} value={url} onFocus={(event) => event.currentTarget.select()} />
        </label>
        <label class="field">
          Embed snippet, which shows this view alone
          <textarea readOnly rows={4} value={snippet} onFocus={(event) => event.currentTarget.select()} />
        </label>
        <div class="row">
          <CopyButton label="Copy link" help="Copy the link above." text={() => url} />
          <CopyButton label="Copy snippet" help="Copy the HTML for a course page." text={() => snippet} />
          <button type="button" class="primary" onClick={() => dialog.current?.close()}>
            Close
          </button>
        </div>
      </div>
    </dialog>
  );
}
