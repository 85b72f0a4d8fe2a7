/** Small, valid files of every format that holds data. */
import { deflateSync, gzipSync } from "node:zlib";
import type { ReadOptions } from "../../src-main/data/read-options.ts";
import { encodeNumbers, makeIdx, makeNpy, makeZip, tensor, vector } from "../../test/support/make-arrays.ts";
import { makeBrainVision } from "../../test/support/make-brainvision.ts";
import { makeCnt } from "../../test/support/make-cnt.ts";
import { makeEdf } from "../../test/support/make-edf.ts";
import { makeEeglab } from "../../test/support/make-eeglab.ts";
import { makeFif, makeFifEpochs } from "../../test/support/make-fif.ts";
import { makeGdf } from "../../test/support/make-gdf.ts";
import { makePnm, noise } from "../../test/support/make-images.ts";
import { ARFF, LIBSVM, RELATIONAL_ARFF, UEA } from "../../test/support/make-learning-files.ts";
import { makeMat4, makeMat5, makeMat73, type MatVariables } from "../../test/support/make-mat.ts";
import { type Files, type PlainRecording, plainRecording } from "../../test/support/make-recording.ts";
import { makeCsv, simulatedRows, workbookParts } from "../../test/support/make-table.ts";
import { makeCsvRecording, makeEventsTable } from "../../test/support/make-text-recording.ts";
import { eegStream, makeXdf, markerStream } from "../../test/support/make-xdf.ts";

export interface DataFiles {
  /** What is mutated. */
  parts: Files;
  /** Makes the files from the parts, so that damage can lie beneath compression and checksums. */
  pack?(parts: Files): Files;
  options?: ReadOptions;
}

/** The container damaged from outside, and whole around damaged parts. */
function packed(parts: Files, pack: (parts: Files) => Files): DataFiles[] {
  return [{ parts: pack(parts) }, { parts, pack }];
}

function zipped(name: string, parts: Files): DataFiles[] {
  return packed(parts, (members) => ({ [name]: makeZip(members) }));
}

function plain(...sets: Files[]): DataFiles[] {
  return sets.map((parts) => ({ parts }));
}

function tables(): Record<string, DataFiles[]> {
  const rows = simulatedRows(10);
  const [values, labels] = [rows.map((row) => row.slice(0, -1)), rows.map((row) => [row[0], row[7]])];
  const german = makeCsv([["Messung"], [], ...rows], { separator: ";", decimal: ",", ending: "\r\n" });
  return {
    CSV: [
      ...plain(
        { "t.csv": makeCsv(rows, { quoteAll: true }) },
        { "t.csv": Buffer.from(german, "latin1") },
        { "t.txt": Buffer.from(`\ufeff${makeCsv(rows, { separator: "\t" })}`, "utf16le") },
        { "t.data": makeCsv(rows.slice(1), { separator: " " }) },
        { "train.csv": makeCsv(rows), "test.csv": makeCsv(rows.slice(0, 4)) },
        { "x.csv": makeCsv(values), "labels.csv": makeCsv(labels) },
      ),
      { parts: { "t.csv.gz": gzipSync(makeCsv(rows)) } },
    ],
    ARFF: plain({ "t.arff": ARFF }, { "t.arff": RELATIONAL_ARFF }),
    LIBSVM: plain({ "t.svm": LIBSVM }, { "t.train": LIBSVM, "t.test": LIBSVM }),
    UEA: plain({ "t.ts": UEA }),
    "Tables in other layouts": plain(
      { "t.csv": makeCsv(rows[0].map((_, column) => rows.map((row) => row[column]))) },
      Object.fromEntries([
        ...[1, 2, 3, 4].map((at) => [`set/sub${at}.csv`, makeCsv([values[0], ...values.slice(at, at + 6)])]),
        ["set/participants.tsv", "participant_id\tgroup\nsub1\ta\nsub2\ta\nsub3\tb\nsub4\tb\n"],
      ]),
    ),
    XLSX: zipped("t.xlsx", workbookParts({ Notes: [["None"]], Data: rows })),
  };
}

