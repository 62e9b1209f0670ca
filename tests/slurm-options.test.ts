// What tools/slurm-array.sh asks of Slurm and of spiral-lab, with mocks of both. tests/slow has a real Slurm.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { root } from "../tools/shell.mjs";

const MOCKS = {
  squeue: "",
  sbatch: `for word; do [ \${#word} -le 4096 ] || { echo "parameter too long" >&2; exit 1; }; done
echo "$*" >>sbatch.calls
echo "$(wc -l <sbatch.calls);cluster"`,
  "spiral-lab": 'echo "$*" >>spiral-lab.calls',
};

function mockCluster() {
  const home = mkdtempSync(join(tmpdir(), "spiral-lab-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  for (const [name, body] of Object.entries(MOCKS))
    writeFileSync(join(home, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return {
    script: (words, variables = {}) =>
      execFileSync(join(root, "tools/slurm-array.sh"), words.split(" "), {
        cwd: home,
        env: { PATH: home + delimiter + process.env.PATH, ...variables },
        stdio: "pipe",
      }),
    calls: (program) =>
      readFileSync(join(home, `${program}.calls`), "utf8")
        .trim()
        .split("\n"),
    finish: (task) => writeFileSync(join(home, `run/tasks/${task}.done`), ""),
  };
}

const fromTo = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

function tasksOf(call) {
  const ranges = /--array (\S+)/.exec(call)[1].split(",");
  return ranges.map((range) => range.split("-").map(Number)).flatMap(([first, last = first]) => fromTo(first, last));
}

// The script needs GNU's tools, as a cluster has.
describe.runIf(process.platform === "linux")("the Slurm script", () => {
  test("submits thousands of tasks as one range, and scattered ones in arrays that the merge waits for", () => {
    const cluster = mockCluster();
    cluster.script("submit run --trials 0..4000 --per-task 1");
    expect(cluster.calls("sbatch")[0]).toContain("--array 1-4000 ");

    const isDone = (task) => task % 5 === 2 || task % 5 === 0;
    for (const task of fromTo(1, 4000).filter(isDone)) cluster.finish(task);
    cluster.script("submit run");
    const calls = cluster.calls("sbatch").slice(2);
    expect(calls.pop()).toContain("--dependency afterany:3:4:5 ");
    expect(calls.flatMap(tasksOf)).toEqual(fromTo(1, 4000).filter((task) => !isDone(task)));
  });

  test.each([
    ["no option", { SLURM_CPUS_ON_NODE: "1" }, 1],
    ["--exclusive", { SLURM_CPUS_ON_NODE: "64" }, 64],
    ["--exclusive --cpus-per-task=4", { SLURM_CPUS_ON_NODE: "64", SLURM_CPUS_PER_TASK: "4" }, 4],
    ["--exclusive on a huge node", { SLURM_CPUS_ON_NODE: "1536" }, 1024],
  ])("gives a task its cores under %s", (_, variables, cores) => {
    const cluster = mockCluster();
    cluster.script("submit run --trials 0..100 --per-task 100");
    cluster.script("task run", { SLURM_ARRAY_TASK_ID: "1", ...variables });
    expect(cluster.calls("spiral-lab").at(-1)).toContain(`--jobs ${cores} `);
  });
});
