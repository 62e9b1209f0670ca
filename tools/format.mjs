// `npm run format`: formats the Rust and the TypeScript.
import { rustfmtCommand } from "./rustfmt.mjs";
import { packageScript, run } from "./shell.mjs";

run(rustfmtCommand());
run(packageScript("@biomejs/biome/bin/biome", "check", "--write"));
