import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src-main/base/limits.ts";
import { startCli } from "../support/cli.ts";
import { encodeNumbers, makeIdx, makeZip, rawNpy } from "../support/make-arrays.ts";
import { makeEdf, withField } from "../support/make-edf.ts";
import { block, fileOf } from "../support/make-fif.ts";
import { makeGdf } from "../support/make-gdf.ts";
import { flat, makeJpeg, makePng, makeTiff, pack, pngChunk } from "../support/make-images.ts";
import { makeMat5, type MatInput } from "../support/make-mat.ts";
import { plainRecording } from "../support/make-recording.ts";
import { makeCsv, simulatedRows, workbookParts } from "../support/make-table.ts";
import { eegStream, makeXdf } from "../support/make-xdf.ts";
import { findProgram, ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { expectRefusal, type Files, read, refusal, write } from "./helpers.ts";

type Claim = [what: string, limit: keyof typeof LIMITS, files: Files];

/** A zip whose directory claims this size for each member. */
function lyingZip(members: Files, size: number) {
  const zip = makeZip(members);
  for (let at = 0; (at = zip.indexOf("PK\x01\x02", at + 1, "latin1")) >= 0;) zip.writeUInt32LE(size, at + 24);
  return zip;
}

/** A Zip64 record that claims this many members, its locator, and the plain record. */
function crowdedZip(count: number) {
  const words = [0x06064b50, 44, 0, 0, 0, 0, count, 0, count, 0, 0, 0, 0, 0, 0x07064b50, 0, 0, 0, 1, 0x06054b50];
  return Buffer.concat([encodeNumbers(words, "uint32"), Buffer.alloc(18)]);
}

/** A MAT file whose first variable claims this size. */
function lyingMat(value: MatInput, shape: number[]) {
  const bytes = makeMat5({ X: value });
  bytes.set(encodeNumbers(shape, "int32"), 160);
  return bytes;
}

/** The same, compressed, and long enough that Deflate could give the bytes that it claims. */
function matBomb(shape: number[], bytes: number) {
  const variable = lyingMat(1, shape).subarray(128);
  variable.writeUInt32LE(bytes, 4);
  const packed = deflateSync(Buffer.concat([variable], bytes / 1000), { level: 0 });
  return Buffer.concat([makeMat5({}), encodeNumbers([15, packed.length], "uint32"), packed]);
}

/** Joined gzip streams of a megabyte each. */
function gzipBomb(text: string, megabytes: number) {
  return Buffer.concat(Array(megabytes).fill(gzipSync(Buffer.alloc(1e6, text))));
}

function pictures(extension: string, bytes: Uint8Array) {
  return { [`set/a/1.${extension}`]: bytes, [`set/b/2.${extension}`]: bytes };
}

const png = makePng(flat(1, 1, [0]));
pngChunk("IHDR", Buffer.concat([pack([20_000, 20_000], 32), png.subarray(24, 29)])).copy(png, 8);
const jpeg = makeJpeg(flat(8, 8, [0, 0, 0]));
pack([65_000, 65_000], 16).copy(jpeg, jpeg.indexOf(Buffer.of(0xff, 0xc0)) + 5);
const tiff = makeTiff(flat(2, 2, [0]), { deflate: true, tags: { 256: [29_000], 257: [29_000] } });
const run = plainRecording({ seconds: 2 });
const gdf = makeGdf(run, 1);
gdf.writeUInt32LE(4e9, gdf.length - 16);
const nested = Array.from({ length: 40 }).reduce<MatInput>((inner) => [inner], 1);
const blocks = Array.from({ length: 40 }).reduce<Buffer>((inner) => block(1, inner), Buffer.alloc(0));
const sheet = workbookParts({ Data: simulatedRows() });
const farCell = sheet["xl/worksheets/sheet1.xml"].replace(
  "</sheetData>",
  '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>$&',
);
const measured = makeCsv([["a", "label"], ...Array.from({ length: 500 }, (_, at) => [at / 7, at >> 1])]);
const hugeNpy = rawNpy("'|u1'", [4e4, 1e5], Buffer.alloc(1e5));

const CLAIMS: Claim[] = [
  ["an NPY header in a zip bomb", "values", { "a.npz": lyingZip({ "X.npy": hugeNpy }, 4e9) }],
  ["a gzipped IDX header", "values", { "a-idx3-ubyte.gz": gzipSync(makeIdx({ shape: [4e9, 28, 28], values: [0] })) }],
  ["a MAT array in a zlib bomb", "values", { "a.mat": matBomb([4e4, 5e4], 2e9) }],
  ["a MAT cell", "items", { "a.mat": lyingMat([1], [3e4, 3e4]) }],
  ["cells within cells", "nesting", { "a.mat": makeMat5({ nested }) }],
  ["a zip's sizes", "unpackedBytes", { "a.zip": lyingZip({ "a.csv": "1", "b.csv": "1", "c.csv": "1" }, 4e9) }],
  ["a zip's count", "files", { "a.zip": crowdedZip(4e9) }],
  ["a row of cells in a gzip bomb", "sampleValues", { "a.csv.gz": gzipBomb("\t", 9) }],
  ["one cell in a gzip bomb", "rowCharacters", { "a.csv.gz": gzipBomb("a", 101) }],
  ["a LIBSVM index", "declaredColumns", { "a.svm": "1 1:1 4000000000:1\n2 1:2 2:1\n" }],
  ["a workbook's directory", "workbookBytes", { "a.xlsx": lyingZip(sheet, 1e9) }],
  ["a sheet's far corner", "sheetCells", { "a.xlsx": makeZip({ ...sheet, "xl/worksheets/sheet1.xml": farCell }) }],
  ["a PNG header", "imagePixels", pictures("png", png)],
  ["a JPEG header", "imageSide", pictures("jpg", jpeg)],
  ["a TIFF header", "imagePixels", pictures("tif", tiff)],
  ["an EDF header", "channels", { "a.edf": withField(makeEdf(run), 252, "9999") }],
  [
    "an XDF header in a gzip bomb",
    "headerBytes",
    { "a.xdf.gz": gzipSync(makeXdf([{ ...eegStream(run), name: "a".repeat(21e6) }])) },
  ],
  ["a GDF table", "events", { "a.gdf": gdf }],
  ["FIF blocks within blocks", "nesting", { "a.fif": fileOf(run, blocks) }],
  ["labels that are measurements", "classes", { "a.csv": measured }],
];

describe("a small file that claims to be huge", () => {
  const workspace = scratch();
  // The cap on data counts all that is allocated, touched or not. Node reserves over half of it just to start two threads.
  const caps = findProgram("prlimit") ? ["prlimit", `--data=${2 ** 31}`, "--cpu=20"] : [];

  it.each(CLAIMS)("is refused by the command, under caps on memory and time: %s", async (_, limit, files) => {
    const words = ["import", ...write(files), ...(limit === "classes" ? ["--label", "label"] : [])];
    const { status, stderr } = await startCli(workspace, words, caps).ended;
    expect(stderr).toContain(`the limit is ${LIMITS[limit].most.toLocaleString("en")} ${LIMITS[limit].what}`);
    expect(status).toBe(2);
  });

  it("is tried against every limit on files", () => {
    // No small file can claim these.
    const untried = ["streamSamples", "uploadBytes", "timeWindows", "tasks"];
    const tried = new Set<string>(CLAIMS.map(([, limit]) => limit));
    expect(Object.keys(LIMITS).filter((limit) => !tried.has(limit))).toEqual(untried);
  });

  it.each<Claim>([
    ["a plain MAT array", "values", { "a.mat": lyingMat(1, [2e9, 2e9]) }],
    ["strings of no length", "items", { "a.npy": rawNpy("'<U0'", [9e8], Buffer.alloc(0)) }],
    ["a path in a zip", "nesting", { "a.zip": makeZip({ [`${"a/".repeat(40)}a.csv`]: "1" }) }],
  ])("is refused by the reader: %s", async (_, limit, files) => {
    const error = await refusal(read(files));
    expect([error.reason, error.message]).toEqual(["limit", expect.stringContaining(LIMITS[limit].what)]);
  });

  it("is unpacked no further than it claims, nor believed where Deflate cannot meet its claim", async () => {
    const npy = rawNpy("'|u1'", [2000, 1000], Buffer.alloc(2e6));
    await expectRefusal(read({ "a.npz": lyingZip({ "X.npy": npy }, 1000) }), /a\.npz.*damaged/);
    const claiming = rawNpy("'<f8'", [2e4, 1e4], Buffer.alloc(1e5));
    await expectRefusal(read({ "a.npz": lyingZip({ "X.npy": claiming }, 16e8 + 128) }), /a\.npz.*damaged/);
    const packed = deflateSync(encodeNumbers([14, 4e9], "uint32"));
    const mat = Buffer.concat([makeMat5({}), encodeNumbers([15, packed.length], "uint32"), packed]);
    await expectRefusal(read({ "a.mat": mat }), /a\.mat.*damaged/);
  });
});

describe("the limits", () => {
  it("hold for a shape that would be padded", async () => {
    expect((await refusal(read({ "t.csv": makeCsv(simulatedRows()) }, { shape: [1e5, 1e5] }))).reason).toBe("limit");
  });

  it("are all in the manual", () => {
    const manual = readFileSync(join(ROOT, "docs/formats.md"), "utf8").replace(/ +/g, " ").toLowerCase();
    for (const { most, what } of Object.values(LIMITS))
      expect(manual).toContain(`| ${what} | ${most.toLocaleString("en")} |`.toLowerCase());
  });
});
