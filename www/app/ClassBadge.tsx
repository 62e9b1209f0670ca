import type { JSX } from "preact";
import { change } from "../state/address";
import { student } from "../state/trial-numbers";

/** Shows in every view that the tab is in a class, since no later link takes it out. */
export function ClassBadge(): JSX.Element | null {
  if (student.value === 0) return null;
  return (
    <p class="row class-badge" data-testid="class">
      <span>
        In a class, as student <b>{student}</b>
      </span>
      <button
        type="button"
        class="small"
        title="Run the same trials as everyone else. What you gathered in the class stays stored."
        onClick={() => change({ class: undefined })}
      >
        Leave the class
      </button>
    </p>
  );
}
