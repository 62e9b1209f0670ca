// Every worker runs this script. The first message brings the compiled core, and the rest call its methods.
import { initSync } from "../core/generated/core";
import { jobs } from "./jobs";
import { ledger } from "./ledger";
import { live } from "./live/player";
import { isRefusal, type Request, type Response } from "./messages";

const methods = { ...live, ...jobs, ...ledger };
export type Methods = typeof methods;

function answer(request: Request): Response | undefined {
  if ("module" in request) {
    initSync(request);
    return undefined;
  }
  const method = methods[request.method as keyof Methods] as (...parameters: unknown[]) => unknown;
  try {
    return { id: request.id, value: method(...request.parameters) };
  } catch (error) {
    return isRefusal(error) ? { id: request.id, refusal: error.message } : { crash: String(error) };
  }
}

self.onmessage = (message: MessageEvent<Request>): void => {
  const response = answer(message.data);
  if (response) postMessage(response);
};
