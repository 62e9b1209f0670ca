// Hooks by which a component asks the workers.
import { useEffect, useState } from "preact/hooks";
import type { Methods } from "../worker/client";
import { type Queue, reportUnexpected } from "./workers";

/** Runs `task` whenever the JSON of `inputs` changes, and gives what it last published for them. */
export function useTask<Value>(
  inputs: unknown,
  task: (publish: (value: Value) => void, signal: AbortSignal) => Promise<void>,
  keepsStale = false,
): Value | undefined {
  const key = JSON.stringify(inputs);
  const [latest, setLatest] = useState<{ key: string; value: Value }>();
  // The key stands for all that the task reads.
  useEffect(() => {
    const controller = new AbortController();
    const publish = (value: Value): void => {
      if (!controller.signal.aborted) setLatest({ key, value });
    };
    task(publish, controller.signal).catch(reportUnexpected);
    return () => controller.abort();
  }, [key]);
  return keepsStale || latest?.key === key ? latest?.value : undefined;
}

/** One call's answer, which stays until the next comes. With no parameters nothing is asked. A refusal gives nothing. */
export function useAnswer<Name extends keyof Methods>(
  queue: Queue,
  method: Name,
  parameters: Parameters<Methods[Name]> | undefined,
): ReturnType<Methods[Name]> | undefined {
  return useTask<ReturnType<Methods[Name]> | undefined>(
    [method, parameters],
    async (publish, signal) =>
      publish(parameters && (await queue((call) => call(method, ...parameters), signal).catch(() => undefined))),
    true,
  );
}