/** MAT 7 from the variables of MAT 5 files. */
function compressVariables(parts: Files): Files {
  const variables = Object.values(parts).map((part) => deflateSync(part));
  const elements = variables.flatMap((bytes) => [encodeNumbers([15, bytes.length], "uint32"), bytes]);
  return { "a.mat": Buffer.concat([makeMat5({}), ...elements]) };
}

async function arrays(): Promise<Record<string, DataFiles[]>> {
  const X = tensor([6, 2, 3], (sample, row, column) => 9 * sample + 3 * row + column);
  const flat = tensor([6, 5], (row, column) => row * column - 7);
  const y = vector([0, 1, 0, 1, 0, 1]);
  const names = y.values.map((label) => (label ? "left" : "rest"));
  const trials = names.map((_, at) => tensor([2, 3], (row, column) => at + row / 2 + column / 8));
  const structs = { struct: names.map((label, at) => ({ data: trials[at], label })) };
  const trees: MatVariables[] = [
    { X, y, fs: 100, clab: ["C3", "C4"], other: { object: "table" } },
    { set: { struct: { trials, labels: names } } },
    { structs },
  ];
  const sparse = { X: { ...tensor([6, 4], (row, column) => (row + column) % 3), sparse: true }, y };
  const variables = Object.entries(trees[0]).map(([name, value]) => [name, makeMat5({ [name]: value }).subarray(128)]);
  const hdf5 = await Promise.all([...trees, sparse].map(makeMat73));
  const pictures = tensor([6, 2, 2, 3], (...position) => position.reduce((sum, at) => 3 * sum + at), "uint8");
  return {
    "MAT 4": plain(...[true, false].map((little) => ({ "a.mat": makeMat4({ X: flat, y, note: "text" }, little) }))),
    "MAT 5 and 7": [
      ...plain(...[...trees, sparse].map((tree, at) => ({ "a.mat": makeMat5(tree, { littleEndian: at % 2 > 0 }) }))),
      ...packed(Object.fromEntries(variables), compressVariables),
    ],
    "MAT 7.3": plain(...hdf5.map((bytes) => ({ "a.mat": bytes }))),
    "NPY and NPZ": [
      ...plain(
        { "X.npy": makeNpy(X, { fortran: true, littleEndian: false }), "y.npy": makeNpy(names) },
        { "X.npy": makeNpy({ ...flat, type: "int64" }), "labels.txt": names.join("\n") },
      ),
      ...zipped("a.npz", { "x_train.npy": makeNpy(pictures), "y_train.npy": makeNpy(y) }),
    ],
    IDX: plain({ "images-idx3-ubyte": makeIdx(X), "labels-idx1-ubyte": makeIdx(y) }),
  };
}

function folders(): Record<string, DataFiles[]> {
  const names = ["cat/1.pgm", "cat/2.pgm", "dog/3.pgm", "dog/4.pgm"];
  const pictures = names.map((name, seed) => [name, makePnm(noise(4, 4, 1, 8, seed))] as const);
  const table = makeCsv([["file", "label", "subject"], ...names.map((name, at) => [name, at % 2, at >> 1])]);
  const withTable = (parts: Files): Files => ({ "set.zip": makeZip({ ...Object.fromEntries(pictures), ...parts }) });
  return {
    Zip: [
      { parts: { "set.zip": makeZip(Object.fromEntries(pictures), false) } },
      ...packed({ "labels.csv": table }, withTable),
    ],
  };
}

