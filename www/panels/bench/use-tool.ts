import { useLayoutEffect } from "preact/hooks";
import { STIMULATING, type Tool, tool } from "../../tissue/tool";

/** Gives the tissue a tool while a panel is open. A new one would drop a stroke that is half drawn, so it must be kept. */
export function useTool(wanted: Tool): void {
  // A plain effect would wait for the next paint, and drop a stroke that begins before it.
  useLayoutEffect(() => {
    tool.value = wanted;
    return () => {
      if (tool.peek() === wanted) tool.value = STIMULATING;
    };
  }, [wanted]);
}
