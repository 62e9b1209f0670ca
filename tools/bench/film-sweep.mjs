// `npm run bench:film-sweep`: the accuracy of the tips in several hundred films, by their pixels and frames.
// OPTIMAP_PYTHON may name a Python that has numpy already.

import { join } from "node:path";
import { nativeProgram, root, run, stop } from "../shell.mjs";
import { pythonWith } from "./python.mjs";

run(["cargo", "build", "--locked", "--release"]);
const python = process.env.OPTIMAP_PYTHON ?? pythonWith("numpy", "2.2.6") ?? stop("numpy cannot be installed");
run([python, "-B", join(root, "tools/bench/film_sweep.py"), nativeProgram]);
