// `npm run test:packages` and `npm run test:slurm`: checks that build from nothing, or start system daemons.
import { installDebianPackages, installNodePackages } from "./install.mjs";
import { packageScript, run } from "./shell.mjs";

const [name] = process.argv.slice(2);
installNodePackages();
if (name === "slurm") {
  installDebianPackages(
    "Slurm",
    ["slurmctld", "slurmd", "slurm-client", "munge"],
    "This test needs Debian's packages.",
  );
  run(["cargo", "build", "--locked", "--release"]);
}
run(packageScript("vitest/vitest.mjs", "run", `tests/slow/${name}.test.ts`));
