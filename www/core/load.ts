// Fetches and compiles the wasm core, once for the page and all its workers.
import fullPacked from "./generated/core.pack?url";
import fullPlain from "./generated/core_bg.wasm?url";
import starterPacked from "./generated/starter.pack?url";

/** A function that returns a vector, which only a browser with SIMD accepts. */
const SIMD_PROBE = Uint8Array.of(
  0,
  97,
  115,
  109,
  1,
  0,
  0,
  0,
  1,
  5,
  1,
  96,
  0,
  1,
  123,
  3,
  2,
  1,
  0,
  10,
  8,
  1,
  6,
  0,
  65,
  0,
  253,
  15,
  11,
);

async function compile(packedUrl: string): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(SIMD_PROBE)) {
    throw new Error(
      "This browser has no WebAssembly SIMD. Use Chrome or Edge 105, Firefox 121, Safari 16.4, or later.",
    );
  }
  const canUnpack = typeof DecompressionStream === "function";
  const response = await fetch(canUnpack ? packedUrl : fullPlain).catch(() => undefined);
  if (!response?.ok || !response.body)
    throw new Error("The simulation could not be downloaded. Check the connection, and reload.");
  const bytes = canUnpack ? response.body.pipeThrough(new DecompressionStream("gzip")) : response.body;
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

/** One build of the core, which is fetched when first asked for. */
class Build {
  private compiled: Promise<WebAssembly.Module> | undefined;

  constructor(private readonly packedUrl: string) {}

  /** After a failure, the next call tries again. */
  module(): Promise<WebAssembly.Module> {
    this.compiled ??= compile(this.packedUrl).catch((error: unknown) => {
      this.compiled = undefined;
      throw error;
    });
    return this.compiled;
  }
}

/** The core with only links and live tissue left in, which is all that the first frame needs. */
export const starterCore = new Build(starterPacked);
export const fullCore = new Build(fullPacked);
