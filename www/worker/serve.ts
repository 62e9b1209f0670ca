// A worker's end of its messages. The first brings the compiled core, and the rest call its methods.
import { initSync } from "../core/generated/core";
import { isRefusal, type Request, type Response } from "./messages";

type MethodTable = Record<string, (...parameters: never[]) => unknown>;

function answer(methods: MethodTable, request: Request): Response | undefined {
  if ("module" in request) {
    initSync(request);
    return undefined;
  }
  const method = methods[request.method] as (...parameters: unknown[]) => unknown;
  try {
    return { id: request.id, value: method(...request.parameters) };
  } catch (error) {
    return isRefusal(error) ? { id: request.id, refusal: error.message } : { crash: String(error) };
  }
}

export function serve(methods: MethodTable): void {
  self.onmessage = (message: MessageEvent<Request>): void => {
    const response = answer(methods, message.data);
    if (response) postMessage(response);
  };
}
