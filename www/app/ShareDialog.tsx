import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { encode } from "uqr";
import { CopyButton } from "../controls/CopyButton";
import { download } from "../controls/download";
import { Field } from "../controls/Field";
import { type Changes, describe, FROM_THE_START, setting, urlOf } from "../state/address";
import { frame } from "../state/live/signals";
import { isReadyOffline } from "../state/offline";
import { shortTrial } from "../state/trial-numbers";

/** A code of version 25, which a phone still reads across a room. The format's own limit is 2,953. */
const LONGEST_QR_LINK = 1200;

/** These names lead every device to itself. */
const OWN_MACHINE = /^(127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost\.?)$/;

function offlineText(): string {
  if (isReadyOffline.value) return "This browser has kept the page, and opens it with no network.";
  return isSecureContext && "serviceWorker" in navigator
    ? "This browser has not kept the page for offline use yet."
    : "This browser cannot keep the page for offline use. That needs an https address.";
}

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

function LinkFile({ url }: { url: string }): JSX.Element {
  return (
    <div class="card stack" data-testid="long-link">
      <p>
        This link has {url.length.toLocaleString("en")} characters, and a QR code holds{" "}
        {LONGEST_QR_LINK.toLocaleString("en")}. Copy it, or pass it on as a file. Whoever gets the file drops it on this
        page, or opens it under Your data.
      </p>
      <div class="row">
        <button
          type="button"
          class="primary"
          onClick={() => download("spiral-lab-link.txt", new Blob([url, "\n"], { type: "text/plain" }))}
        >
          Save as a file
        </button>
      </div>
    </div>
  );
}

function kindsOfLink(): Record<string, { name: string; help: string; changes: Changes }> {
  const scene = frame.peek()?.scene;
  const { kind } = describe("t");
  // A link cannot lead beyond its trial's ending.
  const momentMs = (scene?.outcome === "ending" ? scene.lasted_ms : scene?.time_ms) ?? 0;
  const canReplay = scene && kind.type === "number" && momentMs <= kind.max;
  const help =
    setting("touches") === "none"
      ? "Everyone who opens it sees the same run from its start."
      : "It replays what you did.";
  return {
    run: { name: "This run", help, changes: {} },
    ...(canReplay && {
      moment: {
        name: `This moment: trial ${shortTrial(scene.trial)} at ${momentMs} ms`,
        help: "It replays the trial to this moment, and pauses there.",
        changes: { trial: scene.trial, t: momentMs, class: undefined },
      },
    }),
    class: {
      name: "For a class",
      help: "Each student gets different trials. They save their results in Statistics, and you drop all their files on this page.",
      changes: { ...FROM_THE_START, class: "yes", data: undefined },
    },
  };
}

/** On a phone the dialog is taller than the screen. */
function bringIntoSight(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "center" });
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const kinds = useMemo(kindsOfLink, []);
  const [chosen, choose] = useState("run");
  useEffect(() => dialog.current?.showModal(), []);
  const { help = "", changes = {} } = kinds[chosen] ?? {};
  const [hasCopyFailed, setCopyFailed] = useState(false);
  const selectField = (name: string): void => {
    setCopyFailed(true);
    dialog.current?.querySelector<HTMLTextAreaElement>(`[name=${name}]`)?.focus();
  };
  // A student's own screen needs no projector's type.
  const url = urlOf({ ...changes, projector: undefined });
  const source = urlOf({ ...changes, projector: undefined, embed: "yes" })
    .replaceAll("&", "&amp;")
    .replaceAll('"', "&quot;");
  const snippet = `<iframe src="${source}" title="Spiral Lab" width="100%" height="700" style="border:0"></iframe>`;
  return (
    <dialog ref={dialog} class="share" aria-label="Share" onClose={onClose}>
      {url.length <= LONGEST_QR_LINK ? <QrCode text={url} /> : <LinkFile url={url} />}
      <div class="stack">
        <h2>Share</h2>
        {OWN_MACHINE.test(location.hostname) && (
          <p class="question" data-testid="local-address">
            <b>No phone can open this.</b> The address {location.hostname} leads each device to itself. To share it, put
            the page on a web host, and open it from there.
          </p>
        )}
        <Field
          label="What the link gives"
          help={help}
          value={chosen}
          onChange={choose}
          options={Object.entries(kinds).map(([key, kind]) => ({ value: key, name: kind.name }))}
        />
        <label class="field">
          Link
          <textarea name="link" readOnly rows={2} value={url} onFocus={(event) => event.currentTarget.select()} />
        </label>
        <label class="field">
          Embed snippet, which shows this view alone
          <textarea
            name="snippet"
            readOnly
            rows={3}
            value={snippet}
            onFocus={(event) => event.currentTarget.select()}
          />
        </label>
        {hasCopyFailed && (
          <p class="question" role="alert" ref={bringIntoSight}>
            This browser does not let the page copy. The text is selected above, so copy it yourself.
          </p>
        )}
        <div class="row">
          <CopyButton
            label="Copy link"
            help="Copy the link above."
            text={() => url}
            onFailure={() => selectField("link")}
          />
          <CopyButton
            label="Copy snippet"
            help="Copy the HTML for a course page."
            text={() => snippet}
            onFailure={() => selectField("snippet")}
          />
          <button type="button" class="primary" onClick={() => dialog.current?.close()}>
            Close
          </button>
        </div>
        <p class="quiet">{offlineText()}</p>
      </div>
    </dialog>
  );
}
