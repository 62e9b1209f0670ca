// The frame around the views.

import { computed, useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { CopyButton } from "../controls/CopyButton";
import { lazy, reportMissingPart } from "../controls/lazy";
import { change, describe, isProjected, link, linkWith, model, setting, urlOf, view } from "../state/address";
import { leavingLesson } from "../state/lesson-return";
import { hasStarted, story } from "../state/live/signals";
import { accentOf } from "../state/models";
import { messageOf, notices } from "../state/notices";
import { isReadyOffline } from "../state/offline";
import { linkNoticeInWords } from "../state/words";
import { TissueView } from "../views/TissueView";
import { ClassBadge } from "./ClassBadge";

const VIEWS: Record<string, (props: object) => JSX.Element> = {
  tissue: TissueView,
  statistics: lazy(async () => (await import("../views/StatisticsView")).StatisticsView),
  particles: lazy(async () => (await import("../views/ParticlesView")).ParticlesView),
  termination: lazy(async () => (await import("../views/TerminationView")).TerminationView),
  data: lazy(async () => (await import("../views/YourDataView")).YourDataView),
  lessons: lazy(async () => (await import("../views/LessonsView")).LessonsView),
  model: lazy(async () => (await import("../views/ModelView")).ModelView),
};
const ShareDialog = lazy(async () => (await import("./ShareDialog")).ShareDialog);

const titleOf = (name: string): string =>
  name === "data" ? "Your data" : name.charAt(0).toUpperCase() + name.slice(1);
const isEmbedded = computed(() => setting("embed") === "yes");
const told = computed(() => story.value?.text);
const theme = computed(() => setting("theme"));

function Navigation(): JSX.Element {
  const current = link.value;
  return (
    <nav aria-label="Views">
      {Object.keys(VIEWS).map((name) => {
        const changes = { ...leavingLesson(), view: name };
        const onClick = (event: MouseEvent): void => {
          if (event.ctrlKey || event.metaKey || event.shiftKey) return;
          event.preventDefault();
          change(changes);
          scrollTo(0, 0);
        };
        return (
          <a
            key={name}
            href={`#${linkWith(changes, current).fragment}`}
            aria-current={name === view.value ? "page" : undefined}
            onClick={onClick}
          >
            {titleOf(name)}
          </a>
        );
      })}
    </nav>
  );
}

function Header(): JSX.Element {
  const isSharing = useSignal(false);
  return (
    <header>
      <h1>Spiral Lab</h1>
      <Navigation />
      <ClassBadge />
      <div class="row">
        {isReadyOffline.value && (
          <small title="This browser has kept the page, and opens it without a network." data-testid="offline">
            ✓ Works offline
          </small>
        )}
        <button
          type="button"
          class="wide-only"
          title={describe("projector").help}
          aria-pressed={isProjected.value}
          onClick={() => change({ projector: isProjected.value ? undefined : "yes" })}
        >
          Projector
        </button>
        <CopyButton label="Copy link" help="Copy an address that gives this same run." text={urlOf} />
        <button
          type="button"
          title="Links, a QR code and an embed snippet."
          onClick={() => {
            isSharing.value = true;
          }}
        >
          Share
        </button>
      </div>
      {isSharing.value && (
        <ShareDialog
          onClose={() => {
            isSharing.value = false;
          }}
        />
      )}
    </header>
  );
}

function Notices(): JSX.Element {
  const all = notices.value;
  const ofLink = all.filter(({ topic }) => topic === "link").map(({ text }) => text);
  return (
    <div role="alert">
      {all.length > 0 && (
        <div class="notice" data-testid="notice">
          <ul>
            {all.map(({ topic, text, action }) => (
              <li key={text}>
                {topic === "link" ? linkNoticeInWords(text) : text}{" "}
                {action && (
                  <button type="button" onClick={action.run}>
                    {action.label}
                  </button>
                )}
              </li>
            ))}
            {ofLink.length > 0 && (
              <li>
                <details>
                  <summary>For whoever wrote the link</summary>
                  {ofLink.join(" ")}
                </details>
              </li>
            )}
          </ul>
          <button
            type="button"
            title="Hide these notices."
            onClick={() => {
              notices.value = [];
            }}
          >
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
}

function Guarded({ children }: { children: JSX.Element }): JSX.Element {
  const [error] = useErrorBoundary(console.error);
  return error ? (
    <p class="notice" data-testid="notice">
      This view failed: {messageOf(error)}. Reload, or choose another.
    </p>
  ) : (
    children
  );
}

export function App(): JSX.Element {
  useSignalEffect(() => {
    const root = document.documentElement;
    root.dataset.theme = theme.value;
    root.classList.toggle("projected", isProjected.value);
    root.style.setProperty("--model", accentOf(model.value)["--model"]);
    document.title = view.value === "tissue" ? "Spiral Lab" : `${titleOf(view.value)} · Spiral Lab`;
  });
  useSignalEffect(() => {
    if (hasStarted.value || view.value !== "tissue") import("./background").catch(reportMissingPart);
  });
  const View = VIEWS[view.value] ?? TissueView;
  return (
    <>
      {isEmbedded.value ? <h1 class="unseen">Spiral Lab</h1> : <Header />}
      <main class={isEmbedded.value ? "embedded" : undefined}>
        {isEmbedded.value && <ClassBadge />}
        <Notices />
        <Guarded key={view.value}>
          <View />
        </Guarded>
        <p class="unseen" aria-live="polite">
          {told}
        </p>
      </main>
    </>
  );
}
