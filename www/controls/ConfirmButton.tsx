import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

interface Props {
  label: string;
  help: string;
  question: string;
  /** The label of the button that goes ahead. */
  answer: string;
  onConfirm: () => void;
}

/** Asks in the page, since a sandboxed frame answers the browser's own `confirm` with a silent no. */
export function ConfirmButton({ label, help, question, answer, onConfirm }: Props): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const cancel = useRef<HTMLButtonElement>(null);
  useEffect(() => cancel.current?.focus(), [isAsking]);
  const close = (): void => {
    setAsking(false);
    opener.current?.focus();
  };
  const goAhead = (): void => {
    close();
    onConfirm();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") close();
  };
  return (
    <>
      <button ref={opener} type="button" title={help} aria-expanded={isAsking} onClick={() => setAsking(true)}>
        {label}
      </button>
      {isAsking && (
        <div class="row question" role="alertdialog" aria-label={question} onKeyDown={onKeyDown}>
          <span>{question}</span>
          <button type="button" class="primary" onClick={goAhead}>
            {answer}
          </button>
          <button ref={cancel} type="button" onClick={close}>
            Cancel
          </button>
        </div>
      )}
    </>
  );
}
