import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { escapeLatex } from "../../src-main/export/document/latex-text.ts";
import { PREDICTION_FORMATS } from "../../src-main/export/prediction-formats.ts";
import { RESULT_FORMATS } from "../../src-main/export/result-formats.ts";
import type { Evidence } from "../../src-main/figures/inputs.ts";
import { toCsv } from "../../src-main/formats/tables/write-csv.ts";
import { AWKWARD_NAMES, eegPreparation, makePending, studyEvidence, trainEvidence } from "../figures/evidence.ts";
import { lacks, python } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const write = async (id: string, evidence: Evidence) =>
  RESULT_FORMATS.find((format) => format.id === id)!.write(evidence);
const text = async (id: string, evidence: Evidence) => (await write(id, evidence)).content as string;
const parse = (csv: string) => Papa.parse<Record<string, string>>(csv.trim(), { header: true }).data;

const name = AWKWARD_NAMES.join(" ");
const noise = [0, 0.2].map((level) => ({ kind: "label-flip" as const, level }));
const awkwardTrain = trainEvidence({ name, classes: AWKWARD_NAMES });
const awkwardStudy = studyEvidence({ name, datasets: AWKWARD_NAMES, noise }, AWKWARD_NAMES.slice(0, 2));

describe("CSV", () => {
  it("makes formulas text and leaves numbers alone", () => {
    const formulas = ["=1+1", "+cmd", "-1+2", "@SUM(A1)", " =1", "\t=1", "=1\n2", "-1\n=2"];
    const harmless = ["-1", "+1", "-1.5e-3", -2, "a=b", 'x,"y"\nz'];
    const values = parse(
      toCsv(
        ["value", "row"],
        [...formulas, ...harmless].map((value, row) => [value, row]),
      ),
    ).map((row) => row.value);
    expect(values).toEqual([...formulas.map((formula) => `'${formula}`), ...harmless.map(String)]);
  });

  it("has one row for each fold, and no score for one that failed", async () => {
    const evidence = studyEvidence({ noise, sweep: [{ name: "rank", values: [1, 2] }] });
    evidence.run.results[0].folds.pop();
    evidence.run.results[0].failures.push({ repeat: 0, fold: 4, message: "Out of memory" });
    const rows = parse(await text("csv", evidence));
    expect(rows).toHaveLength(2 * (2 + 1 + 1) * 5);
    expect(rows[4]).toMatchObject({ status: "failed", accuracy: "", error: "Out of memory", sweep_rank: "1" });
    expect(rows.at(-1)).toMatchObject({
      method: "linear-svm",
      noise: "label-flip",
      noise_level: "0.2",
      param_kappa: "0.3",
    });
    expect(Number(rows.at(-1)!.kappa)).toBeCloseTo(0.63, 12);
  });

  it("gives a train run the same leading columns as a study", async () => {
    const [train, study] = await Promise.all(
      [awkwardTrain, awkwardStudy].map(async (run) => parse(await text("csv", run))[0]),
    );
    expect(Object.keys(train).slice(0, 20)).toEqual(Object.keys(study).slice(0, 20));
    expect(train).toMatchObject({ run: name, accuracy: String(awkwardTrain.run.result!.test!.accuracy) });
  });

  it("lists predictions with a score and a probability for each class", async () => {
    const predictions = {
      classes: ["-1", "1"],
      names: ["=a"],
      labels: ["-1"],
      scores: [-2],
      probabilities: [[0.9, 0.1]],
      truth: null,
      accuracy: null,
      warnings: [],
    };
    const three = {
      ...predictions,
      classes: ["a", "b", "c"],
      scores: [[1, 2, 3]],
      probabilities: [[0.1, 0.2, 0.7]],
      truth: ["b"],
    };
    const [csv, json, flagged] = PREDICTION_FORMATS;
    expect((await csv.write(predictions)).content).toBe(
      `sample,label,score,probability_-1,probability_1\n"'=a",-1,-2,0.9,0.1\n`,
    );
    expect((await flagged.write({ ...predictions, novelty: [2.5], unfamiliar: [true] })).content).toMatch(
      /probability_1,novelty,unfamiliar\n.*,0\.1,2\.5,1\n$/,
    );
    expect(parse((await csv.write(three)).content as string)[0]).toMatchObject({
      truth: "b",
      score_c: "3",
      probability_b: "0.2",
    });
    expect(JSON.parse((await json.write(three)).content as string)).toEqual(three);
  });
});

