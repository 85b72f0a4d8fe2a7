/** The built library, the command and the examples, as a user runs them. */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { fitOptions } from "../../src-main/library/train.ts";
import { AWKWARD_NAMES, largestGap } from "../models/support.ts";
import { hlsmm, runCli, startCli, writeTable } from "../support/cli.ts";
import { DATA, findProgram, lacks, PYTHON, ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

/** The machine's own Node, which may be as old as 20, rather than the one that the package brings. */
const NODE =
  process.env
    .PATH!.split(delimiter)
    .map((folder) => join(folder, "node"))
    .find((path) => !path.includes("node_modules") && existsSync(path)) ?? process.execPath;

// A project in which the package stands alone, so that reaching for SQLite or another dependency would fail.
const project = scratch();
const installed = join(project, "node_modules", "hl-smm");
mkdirSync(join(installed, "dist"), { recursive: true });
for (const file of readdirSync(join(ROOT, "dist")).filter((name) => name.endsWith(".js") || name === "library.d.ts"))
  cpSync(join(ROOT, "dist", file), join(installed, "dist", file));
cpSync(join(ROOT, "package.json"), join(installed, "package.json"));
cpSync(join(ROOT, "examples"), project, { recursive: true });
symlinkSync(
  join(ROOT, "node_modules", "onnxruntime-web"),
  join(project, "node_modules", "onnxruntime-web"),
  "junction",
);

const at = (name: string) => join(project, name);
const run = (program: string, ...words: string[]) =>
  JSON.parse(execFileSync(program, words, { cwd: project, encoding: "utf8", timeout: 120_000 }));
const script = (code: string) =>
  run(NODE, "--input-type=module", "-e", `import { fit, loadModel, predict, saveModel } from "hl-smm"; ${code}`);

test("the library's example runs, and its process ends", () => {
  expect(run(NODE, "library.mjs").labels).toEqual(["down", "across"]);
});

test("the declarations stand alone, and name every method and option", () => {
  const keys = (names: string[]) => JSON.stringify(Object.fromEntries(names.map((name) => [name, 1])));
  writeFileSync(
    at("typed.mts"),
    `import { fit, predict, type FitOptions, type Method } from "hl-smm";
    export const options: Record<keyof FitOptions, 1> = ${keys(Object.keys(fitOptions.shape))};
    export const methods: Record<Method, 1> = ${keys(METHODS.map(({ id }) => id))};
    export const labels: number[] = (await predict(await fit([[[1, null]]], [1, 2] as number[]), "new.csv")).labels;
    // @ts-expect-error
    await fit([[1]], ["a"], { rank: "2" });`,
  );
  const flags = "--strict --noEmit --module nodenext --target es2022 --lib es2022".split(" ");
  const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(execFileSync(process.execPath, [compiler, ...flags, "typed.mts"], { cwd: project, encoding: "utf8" })).toBe(
    "",
  );
});

describe("a model that the command tuned", async () => {
  const workspace = scratch();
  const table = writeTable(at("table.csv"), { classes: AWKWARD_NAMES.slice(1) });
  await hlsmm(workspace, "train", table, "--holdout", "0", "--seed", "3", "--out", at("m.hlsmm"));
  const expected = await hlsmm(scratch(), "predict", at("m.hlsmm"), table);
  const rows = readFileSync(table, "utf8").trim().split("\n").slice(1);
  const X = rows.map((row) => row.split(",", 6).map(Number)).map((values) => [values.slice(0, 3), values.slice(3)]);
  writeFileSync(at("X.json"), JSON.stringify(X));

  function expectAgreement(actual: typeof expected) {
    expect(actual.labels).toEqual(expected.labels);
    expect(largestGap([actual.scores, actual.probabilities], [expected.scores, expected.probabilities])).toBeLessThan(
      1e-4,
    );
  }

  test("is the one that the library tunes, and gives the library the same scores", () => {
    const results = script(`const [X, y] = ${JSON.stringify([X, expected.truth])};
      const [fitted, loaded] = [await fit(X, y, { seed: 3 }), await loadModel("m.hlsmm")];
      console.log(JSON.stringify([await predict(fitted, X), await predict(loaded, X), await predict(loaded, "table.csv")]))`);
    expect(results).toHaveLength(3);
    results.forEach(expectAgreement);
  });

  test("gives the JavaScript example the same scores", async () => {
    await hlsmm(workspace, "export", at("m.hlsmm"), "--format", "onnx", "--out", at("m.onnx"));
    expectAgreement(run(NODE, "predict-onnx.mjs", "m.onnx", "X.json"));
  });

  test.skipIf(lacks("python"))("gives the documented formulas, in Python, the same scores", async () => {
    await hlsmm(workspace, "export", at("m.hlsmm"), "--format", "mat", "--out", at("m.mat"));
    writeFileSync(at("unlabelled.csv"), X.join("\n"));
    await hlsmm(
      workspace,
      "export",
      at("unlabelled.csv"),
      "--model",
      at("m.hlsmm"),
      "--format",
      "npz",
      "--out",
      at("X.npz"),
    );
    expectAgreement(run(PYTHON, "-B", join(ROOT, "test/export/formulas/predict.py"), "m.mat", "X.npz"));
  });

  test("is refused by name once damaged", async () => {
    writeFileSync(at("cut.hlsmm"), readFileSync(at("m.hlsmm")).subarray(0, 900));
    const refusal = { status: 2, stderr: expect.stringMatching(/cut\.hlsmm.*damaged/) };
    expect(await runCli(workspace, "predict", at("cut.hlsmm"), table)).toMatchObject(refusal);
  });

  test.skipIf(!findProgram("prlimit"))("leaves an old export whole where the disk gives out midway", async () => {
    writeFileSync(at("old.mat"), "old");
    const before = readdirSync(project);
    // The workspace's 32-bit copy is below the limit, and the 64-bit export above it.
    const wide = writeTable(join(workspace, "wide.csv"), { rows: 2000, columns: 100 });
    const words = ["export", wide, "--format", "mat", "--out", at("old.mat")];
    const { status, stderr } = await startCli(workspace, words, ["prlimit", "--fsize=1200000"]).ended;
    expect(status).not.toBe(0);
    expect(stderr).toMatch(/Cannot write .*old\.mat: the file would be larger/);
    expect([readFileSync(at("old.mat"), "utf8"), readdirSync(project)]).toEqual(["old", before]);
  });
});

test.skipIf(lacks("shared"))("the library classifies a raw recording as the command does", async () => {
  const [trained, other] = ["04", "08"].map((run) => join(DATA, `eeg/motor-imagery/S001R${run}.edf`));
  const recipe = "--classes T1,T2 --band 8,30 --window 0.5,3.5 --channels C3,Cz,C4 --method tangent-lr --holdout 0";
  await hlsmm(scratch(), "train", trained, ...recipe.split(" "), "--out", at("eeg.hlsmm"));
  const expected = await hlsmm(scratch(), "predict", at("eeg.hlsmm"), other);
  const actual = script(
    `console.log(JSON.stringify(await predict(await loadModel("eeg.hlsmm"), ${JSON.stringify(other)})))`,
  );
  expect(actual.names).toEqual(expected.names);
  expect(largestGap(actual.scores, expected.scores)).toBeLessThan(1e-4);
});
