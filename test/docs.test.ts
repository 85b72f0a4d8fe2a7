import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { createProgram } from "../src-main/hosts/cli/program.ts";
import { HLSMM } from "./support/cli.ts";
import { DATA, lacks, ROOT } from "./support/needs.ts";
import { scratch } from "./support/scratch.ts";

const pages = ["README.md", "CONTRIBUTING.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: readFileSync(join(ROOT, path), "utf8") }));
const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

/** These install, wait for a person or need another machine. The tests of the package, the window and Slurm run their like. */
const ELSEWHERE = /\b(npm|npx|git|ssh|hlsmm serve)\b|--slurm/;
const scripts = pages
  .map(({ path, text }) => ({
    path,
    script: found(text, /^```sh\n([^]*?)^```/gm)
      .filter((block) => !ELSEWHERE.test(block))
      .join(""),
  }))
  .filter(({ script }) => script !== "");

describe.skipIf(lacks("shared"))("the commands in", () => {
  test.each(scripts)("$path succeed", async ({ script }) => {
    const cwd = scratch();
    mkdirSync(join(cwd, "bin"));
    for (const [target, name] of [
      [DATA, "data"],
      [join(ROOT, "examples"), "examples"],
      [HLSMM, "bin/hlsmm"],
    ])
      symlinkSync(target, join(cwd, name));
    const PATH = [join(cwd, "bin"), dirname(process.execPath), "/usr/bin", process.env.PATH].join(delimiter);
    const env = { ...process.env, PATH, HLSMM_WORKSPACE: join(cwd, "workspace") };
    await expect(
      promisify(execFile)("bash", ["-euo", "pipefail", "-c", script], { cwd, env, maxBuffer: 1 << 28 }),
    ).resolves.toBeDefined();
  });
});

test.each(pages)("what $path names exists", ({ path, text }) => {
  const links = found(text, /\]\((?!https?:)([^)#]+)[^)]*\)/g).map((link) => join(dirname(path), link));
  const files = found(text, /`((?:src-main|src-renderer|native-workers|scripts|test|resources|examples)\/[\w./-]+)`/g);
  expect([...links, ...files].filter((file) => !existsSync(join(ROOT, file)))).toEqual([]);
  expect(found(text, /npm run ([\w:-]+)/g).filter((name) => !(name in manifest.scripts))).toEqual([]);

  const program = createProgram();
  const flags = ["--help", ...[program, ...program.commands].flatMap(({ options }) => options.map(({ long }) => long))];
  const shown = found(text, /(?<![.\w])hlsmm ([^`\n|]+)/g).flatMap((command) => found(command, / (--[\w-]+)/g));
  expect(shown.filter((flag) => !flags.includes(flag))).toEqual([]);
});

test("the README leads to every page", () => {
  expect(
    pages
      .slice(1)
      .filter(({ path }) => !pages[0].text.includes(`](${path})`))
      .map(({ path }) => path),
  ).toEqual([]);
});