describe("Markdown", () => {
  it("keeps every table's rows whole, and leaves no markup alive in a name", async () => {
    const blocks = (await text("markdown", awkwardTrain)).split("\n\n");
    const tables = blocks.filter((block) => block.startsWith("|"));
    expect(tables.length).toBeGreaterThan(4);
    for (const table of tables)
      expect(new Set(table.split("\n").map((row) => row.replace(/\\./g, "").split("|").length)).size).toBe(1);
    expect(tables.join("").replace(/\\./g, "")).not.toMatch(/[<*_`$]/);
  });

  it("ranks the methods, with the best in bold and the leader's lead as positive", async () => {
    const markdown = await text("markdown", studyEvidence());
    expect(markdown).toMatch(/\| HL-SMM \| \*\*80\.0\*\* \[77\.5, 82\.5\].*\n\| Hinge-SMM \| 77\.0 /);
    expect(markdown).toContain("| Hinge-SMM | 3.0 [-1.0, 7.0] | &lt; 0.001 | 0.020 |");
  });
});

describe("the methods paragraph", () => {
  it("tells what a train run did, and nothing that it did not", async () => {
    const evidence = trainEvidence({
      preparation: eegPreparation(),
      featureMap: { id: "covariance" },
      featureShape: [19, 19],
    });
    const tuned = await text("markdown", evidence);
    for (const fact of [
      "8 to 30 Hz",
      "tangent space",
      "70 training samples",
      "Newton",
      "values of r, σ and β came from a grid search",
    ])
      expect(tuned).toContain(fact);
    expect(tuned).not.toMatch(/weighted mean|averages/);
    evidence.run.result!.tuning!.candidates.forEach((candidate, at) => (candidate.share = at / 3));
    expect(await text("markdown", evidence)).toMatch(/averages 2 settings[^]*weighted mean over the best 2 settings/);
    Object.assign(evidence.run.result!, { tuning: null, test: null, converged: false });
    const fixed = await text("markdown", evidence);
    expect(fixed).toMatch(/before it converged.*was not scored/);
    expect(fixed).not.toMatch(/cross-validation|notch|Wilson/);
  });

  it("tells what a study tuned, fixed, damaged and left unfinished", async () => {
    const evidence = studyEvidence({
      methods: ["hl-smm", "linear-svm"],
      model: { rank: 2, beta: 0.1, sigma: 0.01 },
      noise,
    });
    makePending(evidence.run.results[3]);
    const markdown = await text("markdown", evidence);
    for (const fact of [
      ": C for Linear",
      "fixed: r = 2",
      "training part alone was given 20% flipped labels",
      "leave out 5 folds",
    ])
      expect(markdown).toContain(fact);
    expect(markdown).not.toMatch(/Wilcoxon|permutation/);
  });

  it("says in the text and under every comparison which methods had screening or averaging", async () => {
    const evidence = studyEvidence({ noise });
    const captions = async () => [
      ...(await text("latex", evidence)).matchAll(/\\caption.*/g),
      ...(await text("html", evidence)).matchAll(/<figcaption>(Each point|Means|Each subject).*/g),
    ];
    expect((await captions()).join() + (await text("markdown", evidence))).not.toMatch(/screening|averaging/);
    for (const { method, folds } of evidence.run.results)
      if (method === "hl-smm") Object.assign(folds[1].parameters, { screen: "on", average: "on" });
    expect((await captions()).length).toBeGreaterThan(8);
    for (const [caption] of await captions())
      expect(caption).toContain("outlier screening and averaging for HL-SMM only");
    expect(await text("markdown", evidence)).toMatch(/For HL-SMM only, any training sample over five times/);
  });

  it("refuses a run that has no results yet", async () => {
    const evidence = studyEvidence();
    evidence.run.results.forEach(makePending);
    for (const id of ["html", "csv", "markdown", "latex"])
      await expect(write(id, evidence)).rejects.toThrow(/has no results/);
  });
});

describe.skipIf(lacks("python"))("the HTML report", () => {
  const script = `import json, sys
from html.parser import HTMLParser
tags, attributes, texts = [], [], []
class Parser(HTMLParser):
    def handle_starttag(self, tag, pairs): tags.append(tag); attributes.extend(pairs)
    def handle_data(self, data): texts.append(data)
Parser().feed(json.load(sys.stdin))
print(json.dumps([tags, attributes, "".join(texts)]))`;

  it.each([
    ["train run", awkwardTrain, 12],
    ["study", studyEvidence({ name, datasets: AWKWARD_NAMES.slice(5, 7), noise }), 13],
  ])("of a %s holds its figures, loads nothing and runs nothing", async (_, evidence, figures) => {
    const [tags, attributes, words]: [string[], string[][], string] = python(script, await text("html", evidence));
    expect(tags.filter((tag) => tag === "svg")).toHaveLength(figures);
    expect(tags).not.toContain("script");
    expect(attributes.filter(([key, value]) => /^on|src|href/.test(key) && !value.startsWith("data:"))).toEqual([]);
    for (const part of ["<script>alert(1)</script>", "Few samples in", "Xian-Chao Xiu", "hlsmm rerun", "0.1.0"])
      expect(words).toContain(part);
  });
});

describe("LaTeX", () => {
  function compile(main: string, table = "") {
    const folder = scratch();
    writeFileSync(join(folder, "main.tex"), main);
    writeFileSync(join(folder, "table.tex"), table);
    const { status } = spawnSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "main.tex"], {
      cwd: folder,
    });
    const log = readFileSync(join(folder, "main.log"), "latin1");
    expect(log.match(/^(!|Missing character|.*Float too large).*/gm)).toBeNull();
    expect(status).toBe(0);
    return log;
  }

  it("spells out special characters, accents and Greek", () => {
    expect(escapeLatex("50%_a&b é µ --")).toBe(String.raw`50\%\_a\&b \'{e} \ensuremath{\mu} -{}-`);
  });

  it("writes powers of ten as such", async () => {
    const evidence = trainEvidence();
    evidence.run.result!.objective = 2.5e-7;
    expect(await text("latex", evidence)).toContain(String.raw`Objective & 2.5\ensuremath{\times10^{-7}}`);
  });

  it("sets the best in bold, and says what it cannot print", async () => {
    expect(await text("latex", studyEvidence())).toMatch(
      /HL-SMM & \\textbf\{80\.0\}.*\n.*77\.5, 82\.5.*\n.*Hinge-SMM & 77\.0/,
    );
    expect((await write("latex", awkwardTrain)).notes![0]).toContain("脳 波 😀");
  });

  describe.skipIf(lacks("latex"))("compiles", () => {
    it.each([awkwardTrain, awkwardStudy])("by itself, with awkward names", async (evidence) => {
      expect(compile(await text("latex", evidence))).toContain("Output written");
    });

    it("with all methods side by side, within the margins", async () => {
      expect(
        compile(await text("latex", studyEvidence({ methods: METHODS.map(({ id }) => id), noise }))),
      ).not.toContain("Overfull");
    });

    it("inside a paper, which goes on after it", async () => {
      const paper = String.raw`\documentclass{article}\usepackage{booktabs}\begin{document}\input{table}\typeout{went on}\end{document}`;
      expect(compile(paper, await text("latex", awkwardTrain))).toContain("went on");
    });

    it("with every character up to the mathematical symbols", () => {
      const lines = Array.from({ length: 0x2300 / 16 }, (_, row) =>
        String.fromCodePoint(...Array.from({ length: 16 }, (_, at) => 16 * row + at)),
      );
      expect(
        compile(`\\documentclass{article}\\begin{document}\n${lines.map(escapeLatex).join("\n\n")}\n\\end{document}`),
      ).toContain("Output written");
    });
  });
});
