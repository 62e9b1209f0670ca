// The job array on a real Slurm: one node on the loopback address, with its own keys, ports and folders.
import { execSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { nativeProgram, root } from "../../tools/shell.mjs";
import { PATIENCE_MS } from "../patience.mjs";

const home = mkdtempSync(join(tmpdir(), "spiral-lab-slurm-"));
const env = {
  ...process.env,
  PATH: `${process.env.PATH}:/usr/sbin`,
  SLURM_CONF: join(home, "slurm.conf"),
  SPIRAL_LAB: nativeProgram,
};
const shell = (command) => execSync(command, { cwd: home, env, encoding: "utf8", stdio: "pipe" });
const array = (words) => shell(`"${join(root, "tools/slurm-array.sh")}" ${words}`);
const read = (name) => readFileSync(join(home, name), "utf8");
const drained = () => expect.poll(() => shell("squeue --noheader")).toBe("");
const daemons = [];

beforeAll(async () => {
  const host = hostname().split(".")[0];
  const user = userInfo().username;
  chmodSync(home, 0o755);
  for (const name of ["state", "spool"]) mkdirSync(join(home, name));
  writeFileSync(join(home, "munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(
    env.SLURM_CONF,
    `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=${user}
SlurmdUser=${user}
AuthInfo=socket=${home}/munge.socket
StateSaveLocation=${home}/state
SlurmdSpoolDir=${home}/spool
SlurmctldPidFile=${home}/slurmctld.pid
SlurmdPidFile=${home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=${host} Default=YES State=UP
`,
  );
  const start = (program, ...parameters) =>
    daemons.unshift(spawn(program, parameters, { cwd: home, env, stdio: "ignore" }));
  start(
    "munged",
    "--foreground",
    ...["socket", "key-file", "pid-file", "seed-file"].map(
      (name) => `--${name}=${home}/munge.${name.replace("-file", "")}`,
    ),
  );
  await vi.waitUntil(() => existsSync(join(home, "munge.socket")), PATIENCE_MS);
  start("slurmctld", "-D");
  start("slurmd", "-D");
  await vi.waitFor(() => expect(shell("sinfo --noheader --format=%T").trim()).toBe("idle"), PATIENCE_MS);
});

afterAll(async () => {
  for (const daemon of daemons.filter((daemon) => daemon.exitCode === null))
    await new Promise((resolve) => daemon.once("exit", resolve).kill());
  rmSync(home, { recursive: true });
});

test("a killed task keeps its finished trials, and submitting again runs only what is missing", async () => {
  const [, job] = /job (\d+)/.exec(array("submit run model=lr size=4 --trials 0..24 --per-task 20"));
  await expect.poll(() => existsSync(join(home, "run/tasks/1.json"))).toBe(true);
  shell(`scancel --signal=KILL --full ${job}_1`);
  await drained();
  expect(read("run/merge.log")).toContain("the tasks 1 are unfinished");
  const kept = JSON.parse(shell(`"${nativeProgram}" merge run/tasks/1.json --json`));
  expect([kept.trials > 0, kept.trials < 20, kept.terminations.censored]).toEqual([true, true, 0]);

  const finishedAt = () => statSync(join(home, "run/tasks/2.json")).mtimeMs;
  const before = finishedAt();
  expect(array("submit run")).toContain("with the tasks 1.");
  await drained();
  expect(finishedAt()).toBe(before);
  shell(`"${nativeProgram}" run model=lr size=4 --trials 0..24 --out whole.json`);
  expect(read("run/all.json")).toBe(read("whole.json"));
});

test("a sweep is split by arm and compared", async () => {
  array("submit sweep model=lr size=3.5 --vary k_o --values 5.4,5 --trials 0..4 --per-task 2");
  await drained();
  expect(read("sweep/merge.log")).toMatch(/k_o=5.4 +Value.*k_o=5 +Value/s);
});

test("bad settings and a changed plan are refused before anything is queued", () => {
  expect(() => array("submit bad size=99 --trials 0..4 --per-task 2")).toThrow("size must be");
  expect(() => array("submit sweep model=lr --trials 0..4 --per-task 2")).toThrow("holds another plan");
  expect(shell("squeue --noheader")).toBe("");
});
