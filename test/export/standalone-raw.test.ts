/** The exported programs against the app, from recordings, pictures and tables. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { readWhole } from "../../src-main/base/whole-files.ts";
import { exporterOf } from "../../src-main/export/formats.ts";
import { saveExport } from "../../src-main/export/save.ts";
import { unpackModel } from "../../src-main/models/model-file.ts";
import { predictWith } from "../../src-main/models/predictions.ts";
import type { Predictions } from "../../src-main/models/types.ts";
import { readNewData } from "../../src-main/readers/index.ts";
import { hlsmm } from "../support/cli.ts";
import { makeNpz, tensor } from "../support/make-arrays.ts";
import { makeEdf } from "../support/make-edf.ts";
import { makeJpeg, makePng, noise } from "../support/make-images.ts";
import { plainRecording, writeRecordingFiles } from "../support/make-recording.ts";
import { lacks, python } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { type Call, callMatlab, callPython, expectAgreement } from "./standalone-support.ts";

const root = scratch();
const random = new Random(0);
const FIXED = ["--rank", "2", "--beta", "0.1", "--sigma", "0.02", "--holdout", "0"];

/** Another rate, another order and spelling of the channels, and one more. */
const fresh = plainRecording({ names: ["EEG C4-REF", "Fz", "c3", "Cz.."], rate: 250, seconds: 9, seed: 1 });
const PICTURES = {
  "0.png": makePng(noise(40, 30, 3)),
  "1.png": makePng(noise(9, 11, 1, 16)),
  "2.png": makePng(noise(20, 20, 4)),
  "3.png": makePng(noise(16, 16, 1, 4), { indexed: true }),
  "4.jpg": makeJpeg(noise(48, 32, 3), 6),
};
const row = (at: number) => `${"ab"[at % 2]},${[0, 1, 2, 3, 4].map(() => (at % 2) + random.normal()).join()}`;
const VECTORS = Array.from({ length: 12 }, () => Array.from({ length: 7 }, () => random.below(100)));
const inClasses = (folder: string, ending: string, make: (at: number) => Uint8Array) =>
  Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`${folder}/${"xy"[at % 2]}/${at}.${ending}`, make(at)]));
const NEW_ROWS = { E: [1, 2], "Mean Area": [0.5, -1], extra: [7, 7], b: [NaN, 0], c: [3, 1], d: [0, 0.25] };

const SIGNAL = `import json, mne; mne.set_log_level("ERROR"); r = json.load(open("../new.json"))
signal, times = np.array(r["signals"]), [event["time"] for event in r["events"]]
raw = mne.io.read_raw_edf("../new.edf")`;
const RECORDING = {
  data: ["train.edf", "new.edf"],
  python: {
    before: SIGNAL,
    inputs: [`signal, 250, r["names"], times`, "raw", "raw, events=mne.events_from_annotations(raw)[0]"],
  },
  matlab: {
    before: "r0 = jsondecode(fileread('../new.json'));",
    inputs: ["r0.signals, 250, r0.names, [r0.events.time]"],
  },
};
const files = Object.keys(PICTURES).map((name) => `'../new/${name}'`);
const IMAGES = { data: ["images", "new"], python: { inputs: [`[${files}]`] }, matlab: { inputs: [`{${files}}`] } };

interface Case {
  data: string[];
  flags: string;
  python: { before?: string; inputs: string[] };
  matlab: { before?: string; inputs: string[] };
}

const CASES: Record<string, Case> = {
  covariance: { ...RECORDING, flags: "--band 8,30 --window 0,1 --features covariance" },
  "every step": {
    ...RECORDING,
    flags: "--band 0,20 --notch 50 --window=-0.1,0.7 --baseline=-0.2,0 --rate 64 --reference average",
  },
  padded: { ...RECORDING, flags: "--window=-1.2,0.2 --pad" },
  grey: { ...IMAGES, flags: "--size 12x14" },
  "colour hog": { ...IMAGES, flags: "--colour planes --features hog" },
  "colour lbp": { ...IMAGES, flags: "--colour planes --features lbp" },
  "12 bits": { ...IMAGES, data: ["deep", "new"], flags: "--bits 12" },
  pages: {
    data: ["stacks", "stacks/x/0.tif"],
    flags: "--size 5x6 --pages 3",
    python: { inputs: ["'../stacks/x/0.tif'"] },
    matlab: { inputs: ["'../stacks/x/0.tif'"] },
  },
  "vectors by columns": {
    data: ["flat.npz", "flat.npz"],
    flags: "--shape 2x4 --order columns",
    python: { inputs: ["np.load('../flat.npz')['X']"] },
    matlab: { inputs: [`[${VECTORS.join(";")}]`] },
  },
  categories: {
    data: ["wordy.csv", "new-wordy.csv"],
    flags: "--label label",
    python: { before: "import pandas", inputs: ["pandas.read_csv('../new-wordy.csv')"] },
    matlab: { inputs: ["struct('dose', [1.5; 9; 3], 'site', {{' ARM'; 'ear'; ''}})"] },
  },
  table: {
    data: ["table.csv", "new.csv"],
    flags: "--shape 2x3",
    python: {
      before: `import pandas; table = pandas.read_csv("../new.csv")`,
      inputs: ["table", "table.to_dict('list')", "table[['Mean Area', 'b', 'c', 'd', 'E']].values"],
    },
    matlab: {
      inputs: [
        "struct('E', [1; 2], 'MeanArea', [0.5; -1], 'extra', [7; 7], 'b', [NaN; 0], 'c', [3; 1], 'd', [0; 0.25])",
      ],
    },
  },
};
const expected = new Map<string, Predictions>();

