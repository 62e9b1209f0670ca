import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { notify } from "../state/notices";

interface Props {
  label: string;
  help: string;
  text: () => string;
  /** For a dialog, behind which the usual notice would hide. */
  onFailure?: () => void;
}

export function CopyButton({ label, help, text, onFailure }: Props): JSX.Element {
  const [isCopied, setCopied] = useState(false);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text());
      setCopied(true);
      setTimeout(() => setCopied(false), 1500);
    } catch {
      if (onFailure) onFailure();
      else notify("copy", [`This browser does not let the page copy. Select and copy this: ${text()}`]);
    }
  };
  return (
    <button type="button" title={help} aria-live="polite" onClick={copy}>
      {isCopied ? "Copied" : label}
    </button>
  );
}
