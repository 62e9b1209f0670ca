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

/** All that the first frame needs. The starter is the core without the rest. */
const STARTER_EXPORTS = /^(__|memory$|tissue_|read_link$|catalogue$|fresh_seed$)/;

/** Many static hosts do not compress wasm, so the page fetches it as gzip and unpacks it itself. Some serve only the
 * extensions on a list. So the file is named as a picture, which every list has and no host treats as text.
 * @param {string} name */
const packedFile = (name) => join(generatedFolder, `${name}-gzip.png`);

export async function buildCore() {
  const { cargo, variables } = installWasmToolchain();
  say("Building the wasm core");
  // Panic messages name source files, and should not name the builder's home.
  const RUSTFLAGS = `${variables.RUSTFLAGS} ${homedir().includes(" ") ? "" : `--remap-path-prefix=${homedir()}=~`}`;
  run(
    [...cargo("rustc"), "--locked", "--lib", "--crate-type", "cdylib", "--profile", "wasm", "--", ...CODE_GENERATION],
    { ...variables, RUSTFLAGS },
  );

  const compiled = join(targetFolder, WASM_TARGET, "wasm", "spiral_lab.wasm");
  const wasm = join(generatedFolder, "core_bg.wasm");
  const packed = packedFile("core");
  if (existsSync(packed) && statSync(packed).mtimeMs > statSync(compiled).mtimeMs) return;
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
  const full = module.emitBinary();

  const exported = Array.from(
    { length: module.getNumExports() },
    (_, index) => binaryen.getExportInfo(module.getExportByIndex(index)).name,
  );
  for (const name of exported.filter((name) => !STARTER_EXPORTS.test(name))) module.removeExport(name);
  module.runPasses(["remove-unused-module-elements"]);

  writeFileSync(wasm, full);
  // Zopfli takes seconds, and makes the first download 14 kB smaller than zlib does.
  const { gzipAsync } = await import("@gfx/zopfli");
  const starter = await gzipAsync(module.emitBinary(), { numiterations: 3, blocksplittingmax: 0 });
  writeFileSync(packedFile("starter"), starter);
  writeFileSync(packed, gzipSync(full, { level: 9 }));
}
