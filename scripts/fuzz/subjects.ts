/** For each format, how to make a damaged file of it and hand that to the code that would open it. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { extname, join } from "node:path";
import { crc32 } from "node:zlib";
import { unzipSync } from "fflate";
import type { Random } from "../../native-workers/base/random.ts";
import { type Samples, sizeOf } from "../../native-workers/base/samples.ts";
import { unpackRunArchive } from "../../src-main/export/run-archive.ts";
import { parseSettings } from "../../src-main/export/settings-file.ts";
import { openPicture } from "../../src-main/formats/images/decode.ts";
import { render } from "../../src-main/formats/images/render.ts";
import { unpackModel } from "../../src-main/models/model-file.ts";
import { predictWith } from "../../src-main/models/predictions.ts";
import { inspectFiles, readDataset, readNewData } from "../../src-main/readers/index.ts";
import { makeZip } from "../../test/support/make-arrays.ts";
import { makeDicom } from "../../test/support/make-dicom.ts";
import { imageVariants, writePillowVariants } from "../../test/support/make-image-variants.ts";
import { makeJpeg, noise } from "../../test/support/make-images.ts";
import { type Files, writeRecordingFiles } from "../../test/support/make-recording.ts";
import { makeCsv, simulatedRows } from "../../test/support/make-table.ts";
import { lacks, ROOT } from "../../test/support/needs.ts";
import { type DataFiles, makeDataFiles } from "./data-files.ts";
import { mutateBytes, mutateJson, pick } from "./mutate.ts";

export interface Case {
  files: Files;
  run(): unknown;
}

export type Subject = (random: Random) => Case;

const quiet = (): void => {};

function mutateOne(parts: Files, random: Random): Files {
  const name = pick(Object.keys(parts), random);
  return { ...parts, [name]: mutateBytes(parts[name], random) };
}

function checkSound({ samples, names }: { samples: Samples; names: string[] }): void {
  assert(samples.count > 0 && names.length === samples.count, "The samples are miscounted.");
  assert(samples.values.length === samples.count * sizeOf(samples.shape), "The values do not fit the shape.");
  assert(!samples.values.some((value) => Math.abs(value) === Infinity), "A value is infinite.");
}

/** Each case is inspected, imported, or prepared for a model of the undamaged files. */
async function dataSubject(sets: DataFiles[], folder: string): Promise<Subject> {
  function write(files: Files): string[] {
    rmSync(folder, { recursive: true, force: true });
    return writeRecordingFiles(folder, files);
  }
  const subjects: Subject[] = [];
  for (const { parts, pack = (same: Files): Files => same, options = {} } of sets) {
    const { preparation } = await readDataset(write(pack(parts)), options, quiet);
    const uses = [
      (paths: string[]) => inspectFiles(paths, options, quiet),
      (paths: string[]) => readDataset(paths, options, quiet).then(checkSound),
      (paths: string[]) => readNewData(paths, preparation, {}, quiet).then(checkSound),
    ];
    subjects.push((random) => {
      const [files, use] = [pack(mutateOne(parts, random)), pick(uses, random)];
      // Now and then the whole files follow, to show that the damaged ones left no library in a bad state.
      const readWhole = (): Promise<unknown> =>
        readDataset(write(pack(parts)), options, quiet).catch((error) => assert.fail(`Afterwards: ${error}`));
      const after = random.below(16) === 0 ? readWhole : quiet;
      return { files, run: () => use(write(files)).finally(after) };
    });
  }
  return (random) => pick(subjects, random)(random);
}

/** Mends the checksums of a PNG's chunks, which would otherwise hide most damage from the decoder. */
function withPngChecksums(bytes: Buffer): Buffer {
  for (let at = 8; at + 12 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (end + 4 <= bytes.length) bytes.writeUInt32BE(crc32(bytes.subarray(at + 4, end)), end);
    at = end + 4;
  }
  return bytes;
}