/** The layouts of the BCI Competitions, BNCI and FieldTrip. */
function matRecordings({ names, rate: fs, signals, events }: PlainRecording): Files[] {
  const X = tensor([signals[0].length, names.length], (at, channel) => signals[channel][at]);
  const [pos, y] = [vector(events.map(({ time }) => fs * time + 1)), vector(events.map(({ name }) => Number(name)))];
  const run = { struct: { X, trial: pos, y, fs, classes: ["left", "right"] } };
  const trial = events.map((_, first) => tensor([names.length, fs], (channel, at) => signals[channel][first + at]));
  const time = events.map(() => tensor([1, fs], (_, at) => at / fs - 0.25));
  const trees: MatVariables[] = [
    { cnt: X, mrk: { struct: { pos, y } }, nfo: { struct: { fs, clab: names } } },
    { data: [run, run] },
    { data: { struct: { trial, time, label: names, fsample: fs, trialinfo: y } } },
  ];
  return trees.map((tree) => ({ "run.mat": makeMat5(tree) }));
}

function recordings(): Record<string, DataFiles[]> {
  const run = plainRecording({ rate: 40, seconds: 6 });
  const channels = "name\ttype\tunits\tstatus\nC3\tEEG\tuV\tgood\nCz\tEOG\tuV\tbad\n";
  const sets: Record<string, Files[]> = {
    "EDF and BDF": [
      { "run.edf": makeEdf(run) },
      { "run.edf": makeEdf(run, { onsets: [0, 1, 2, 3, 4, 9] }) },
      { "run.bdf": makeEdf({ ...run, names: ["C3", "C4", "Status"] }, { bdf: true }) },
    ],
    GDF: [{ "run.gdf": makeGdf(run, 1) }, { "run.gdf": makeGdf(run, 2, "float32") }],
    BrainVision: [{}, { type: "float32", vectorized: true } as const, { type: "ascii" } as const].map((choices) =>
      makeBrainVision(run, choices),
    ),
    EEGLAB: [makeEeglab(run), makeEeglab(run, { separate: true }), makeEeglab(run, { epoch: [-4, 36] })],
    FIF: [{ "run.fif": makeFif(run, { firstSample: 80, skipAfter: 5 }) }, { "run.fif": makeFifEpochs(run, -4, 36) }],
    XDF: [
      {
        "run.xdf": makeXdf([
          eegStream(run),
          {
            ...markerStream(run),
            offsets: [
              [5000, 0],
              [5005, 0.01],
            ],
          },
        ]),
      },
    ],
    CNT: [
      {
        "run.cnt": makeCnt(run, {
          marks: [
            [2, 0xc0],
            [2.5, 0xd0],
          ],
        }),
      },
      { "run.cnt": makeCnt(run, { bits: 32, block: 4 }) },
    ],
    "Recordings in MAT files": matRecordings(plainRecording({ rate: 40, seconds: 8 })),
    "Text recordings": [{ "run.csv": makeCsvRecording(run) }],
  };
  const steps: ReadOptions = { window: [0, 0.5], band: [2, 8], rate: 20, baseline: [-0.1, 0], reference: "average" };
  const tablesBeside = { "run_events.tsv": makeEventsTable(run.events), "run_channels.tsv": channels };
  const besides: Files[] = [
    { "run_markers.csv": "latency,type\n41,a\n121,b\n161,a\n" },
    { "run_hypnogram.txt": "W\nW\nR\nR\nW\nR\n" },
  ];
  const variants = Object.entries(sets).map(([format, list]) => [
    format,
    list.flatMap((parts) => [{ parts }, { parts, options: steps }]),
  ]);
  return {
    ...Object.fromEntries(variants),
    "Tables of events": besides.map((parts) => ({
      parts,
      pack: (tables: Files) => ({ "run.edf": makeEdf({ ...run, events: [] }), ...tables }),
    })),
    BIDS: [{ parts: tablesBeside, pack: (parts) => ({ "run.edf": sets["EDF and BDF"][0]["run.edf"], ...parts }) }],
  };
}

/** By format. */
export async function makeDataFiles(): Promise<Record<string, DataFiles[]>> {
  return { ...tables(), ...(await arrays()), ...folders(), ...recordings() };
}
