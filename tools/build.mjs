// `npm run build`: writes the static site to dist/.
import { buildCore } from "./build-core.mjs";
import { installNodePackages } from "./install.mjs";
import { packageScript, run } from "./shell.mjs";

installNodePackages();
await buildCore();
// Any other NODE_ENV in the caller's environment would give a development build.
run(packageScript("vite/bin/vite.js", "build", "--logLevel", "warn"), { NODE_ENV: "production" });
