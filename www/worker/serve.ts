// A worker's end of its messages. The first brings the compiled core, and the rest call its methods.
import { isRefusal, type Request, type Response } from "./messages";

type Start = (request: { module: WebAssembly.Module }) => unknown;
type MethodTable = Record<string, (...parameters: never[]) => unknown>;

function answer(start: Start, methods: MethodTable, request: Request): Response | undefined {
  if ("module" in request) {
    start(request);
    return undefined;
  }
  const method = methods[request.method] as (...parameters: unknown[]) => unknown;
  try {
    return { id: request.id, value: method(...request.parameters) };
  } catch (error) {
    return isRefusal(error) ? { id: request.id, refusal: error.message } : { crash: String(error) };
  }
}

export function serve(start: Start, methods: MethodTable): void {
  self.onmessage = (message: MessageEvent<Request>): void => {
    const response = answer(start, methods, message.data);
    if (response) postMessage(response);
  };
}
