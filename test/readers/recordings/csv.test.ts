import { describe, expect, it } from "vitest";
import { Random } from "../../../native-workers/base/random.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { makeCsvRecording } from "../../support/make-text-recording.ts";
import { claims, expectClose, expectTrials, open, read, sliceOf } from "./helpers.ts";

const plain = plainRecording({ rate: 256 });
const clean = makeCsvRecording(plain);
const stamped = (stamp: (sample: number) => string | number) => ({ "run.csv": makeCsvRecording(plain, stamp) });
const editRows = (edit: (row: string, at: number) => string) => clean.trimEnd().split("\n").map(edit).join("\n");

describe("a continuous CSV", () => {
  it.each([
    ["clean", clean],
    ["with semicolons and decimal commas", clean.replaceAll(",", ";").replaceAll(".", ",")],
    ["in UTF-16 with tabs", Buffer.from(`\ufeff${clean.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`, "utf16le")],
    ["under a title", `% Session 4\n% Rate = 256\n\n${clean}`],
    ["with a row of units", clean.replace("\n", "\ns,uV,uV,uV,\n")],
    ["with a row of dashes", clean.replace("\n", "\n,-,-,-,-\n")],
    ["above a total", `${clean}Total,1,2,3,7\n`],
    ["with empty cells for no marker", clean.replaceAll(",0\n", ",\n")],
    ["with a marker column of another name", clean.replace("Marker", "x")],
    ["with a row index", editRows((row, at) => `${at === 0 ? "" : at - 1},${row}`)],
    [
      "with markers held for a while",
      editRows((row, at) => (at % 512 > 257 && at % 512 < 290 ? row.replace(/0$/, String(1 + ((at >> 9) % 2))) : row)),
    ],
  ])("is recognised and read %s", async (_, content) => {
    expect(claims({ "run.csv": content })).toBe(true);
    expectTrials(await read({ "run.csv": content }), plain);
  });

  it.each([
    ["seconds, running slow", (at: number) => (at / 255.96).toFixed(3)],
    ["seconds, running fast", (at: number) => (at / 256.03).toFixed(3)],
    ["milliseconds", (at: number) => Math.round(1.7e12 + (1000 * at) / 256)],
    ["microseconds", (at: number) => Math.round((1e6 * at) / 256)],
    ["dates", (at: number) => new Date(1.7e12 + (1000 * at) / 256).toISOString()],
    ["packets of 32 that share a time", (at: number) => (at >> 5) / 8],
  ])("takes 256 Hz from timestamps in %s", async (_, stamp) => expectTrials(await read(stamped(stamp)), plain));

  it("sees no gap in jitter, in steps back, or in a delay that is made up for", async () => {
    const random = new Random(2);
    const jitter = Array.from({ length: 300 }, () => 0.06 * random.uniform());
    const delay = (at: number) => (at >= 800 && at < 850 ? (850 - at) / 256 : 0);
    const data = await read(stamped((at) => (at / 256 + jitter[Math.floor(at / 12)] + delay(at)).toFixed(3)));
    expectTrials(data, plain);
    expect(data.warnings).toEqual([]);
  });

  it.each([0.12, 600, -30])("takes a lasting jump of %d s as a gap", async (jump) => {
    const data = await read(stamped((at) => (100 + at / 256 + (at >= 900 ? jump : 0)).toFixed(3)));
    expectTrials(data, { ...plain, events: plain.events.filter(({ time }) => time !== 3) });
    expect(data.names[1]).toBe(`run.csv at ${5 + Math.max(0, jump)} s`);
    expect(data.warnings).toContain("Dropped 1 trial reaching into a gap.");
  });

  it("finds the rate among many gaps", async () => {
    const { channels, stretches } = await open(stamped((at) => (at / 256 + 3 * (at >> 7)).toFixed(3)));
    expect([channels[0].rate, stretches.length]).toEqual([256, 20]);
  });

  it("asks for the rate where no column tells it", async () => {
    for (const content of [makeCsvRecording(plain, null), makeCsvRecording(plain, (at) => at)]) {
      await expect(read({ "run.csv": content }, { window: [0, 1] })).rejects.toMatchObject({ option: "sourceRate" });
      expectTrials(await read({ "run.csv": content }, { sourceRate: 256 }), plain);
    }
  });

  it("reads a file with no header", async () => {
    const data = await read({ "run.csv": clean.slice(clean.indexOf("\n") + 1) }, { window: [0, 1] });
    expectTrials(data, plain);
    expect(data.preparation.rows.names).toEqual(["Channel 1", "Channel 2", "Channel 3"]);
  });

  it("takes words as markers, a unit from a name, and the marker column that the user names", async () => {
    const content = editRows(
      (row, at) => `${row},${at === 0 ? "note" : at === 513 ? "left" : at === 1025 ? "right" : ""}`,
    );
    const data = await read({ "run.csv": content.replace("Cz", "Cz (mV)") }, { label: "note", channels: ["Cz"] });
    expect(data.classes).toEqual(["left", "right"]);
    expectClose(
      data.samples.values,
      [2, 4]
        .flatMap((time) => sliceOf({ ...plain, signals: [plain.signals[1]] }, time, time + 1))
        .map((value) => 1000 * value),
    );
    await expect(read({ "run.csv": clean }, { label: "nope" })).rejects.toThrow(
      "Choose among timestamps, C3, Cz, C4, Marker.",
    );
  });

  it("drops only the trial in which a value is missing", async () => {
    const data = await read(
      { "run.csv": editRows((row, at) => (at === 800 ? row.replace(/,[^,]*/, ",NaN") : row)) },
      { band: [1, 30] },
    );
    expect(data.names).toEqual([1, 5, 7, 9].map((time) => `run.csv at ${time} s`));
    expect(data.warnings).toEqual(["Dropped 1 trial with missing values."]);
  });

  it("reads a file whose last row was cut off", async () => {
    const longer = makeCsvRecording(plainRecording({ rate: 256, seconds: 11 }));
    const data = await read({ "run.csv": longer.slice(0, longer.lastIndexOf("\n", longer.length - 2) + 6) });
    expect([data.samples.count, data.preparation.hints.rate]).toEqual([5, 256]);
  });

  it("names the row that has too many cells", async () => {
    const files = { "run.csv": editRows((row, at) => (at === 99 ? `1,${row}` : row)) };
    expect(claims(files)).toBe(true);
    await expect(read(files)).rejects.toThrow("run.csv, row 100: it has 6 cells where 5 are expected");
  });
});

