/**
 * `npm run freeze` pins what is new in the public surface. With a name after it, it also saves a workspace, models, an
 * archive and a settings file as this build writes them, for every later build to open. The data are simulated.
 */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { hlsmm, peek, startCli, until, writeTable } from "../support/cli.ts";
import { makeEdf } from "../support/make-edf.ts";
import { makePng, noise } from "../support/make-images.ts";
import { plainRecording, writeRecordingFiles } from "../support/make-recording.ts";
import { surface } from "./surface.ts";

async function pinSurface() {
  const path = join(import.meta.dirname, "surface.json");
  const folder = mkdtempSync(join(tmpdir(), "hlsmm-freeze-"));
  const pinned = JSON.parse(readFileSync(path, "utf8"));
  for (const [part, lines] of Object.entries(await surface(folder)))
    pinned[part] = [...new Set([...(pinned[part] ?? []), ...lines])];
  writeFileSync(path, `${JSON.stringify(pinned, null, 2)}\n`);
  rmSync(folder, { recursive: true });
}

async function saveFiles(target: string) {
  if (existsSync(target))
    throw new Error(`${target} exists, and released files are never rewritten. Give another name.`);
  // A workspace records where its data came from, so they are made in a place that says nothing about this machine.
  const folder = join(tmpdir(), "hlsmm-old-files");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  process.chdir(folder);
  const run = (...words: string[]) => hlsmm("workspace", ...words);
  writeTable("table.csv", { rows: 36, classes: ["a", "b", "c"] });
  const pictures = Array.from({ length: 12 }, (_, at) => [
    `images/${"xy"[at % 2]}/${at}.png`,
    makePng(noise(16, 16, 1, 8, at)),
  ]);
  writeRecordingFiles(".", {
    ...Object.fromEntries(pictures),
    "recording.edf": makeEdf(plainRecording({ rate: 50, seconds: 40 })),
  });
  const MODELS = {
    table: ["table.csv", "--shape", "2x3"],
    kernel: ["table.csv", "--shape", "2x3", "--method", "rbf-svm"],
    hog: ["images", "--features", "hog"],
    lbp: ["images", "--features", "lbp"],
    covariance: ["recording.edf", "--band", "5,20", "--window", "0,1", "--features", "covariance"],
    filters: ["recording.edf", "--band", "5,20", "--window", "0,1", "--method", "csp-lda"],
    spectrum: ["recording.edf", "--band", "5,20", "--window", "0,1", "--features", "spectrum"],
    rhythms: ["recording.edf", "--window", "0,1", "--features", "filter-bank"],
    evoked: ["recording.edf", "--window", "0,1", "--features", "evoked"],
    xdawn: ["recording.edf", "--window", "0,1", "--method", "xdawn-lr"],
    fbcsp: ["recording.edf", "--window", "0,1", "--method", "fbcsp-lr"],
    flicker: ["recording.edf", "--window", "0,1", "--method", "fbcca", "--frequencies", "7,9"],
  };
  const predictions = [];
  for (const [name, [data, ...flags]] of Object.entries(MODELS)) {
    await run("train", data, ...flags, "--name", name, "--out", `${name}.hlsmm`);
    const { labels, scores, probabilities } = await run("predict", `${name}.hlsmm`, data);
    predictions.push({ name, data, labels, scores, probabilities });
  }
  const study = ["study", "table", "--methods", "hl-smm,linear-svm", "--folds", "3"];
  await run(...study, "--name", "compared");
  await run("export", "compared", "--format", "archive", "--out", "study.hlsmm-run");
  await run("export", "compared", "--format", "settings", "--out", "study.json");
  const { child, ended } = startCli("workspace", [...study, "--repeats", "4", "--name", "stopped", "--threads", "1"]);
  await until(() => peek("workspace", "SELECT 1 FROM runs WHERE name = 'stopped' AND tasks_done > 0"), 1);
  child.kill("SIGINT");
  await ended;
  const list = await run("list");
  const shown = [];
  for (const name of ["table", "compared"])
    shown.push(await run("show", list.runs.find((each: { name: string }) => each.name === name).id));
  writeFileSync("expected.json", JSON.stringify({ list, shown, predictions }));
  const names = readdirSync(".", { recursive: true, encoding: "utf8" }).filter((name) => statSync(name).isFile());
  writeFileSync(target, zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(name)])), { level: 9 }));
  rmSync(folder, { recursive: true });
}

await pinSurface();
if (process.argv[2]) await saveFiles(join(import.meta.dirname, "files", `${process.argv[2]}.zip`));
