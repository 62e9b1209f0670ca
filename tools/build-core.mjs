// Compiles the Rust core to SIMD WebAssembly, with its JavaScript binding.
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { installWasmToolchain, WASM_TARGET } from "./install.mjs";
import { root, run, say, targetFolder } from "./shell.mjs";

export const generatedFolder = join(root, "www", "core", "generated");

// Strength reduction hides constant offsets from wasm's loads, which costs the Fenton-Karma kernel about 15%.
const CODE_GENERATION = ["-C", "llvm-args=-disable-lsr"];

/** Many static hosts do not compress wasm, so the page fetches it as gzip and unpacks it itself. Some serve only the
 * extensions on a list. So the file is named as a picture, which every list has and no host treats as text.
 * @param {string} name */
const packedFile = (name) => join(generatedFolder, `${name}-gzip.png`);

/** Compiles one part, and writes its binding. Gives its bytes, or nothing if its packed file is current.
 * @param {"starter" | "core" | "readers"} part
 * @param {string} profile */
async function compile(part, profile) {
  const { cargo, variables } = installWasmToolchain();
  say(`Building the wasm ${part}`);
  // Panic messages name source files, and should not name the builder's home.
  const RUSTFLAGS = `${variables.RUSTFLAGS} ${homedir().includes(" ") ? "" : `--remap-path-prefix=${homedir()}=~`}`;
  const library = ["--locked", "--lib", "--crate-type", "cdylib", "--profile", profile];
  run([...cargo("rustc"), ...library, "--", "--cfg", `part="${part}"`, ...CODE_GENERATION], {
    ...variables,
    RUSTFLAGS,
  });

  const compiled = join(targetFolder, WASM_TARGET, profile, "spiral_lab.wasm");
  const wasm = join(generatedFolder, `${part}_bg.wasm`);
  const packed = packedFile(part);
  if (existsSync(packed) && statSync(packed).mtimeMs > statSync(compiled).mtimeMs) return undefined;
  say("Writing its JavaScript binding. The first time, this compiles the tool that does so.");
  run([
    "cargo",
    "run",
    "--locked",
    "-q",
    "-p",
    "spiral-lab-bindgen",
    "--example",
    "bindgen",
    "--",
    compiled,
    generatedFolder,
    part,
  ]);
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(readFileSync(wasm));
  // What Rust's wasm target uses, and nothing that a browser with SIMD might lack.
  const {
    SIMD128,
    BulkMemory,
    BulkMemoryOpt,
    SignExt,
    NontrappingFPToInt,
    ReferenceTypes,
    Multivalue,
    MutableGlobals,
  } = binaryen.Features;
  module.setFeatures(
    SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | ReferenceTypes | Multivalue | MutableGlobals,
  );
  binaryen.setOptimizeLevel(1);
  module.optimize();
  const bytes = module.emitBinary();
  writeFileSync(wasm, bytes);
  return bytes;
}

export async function buildCore() {
  for (const [part, profile] of /** @type {const} */ ([
    ["readers", "readers"],
    ["core", "wasm"],
  ])) {
    const bytes = await compile(part, profile);
    if (bytes) writeFileSync(packedFile(part), gzipSync(bytes, { level: 9 }));
  }
  const starter = await compile("starter", "starter");
  if (!starter) return;
  // Zopfli takes seconds, and makes the first download 14 kB smaller than zlib does.
  const { gzipAsync } = await import("@gfx/zopfli");
  writeFileSync(packedFile("starter"), await gzipAsync(starter, { numiterations: 3, blocksplittingmax: 0 }));
}