describe("an ordinary table", () => {
  const random = new Random(3);
  const table = (header: string, row: (at: number) => (string | number)[]) => ({
    "table.csv": `${header}\n${Array.from({ length: 500 }, (_, at) => row(at).join(",")).join("\n")}`,
  });
  const rare = () => Number(random.uniform() < 0.03);

  it.each([
    ["with a rare class", table("a,b,label", () => [random.normal(), random.normal(), rare()])],
    ["of transactions by the second", table("Time,V1,Class", (at) => [at >> 1, random.normal(), rare()])],
    [
      "of survival times",
      table("time,age,event", (at) => [3 * at + random.below(3), random.below(90), random.below(2)]),
    ],
    ["of readings every 10 s", table("timestamp,heat,event", (at) => [1.7e9 + 10 * at, random.normal(), rare()])],
    [
      "of fast readings that each have a class",
      table("time,x,label", (at) => [at / 100, random.normal(), 1 + (at >> 7)]),
    ],
  ])("%s is left to the table reader, unless an option says otherwise", (_, files) => {
    expect(claims(files)).toBe(false);
    expect(claims(files, { window: [0, 1] })).toBe(true);
  });

  it("is what a recording becomes with a table's options", () =>
    expect(claims({ "run.csv": clean }, { shape: [2, 2] })).toBe(false));
});
