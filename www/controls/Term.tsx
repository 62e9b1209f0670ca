// Words that give their definition on hover, focus or a tap.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { withDefinitions } from "../text/glossary";

const WIDTH_REM = 19;
const GAP_PX = 6;

/** Beside the word, and inside the window. */
function placeBeside(word: DOMRect): Record<string, string> {
  const isLow = word.bottom > 0.7 * innerHeight;
  return {
    width: `min(${WIDTH_REM}rem, 100vw - 1rem)`,
    left: `max(0.5rem, min(${word.left}px, 100vw - ${WIDTH_REM + 1.5}rem))`,
    [isLow ? "bottom" : "top"]: `${(isLow ? innerHeight - word.top : word.bottom) + GAP_PX}px`,
  };
}

export function Term({ definition, children }: { definition: string; children: ComponentChildren }): JSX.Element {
  const word = useRef<HTMLButtonElement>(null);
  const id = useId();
  const [box, setBox] = useState<DOMRect>();
  const show = (): void => setBox(word.current?.getBoundingClientRect());
  const hide = (): void => setBox(undefined);
  const isShown = box !== undefined;
  useEffect(() => {
    if (!isShown) return;
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("scroll", show, { signal, capture: true });
    addEventListener("keydown", (event) => event.key === "Escape" && hide(), { signal });
    // Safari gives a tapped button no focus, so it would never lose it.
    addEventListener("pointerdown", (event) => event.target !== word.current && hide(), { signal });
    return () => listening.abort();
  }, [isShown]);
  return (
    <>
      <button
        ref={word}
        type="button"
        class="term"
        aria-describedby={box && id}
        onClick={show}
        onFocus={show}
        onBlur={hide}
        onPointerEnter={show}
        onPointerLeave={(event) => event.pointerType === "mouse" && hide()}
      >
        {children}
      </button>
      {box && (
        <span id={id} role="tooltip" class="definition" style={placeBeside(box)}>
          {definition}
        </span>
      )}
    </>
  );
}

/** A text whose symbols can be asked about. */
export function Defined({ text }: { text: string }): JSX.Element {
  return (
    <>
      {withDefinitions(text).map(({ text, definition }) =>
        definition ? (
          <Term key={definition} definition={definition}>
            {text}
          </Term>
        ) : (
          text
        ),
      )}
    </>
  );
}