beforeAll(async () => {
  const cells = [Object.keys(NEW_ROWS), ...[0, 1].map((at) => Object.values(NEW_ROWS).map((column) => column[at]))];
  writeRecordingFiles(root, {
    ...inClasses("images", "png", (at) => makePng(noise(16, 20, 3, 8, at))),
    ...inClasses("deep", "png", (at) => makePng({ ...noise(8, 8, 1, 12, at), bits: 16 })),
    "flat.npz": makeNpz({ X: tensor([12, 7], (at, entry) => VECTORS[at][entry]), y: tensor([12], (at) => at % 2) }),
    "wordy.csv": [
      "label,site,dose",
      ...VECTORS.map(([dose], at) => `${"ab"[at % 2]},${["arm", "leg", "hip"][at % 3]},${dose / 7}`),
    ].join("\n"),
    "new-wordy.csv": "dose,site\n1.5, ARM\n9,ear\n3,",
    ...Object.fromEntries(Object.entries(PICTURES).map(([name, bytes]) => [`new/${name}`, bytes])),
    "train.edf": makeEdf(plainRecording({ rate: 160, seconds: 41 })),
    "new.edf": makeEdf(fresh),
    "table.csv": ["label,mean area,b,c,d,e", ...Array.from({ length: 30 }, (_, at) => row(at))].join("\n"),
    "new.csv": cells.join("\n"),
  });
  python(
    `import json, os, sys, numpy as np
from PIL import Image
root = json.load(sys.stdin)
for at, stack in enumerate(np.random.default_rng(0).integers(0, 256, (12, 3, 8, 9), np.uint8)):
    os.makedirs(folder := f"{root}/stacks/{'xy'[at % 2]}", exist_ok=True)
    first, *others = map(Image.fromarray, stack)
    first.save(f"{folder}/{at}.tif", save_all=True, append_images=others)
print(0)`,
    root,
  );
  writeFileSync(join(root, "new.json"), JSON.stringify(fresh));
  for (const [name, { data, flags }] of Object.entries(CASES)) {
    const [train, unseen, out] = [...data, `${name}.hlsmm`].map((path) => join(root, path));
    await hlsmm(join(root, "workspace"), "train", train, ...flags.split(" "), ...FIXED, "--out", out);
    const model = unpackModel(readWhole(out), name);
    for (const format of ["python", "matlab"])
      saveExport(await exporterOf("model", format).write(model), join(root, name));
    expected.set(name, await predictWith(model, await readNewData([unseen], model.preparation, {}, () => {})));
  }
});

function expectAll(language: "python" | "matlab", call: typeof callPython) {
  const calls = Object.entries(CASES).flatMap(
    ([
      name,
      {
        [language]: { before, inputs },
      },
    ]) => inputs.map((input) => ({ name, folder: join(root, name), before, input })),
  );
  call(calls).forEach((result, at) => {
    const { name, input } = calls[at];
    expectAgreement(result, expected.get(name)!, `${name}: ${input}`, CASES[name].data[0] === "images" ? 1e-3 : 1e-4);
  });
}

const onTrials = (before: string, ...inputs: string[]): Call[] =>
  inputs.map((input) => ({ folder: join(root, "covariance"), before, input }));

describe.skipIf(lacks("python"))("Python", () => {
  test("agrees from raw data", () => expectAll("python", callPython));

  test("takes MNE's Epochs, whether long and raw or filtered beforehand", () => {
    const before = `${SIGNAL}
from scipy.signal import butter, sosfiltfilt
cut = lambda raw, *span: mne.Epochs(raw, mne.events_from_annotations(raw)[0], None, *span, baseline=None)
passed = raw.copy().load_data().apply_function(lambda x: sosfiltfilt(butter(4, [8, 30], "band", fs=250, output="sos"), x))`;
    const [long, filtered] = callPython(onTrials(before, "cut(raw, -1, 1.9)", "cut(passed, -0.5, 1.5), filtered=True"));
    expectAgreement(long, expected.get("covariance")!, "long", 1e-3);
    expectAgreement(filtered, expected.get("covariance")!, "filtered", 1e-3);
  });

  test("says what is wrong with a call", () => {
    const inputs = [
      `signal, 250, ["a", "b", "c3", "Cz"], times`,
      `signal, 250, r["names"], [8.5]`,
      `signal, 50, r["names"], [1]`,
      "signal",
    ];
    expect(callPython(onTrials(SIGNAL, ...inputs))).toEqual(REFUSALS);
  });
});

const REFUSALS = [/needs C4/, /runs off the data.*8\.5/, /too low for the model's band/, /takes samples x 3 x 160/].map(
  (text) => expect.stringMatching(text),
);

describe.skipIf(lacks("octave", "python"))("Octave", () => {
  test("agrees from raw data", () => expectAll("matlab", callMatlab));

  test("says what is wrong with a call", () => {
    const inputs = [
      "r0.signals, 250, {'a', 'b', 'c3', 'Cz'}, 1",
      "r0.signals, 250, r0.names, 8.5",
      "r0.signals, 50, r0.names, 1",
      "r0.signals",
    ];
    expect(callMatlab(onTrials(RECORDING.matlab.before, ...inputs))).toEqual(REFUSALS);
  });
});
