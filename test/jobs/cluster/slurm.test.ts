import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { readWork } from "../../../src-main/jobs/cluster/work-folder.ts";
import { hlsmm, numbersOf, peek, runCli, startCli, until, writeTable } from "../../support/cli.ts";
import { lacks, ROOT } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";

const table = writeTable(join(scratch(), "table.csv"), { rows: 300, columns: 20, gap: 0.4 });
const STUDY = ["study", table, "--methods", "hl-smm,linear-svm", "--noise", "none,label-flip:0.2"];

test("without Slurm, the refusal says where to run it", async () => {
  const { status, stderr } = await startCli(scratch(), [...STUDY, "--slurm"], [], { env: { PATH: "" } }).ended;
  expect([status, stderr]).toEqual([2, expect.stringContaining("login node")]);
});

describe.skipIf(lacks("slurm"))("on a one-node Slurm", () => {
  const slurm = (program: string, ...words: string[]) => execFileSync(program, words, { encoding: "utf8" }).trim();
  const drained = () => until(() => slurm("squeue", "--noheader") === "", 200);
  let keeper: ReturnType<typeof spawn>;

  beforeAll(async () => {
    keeper = spawn("bash", [join(ROOT, "test/support/with-slurm"), "sh", "-c", 'echo "$SLURM_CONF"; read line']);
    vi.stubEnv("SLURM_CONF", String((await once(keeper.stdout!, "data"))[0]).trim());
  });
  afterAll(async () => {
    slurm("scancel", "--user=root");
    keeper.stdin!.end("\n");
    await once(keeper, "exit");
  });

  test("a study runs as a job array, and its results equal a local run's", async () => {
    const parent = scratch();
    const workspace = join(parent, `it's 100%j "$(touch harm)"\n`);
    const options = ["--partition", "main", "--time", "10", "--memory", "1M", "--array-size", "2"];
    const submitted = await hlsmm(workspace, ...STUDY, "--slurm", ...options, "--name", "`touch harm`\n#SBATCH --bad");
    expect(submitted.status).toBe("running");
    const jobs = slurm("squeue", "--noheader", "--states=all", "--array", "--sort=i", "--format=%K %P %l %m");
    expect(jobs.split("\n")).toEqual(["0 main 10:00 1M", "1 main 10:00 1M"]);
    const collected = peek(workspace, "SELECT count(*) FROM tasks");
    await drained();
    // The nodes have left the database alone.
    expect(peek(workspace, "SELECT count(*) FROM tasks")).toBe(collected);
    const run = await hlsmm(workspace, "show", submitted.id);
    expect(run).toMatchObject({ status: "done", tasks: { done: 20, failed: 0 } });
    expect(numbersOf(run)).toEqual(numbersOf(await hlsmm(workspace, ...STUDY)));
    expect([readdirSync(join(workspace, "cluster")), existsSync("harm")]).toEqual([[], false]);
  });

  test("cancel reaches the queue, and after it or a killed job, resume submits only what is missing", async () => {
    const workspace = scratch();
    const words = [...STUDY, "--repeats", "6"];
    const { id } = await hlsmm(workspace, ...words, "--slurm", "--array-size", "1");
    const results = join(workspace, "cluster", id, "results");
    const written = () => readdirSync(results).filter((name) => name.endsWith(".json"));
    await until(() => written().length > 0, 5);
    const [first] = written();
    const firstResult = JSON.parse(readFileSync(join(results, first), "utf8")).result;
    slurm("scancel", "--signal=KILL", "--full", `--name=hlsmm-${id}`);
    await drained();
    const killed = await hlsmm(workspace, "show", id);
    expect(killed).toMatchObject({ status: "interrupted", error: expect.stringContaining("missing") });
    expect(killed.tasks.done).toBeGreaterThan(0);

    slurm("scontrol", "update", "PartitionName=main", "State=DOWN");
    await hlsmm(workspace, "resume", id, "--time", "20");
    expect(slurm("squeue", "--noheader", "--format=%T %l")).toBe("PENDING 20:00");
    expect(readWork(join(workspace, "cluster", id)).shares.flat()).toHaveLength(120 - killed.tasks.done);
    expect((await hlsmm(workspace, "cancel", id)).status).toBe("cancelled");
    expect(slurm("squeue", "--noheader")).toBe("");

    slurm("scontrol", "update", "PartitionName=main", "State=UP");
    await hlsmm(workspace, "resume", id);
    await drained();
    const run = await hlsmm(workspace, "show", id);
    expect(numbersOf(run)).toEqual(numbersOf(await hlsmm(workspace, ...words)));
    expect(
      JSON.parse(
        String(peek(workspace, `SELECT result FROM tasks WHERE run = '${id}' AND key = '${first.slice(0, -5)}'`)),
      ),
    ).toEqual(firstResult);
  });

  test("what Slurm refuses is told in its own words", async () => {
    const { status, stderr } = await runCli(scratch(), ...STUDY, "--slurm", "--partition", "nowhere; touch harm");
    expect([status, stderr]).toEqual([2, expect.stringMatching(/sbatch failed.*invalid partition/is)]);
  });
});
