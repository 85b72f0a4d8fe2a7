import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { numbersOf, startCli, startServing, until, writeTable } from "../support/cli.ts";
import { lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

/** A real file system of 4 MB, mounted where only the commands that `wrapper` starts can see it. */
async function smallDisk() {
  const folder = scratch();
  const script = 'mount -t tmpfs -o size=4m tmpfs "$0" && echo mounted && read line';
  const keeper = spawn("unshare", ["--map-root-user", "--mount", "sh", "-c", script, folder]);
  onTestFinished(() => void keeper.kill());
  await once(keeper.stdout, "data");
  const wrapper = ["nsenter", `--target=${keeper.pid}`, "--user", "--mount", "--preserve-credentials"];
  const outside = (name = "") => join(`/proc/${keeper.pid}/root`, folder, name);
  const workspace = join(folder, "workspace");
  const run = (...words: string[]) => startCli(workspace, [...words, "--json"], wrapper).ended;
  return {
    folder,
    workspace,
    wrapper,
    outside,
    run,
    json: async (...words: string[]) => JSON.parse((await run(...words)).stdout),
    fill: (spare: number) =>
      writeFileSync(outside("filler"), Buffer.alloc(statfsSync(outside()).bavail * 4096 - spare)),
    empty: () => rmSync(outside("filler")),
    protect: () => execFileSync(wrapper[0], [...wrapper.slice(1), "mount", "-o", "remount,bind,ro", folder]),
  };
}

const table = writeTable(join(scratch(), "table.csv"));
const large = writeTable(join(scratch(), "large.csv"), { rows: 1500, columns: 100 });
const STUDY = ["study", "table", "--methods", "linear-svm", "--cost", "1", "--repeats", "12"];
const refusal = (cause: string) => ({
  status: 1,
  stdout: "",
  stderr: expect.stringMatching(`Error: Cannot [^\\n]*${cause}[^\\n]*\\n$`),
});

describe.skipIf(lacks("mounts"))("on a small disk", () => {
  test("a full disk refuses each write, and nothing is damaged", async () => {
    const disk = await smallDisk();
    await disk.run("import", large);
    const { id } = await disk.json("train", table);
    const before = await disk.json("list");
    writeFileSync(disk.outside("old.npz"), "the old export");

    disk.fill(200_000);
    const other = writeTable(join(scratch(), "other.csv"), { rows: 1500, columns: 100, seed: 1 });
    expect(await disk.run("import", other)).toMatchObject(refusal("disk is full"));
    const exporting = await disk.run("export", "large", "--format", "npz", "--out", join(disk.folder, "old.npz"));
    expect(exporting).toMatchObject(refusal("old.npz: the disk is full"));
    expect(await disk.run("backup", join(disk.folder, "copy"))).toMatchObject(refusal("disk is full"));
    expect(readdirSync(disk.outside(), { recursive: true }).filter((name) => /part|copy\//.test(String(name)))).toEqual(
      [],
    );
    expect(readFileSync(disk.outside("old.npz"), "utf8")).toBe("the old export");
    disk.empty();
    disk.fill(0);
    expect(await disk.run("train", "table")).toMatchObject(refusal("disk is full"));

    disk.empty();
    expect(await disk.json("check")).toEqual({ ok: true, problems: [] });
    expect(await disk.json("list")).toEqual(before);
    expect((await disk.json("predict", id, table)).labels).toHaveLength(90);
  });

  test("a study that fills the disk keeps its finished tasks, and resumes", async () => {
    const disk = await smallDisk();
    await disk.run("import", table);
    const unbroken = await disk.json(...STUDY);
    disk.fill(400_000);
    expect(await disk.run(...STUDY)).toMatchObject(refusal("disk is full"));
    disk.empty();
    const [run] = (await disk.json("list")).runs;
    expect(run.status).toMatch(/failed|interrupted/);
    expect(run.tasks.done).toBeGreaterThan(0);
    expect(numbersOf(await disk.json("resume", run.id))).toEqual(numbersOf(unbroken));
  });

  test("an open window says that the disk is full, and goes on once there is room", async () => {
    const disk = await smallDisk();
    const window = await startServing(disk.workspace, disk.wrapper);
    onTestFinished(async () => void (await window.stop()));
    await window.call("datasets.import", { paths: [table] });
    disk.fill(300_000);
    const settings = { kind: "study", datasets: ["table"], methods: ["linear-svm"], model: { cost: 1 }, repeats: 12 };
    const { id } = await window.call("runs.start", { settings });
    await expect(window.call("runs.wait", { id })).rejects.toThrow("disk is full");
    expect((await window.call("runs.get", { id })).status).toBe("failed");
    disk.empty();
    await window.call("runs.resume", { id });
    await until(async () => (await window.call("runs.get", { id })).tasks.done === 60);
  });

  test("a read-only folder is refused by name, and a model file still classifies", async () => {
    const disk = await smallDisk();
    const model = join(disk.folder, "model.hlsmm");
    await disk.run("train", table, "--out", model);
    const contents = () => [
      readFileSync(disk.outside("model.hlsmm")),
      readFileSync(disk.outside("workspace/workspace.sqlite")),
    ];
    const before = contents();
    const copy = join(scratch(), "copy.hlsmm");
    writeFileSync(copy, before[0]);
    disk.protect();
    expect(await disk.run("train", "table")).toMatchObject(refusal(`${disk.workspace}: it may not be written to`));
    const exporting = await disk.run("export", copy, "--format", "hlsmm", "--out", model);
    expect(exporting).toMatchObject(refusal("model.hlsmm: it may not be written to"));
    expect((await disk.json("predict", model, table)).labels).toHaveLength(90);
    expect(contents()).toEqual(before);
  });
});