/** A dataset goes on without a damaged picture, so pictures meet their decoders directly. */
function imageSubjects(folder: string): Record<string, Subject> {
  const encoded = lacks("python") ? [] : writePillowVariants(folder, 21, 27);
  const pictures = [
    ...imageVariants(),
    { name: "turned.jpg", bytes: makeJpeg(noise(19, 11, 3), 6) },
    { name: "scan.dcm", bytes: makeDicom(noise(9, 6, 1, 16), { patient: "P1", frames: 2, rescale: [2, -9] }) },
    { name: "colour.dcm", bytes: makeDicom(noise(5, 4, 3), { syntax: "implicit" }) },
    ...encoded.map((name) => ({ name, bytes: readFileSync(join(folder, name)) })),
  ];
  const subjectOf =
    (extension: string): Subject =>
    (random) => {
      const { name, bytes: whole } = pick(
        pictures.filter(({ name }) => extname(name) === extension),
        random,
      );
      const mutated = mutateBytes(whole, random);
      const bytes = extension === ".png" ? withPngChecksums(mutated) : mutated;
      const run = (): unknown => render(openPicture(bytes, name), { size: [8, 8], planes: 1 }, new Float32Array(64));
      return { files: { [name]: bytes }, run };
    };
  const formats = { PNG: ".png", JPEG: ".jpg", TIFF: ".tif", BMP: ".bmp", "PGM and PPM": ".pnm", DICOM: ".dcm" };
  return Object.fromEntries(Object.entries(formats).map(([format, extension]) => [format, subjectOf(extension)]));
}

/** Damaged from outside, or else in its content under a checksum that fits, as docs/model-file.md gives it. */
function mutateBundle(bundle: Uint8Array, random: Random): Buffer {
  if (random.below(3) === 0) return mutateBytes(bundle, random);
  const { "manifest.json": manifest, ...whole } = unzipSync(bundle);
  const content = { ...whole, "content.json": mutateJson(whole["content.json"], random) };
  const parts = random.below(4) === 0 ? mutateOne(whole, random) : content;
  const sha256 = Object.values(parts).reduce((hash, part) => hash.update(part), createHash("sha256"));
  const signed = { ...JSON.parse(Buffer.from(manifest).toString()), sha256: sha256.digest("hex") };
  return makeZip({ "manifest.json": JSON.stringify(signed), ...parts }, false);
}

/** The files that the built command itself writes. */
function ownSubjects(folder: string): Record<string, Subject> {
  const [table] = writeRecordingFiles(folder, { "table.csv": makeCsv(simulatedRows(16)) });
  function hlsmm(out: string, ...words: string[]): { id: string; bytes: Buffer } {
    const command = [join(ROOT, "dist", "hlsmm.js"), ...words, "--out", out, "--workspace", "workspace", "--json"];
    const printed = execFileSync(process.execPath, command, { cwd: folder, stdio: "pipe" });
    return { id: JSON.parse(printed.toString()).id, bytes: readFileSync(join(folder, out)) };
  }
  const model = hlsmm("model.hlsmm", "train", table, "--rank", "1", "--beta", "0.1", "--sigma", "0.01");
  const [archive, settings] = ["archive", "settings"].map((format) =>
    hlsmm(`run.${format}`, "export", model.id, "--format", format),
  );
  async function classify(bytes: Uint8Array): Promise<unknown> {
    const opened = unpackModel(bytes, "model.hlsmm");
    return predictWith(opened, await readNewData([table], opened.preparation, {}, quiet));
  }
  const caseOf = (name: string, bytes: Buffer, open: (bytes: Buffer, name: string) => unknown): Case => ({
    files: { [name]: bytes },
    run: () => open(bytes, name),
  });
  return {
    Models: (random) => caseOf("model.hlsmm", mutateBundle(model.bytes, random), classify),
    "Run archives": (random) => caseOf("run.zip", mutateBundle(archive.bytes, random), unpackRunArchive),
    Settings: (random) =>
      caseOf("settings.json", pick([mutateBytes, mutateJson], random)(settings.bytes, random), parseSettings),
  };
}

/** By format. `folder` is theirs to write in. */
export async function makeSubjects(folder: string): Promise<Record<string, Subject>> {
  const subjects: Record<string, Subject> = {};
  for (const [format, sets] of Object.entries(await makeDataFiles())) {
    subjects[format] = await dataSubject(sets, join(folder, "case"));
  }
  const pictures = join(folder, "pictures");
  mkdirSync(pictures);
  return { ...subjects, ...imageSubjects(pictures), ...ownSubjects(folder) };
}
