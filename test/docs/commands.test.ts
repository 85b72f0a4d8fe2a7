/** Runs each page's commands in a folder of its own, with what a fresh clone has and what that page tells to fetch. */
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { HASHES } from "../../scripts/fetch/hashes.ts";
import { HLSMM } from "../support/cli.ts";
import { BACKBONES, DATA, FASHION, lacks, PYTHON, ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { found, pages } from "./pages.ts";

/**
 * These install, wait for a person, need another machine or take many minutes.
 * The tests of the package, the window, the fetch and the scripts run their like.
 */
const ELSEWHERE =
  /^(git|ssh|cd|npm (start|test|link|install|run (fetch|peers|desktop))|hlsmm serve)\b|^(hlsmm|npm run \w+) *(#|$)/;

/** Runs a script of package.json without its build. A benchmark on a busy machine may miss its targets. */
const NPM = `#!/bin/bash
command=$(node -p 'require(process.argv[1]).scripts[process.argv[2]]' "$CLONE/package.json" "$2")
node "$CLONE/\${command#node }" "\${@:4}" 2>errors || grep -q ^MISSED errors || { cat errors >&2; exit 1; }
`;

function commandsOf(text: string) {
  const lines = found(text, /^```sh\n([^]*?)^```/gm).flatMap((block) => block.split("\n"));
  // A cluster's study runs here instead.
  return lines.filter((line) => line !== "" && !ELSEWHERE.test(line)).map((line) => line.replace(/ --slurm\b.*/, ""));
}

/** The files that the page's `npm run fetch` commands would bring. */
function fetchedBy(text: string) {
  const asked = found(text, /npm run fetch((?: --(?: [\w./-]+)+)?)/g).map((words) => words.split(" ").slice(2));
  const isAsked = (path: string) => (folders: string[]) =>
    folders.length === 0 || folders.some((folder) => `${path}/`.startsWith(join(folder, "/")));
  return [...HASHES.keys()].filter((path) => asked.some(isAsked(path)));
}

function freshClone(fetched: string[]) {
  const folder = scratch();
  for (const name of ["examples", "resources"]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  for (const path of fetched) {
    const source = join(DATA, path).replace(join(DATA, "images/fashion-mnist"), FASHION);
    cpSync(source, join(folder, "data", path));
  }
  // As `npm link` does.
  mkdirSync(join(folder, "bin"));
  symlinkSync(HLSMM, join(folder, "bin/hlsmm"));
  writeFileSync(join(folder, "bin/npm"), NPM, { mode: 0o755 });
  return folder;
}

describe.skipIf(lacks("posix"))("the commands in", () => {
  for (const { path, text } of pages) {
    const script = commandsOf(text).join("\n");
    if (script === "") continue;
    const usesData = /(?<![\w/])data\b(?!\.)|npm run/.test(script.replace(/#.*/g, ""));
    const usesBackbone = /backbone|--features deep/.test(script);
    const isLacking =
      (usesData && lacks("shared", "fashion")) ||
      (/\bpython3? |npm run (bench|accuracy)/.test(script) && lacks("python")) ||
      (usesBackbone && lacks("backbones")) ||
      (/\boctave/.test(script) && lacks("octave"));
    test.skipIf(isLacking)(`${path} succeed`, async () => {
      const cwd = freshClone(usesData ? fetchedBy(text) : []);
      const PATH = [join(cwd, "bin"), dirname(process.execPath), dirname(PYTHON), process.env.PATH].join(delimiter);
      const places = { HLSMM_WORKSPACE: join(cwd, "workspace"), HLSMM_DATA: join(cwd, "data"), CLONE: ROOT };
      // With the backbones in place, `hlsmm backbone get` has nothing to fetch.
      const backbones = usesBackbone && { HLSMM_BACKBONES: BACKBONES };
      const options = { cwd, env: { ...process.env, PATH, ...places, ...backbones }, maxBuffer: 1 << 28 };
      await expect(promisify(execFile)("bash", ["-euo", "pipefail", "-c", script], options)).resolves.toBeDefined();
    });
  }
});
