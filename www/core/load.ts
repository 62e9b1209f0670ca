// Fetches and compiles the wasm core, once for the page and all its workers.
import fullPacked from "./generated/core-gzip.png?url";
import starterPacked from "./generated/starter-gzip.png?url";

const BROWSER_ADVICE = "Use Chrome or Edge 109, Firefox 121, Safari 16.4, or later";
const GZIP_MARK = 0x1f8b;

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

async function download(url: string): Promise<ArrayBuffer> {
  const cannot = (cause: string): Error => new Error(`${url} could not be downloaded: ${cause}`);
  const lostConnection = (): never => {
    throw cannot("the connection failed. Check it, and reload");
  };
  const response = await fetch(url).catch(lostConnection);
  if (!response.ok) throw cannot(`the server answered with status ${response.status}`);
  return response.arrayBuffer().catch(lostConnection);
}

/** If the host labels the file with Content-Encoding, the browser has unpacked it already. */
async function unpack(file: ArrayBuffer): Promise<ArrayBuffer> {
  const isPacked = new DataView(file).getUint16(0) === GZIP_MARK;
  if (!isPacked) return file;
  return new Response(new Response(file).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function compile(url: string): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(SIMD_PROBE))
    throw new Error(`this browser has no WebAssembly SIMD. ${BROWSER_ADVICE}`);
  if (typeof DecompressionStream !== "function") throw new Error(`this browser cannot unpack gzip. ${BROWSER_ADVICE}`);
  const file = await download(url);
  const bytes = await unpack(file).catch(() => undefined);
  if (!bytes || !WebAssembly.validate(bytes))
    throw new Error(`${url} is damaged, or the server sent something else in its place`);
  return WebAssembly.compile(bytes);
}

/** One build of the core, which is fetched when first asked for. */
export class Build {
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
