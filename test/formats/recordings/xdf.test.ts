import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { expectRefusal, notesOf } from "../../readers/helpers.ts";
import { expectTrials, open, read } from "../../readers/recordings/helpers.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { eegStream, makeXdf, markerStream, type XdfStream } from "../../support/make-xdf.ts";

const plain = plainRecording({ seconds: 30 });
const [eeg, cues] = [eegStream(plain), markerStream(plain)];
const everyFive = [0, 5, 10, 15, 20, 25, 30];
const fileOf = (...streams: XdfStream[]) => ({ "run.xdf": makeXdf(streams) });

/** Markers from a computer whose clock shows `clock(t)` at the time t of the recording. */
function elsewhere(clock: (time: number) => number, faults: Record<number, number> = {}): XdfStream {
  const offsets = everyFive.map((time): [number, number] => [
    clock(time),
    5000 + time - clock(time) + (faults[time] ?? 0),
  ]);
  return { ...markerStream(plain, clock), offsets };
}

describe("XDF", () => {
  it.each([
    ["on one clock", [eeg, cues]],
    ["with only the first sample stamped", [cues, eegStream(plain, (time) => (time === 0 ? 5000 : undefined))]],
    ["with jitter of two samples", [eegStream(plain, (time) => 5000 + time + 0.02 * Math.sin(977 * time)), cues]],
    ["with markers on a clock that drifts", [eeg, elsewhere((time) => 120 + 1.002 * time)]],
    [
      "with a slow measurement of the offset, and a last one of rubbish",
      [eeg, elsewhere((time) => time, { 10: 0.3, 30: 7e5 })],
    ],
    ["with markers on a clock that was reset", [eeg, elsewhere((time) => (time < 12 ? 900 + time : time))]],
    [
      "from an amplifier that runs 1% slow",
      [eegStream(plain, (time) => 5000 + 1.01 * time), markerStream(plain, (time) => 5000 + 1.01 * time)],
    ],
    ["beside a stream of motion", [{ ...eeg, name: "Head", type: "Accelerometer" }, eeg, cues]],
  ])("is read %s", async (_, streams) => {
    const data = await read(fileOf(...streams));
    expectTrials(data, plain);
    expect([data.preparation.rows.names, data.warnings]).toEqual([plain.names, []]);
  });

  it("keeps events with their samples across a gap, and after lost packets", async () => {
    const stampOf = (time: number) => 5000 + time + (time >= 10.5 ? 60 : 0) + (time >= 22.5 ? 0.08 : 0);
    const { events, stretches } = await open(fileOf(eegStream(plain, stampOf), markerStream(plain, stampOf)));
    const samples = events.map(({ time }) => {
      const { start, offset } = stretches.findLast((stretch) => stretch.start <= time)!;
      return 100 * (time - start + offset);
    });
    expect(stretches).toHaveLength(2);
    samples.forEach((sample, at) => expect(Math.abs(sample - 100 * plain.events[at].time)).toBeLessThan(2.5));
  });

  it("asks which of two EEG streams is meant, and takes the markers of the stream that is named", async () => {
    const other = eegStream(plainRecording({ seconds: 30, seed: 1 }));
    const keys = { ...cues, name: "Keys", samples: cues.samples.map((sample) => ({ ...sample, values: ["space"] })) };
    const files = fileOf({ ...other, name: "Partner" }, eeg, keys, cues);
    await expectRefusal(read(files), /1 "Partner" \(EEG\) and 2 "Amp"/, "stream");
    for (const stream of ["amp", "2"]) expectTrials(await read(files, { stream, label: "Cues" }), plain);
  });

  it("is read when gzipped, cut short or damaged in the middle", async () => {
    const bytes = makeXdf([cues, eeg]);
    expectTrials(await read({ "run.xdfz": gzipSync(bytes) }), plain);
    expect(notesOf(await read({ "run.xdf": bytes.subarray(0, -5000) }))).toMatch(/cut short/);
    const middle = bytes.indexOf("43a546dc", bytes.length >> 1, "hex") + 16;
    const data = await read({ "run.xdf": Buffer.from(bytes).fill(0, middle, middle + 40) });
    expect(notesOf(data)).toMatch(/damaged part[^]*1 gap/);
  });
});
