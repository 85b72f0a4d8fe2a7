import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { outdatedSystem } from "../../src-main/hosts/cli/oldest-systems.ts";
import { hlsmm, numbersOf, peek, startCli, until, writeTable } from "../support/cli.ts";
import { lacks, ROOT, TOOLS } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

test.each([
  ["linux", "2.17", "2.28", "RHEL 8"],
  ["linux", "2.9", "3.0", "RHEL 8"],
  ["darwin", "21.6.0", "23.0.0", "macOS 13.5"],
  ["win32", "6.3.9600", "10.0.19045", "Windows 10"],
] as const)("on %s, %s is too old and %s is not", (platform, old, recent, named) => {
  expect(outdatedSystem(platform, old)).toContain(named);
  expect(outdatedSystem(platform, recent)).toBeUndefined();
});

describe.skipIf(lacks("glibc 2.28"))("with the C library of RHEL 8", () => {
  const libraries = join(TOOLS, "conda/x86_64-conda-linux-gnu/sysroot/lib64");
  const loader = [join(libraries, "ld-2.28.so"), "--library-path", `${libraries}:${join(TOOLS, "conda/lib")}`];
  const workspace = scratch();
  const start = (...words: string[]) => startCli(workspace, [...words, "--json"], loader);
  async function run(...words: string[]) {
    const { status, stdout, stderr } = await start(...words).ended;
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  test("better-sqlite3's binding does not load", () => {
    const words = [...loader.slice(1), process.execPath, "-e", 'require("better-sqlite3")(":memory:")'];
    expect(spawnSync(loader[0], words, { cwd: ROOT, encoding: "utf8" }).stderr).toContain("GLIBC_2.");
  });

  test("a killed study is resumed, and its backup opens on this system", async () => {
    const table = writeTable(join(scratch(), "table.csv"));
    const study = ["study", table, "--methods", "linear-svm", "--cost", "1", "--repeats", "40", "--threads", "1"];
    const { child, ended } = start(...study, "--name", "killed");
    await until(() => peek(workspace, "SELECT count(*) FROM tasks"), 2);
    child.kill("SIGKILL");
    await ended;
    expect((await run("list")).runs).toMatchObject([{ status: "interrupted" }]);
    await run("resume", "killed");
    const copy = join(scratch(), "copy");
    await run("backup", copy);
    expect(numbersOf(await hlsmm(copy, "show", "killed"))).toEqual(numbersOf(await hlsmm(scratch(), ...study)));
  });
});
