// `npm run build`: writes the static site to dist/.
import { buildCore } from "./build-core.mjs";
import { installNodePackages } from "./install.mjs";
import { packageScript, run } from "./shell.mjs";

installNodePackages();
await buildCore();
run(packageScript("vite/bin/vite.js", "build", "--logLevel", "warn"));
