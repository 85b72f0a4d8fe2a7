import { type EdfContent, writeEdf } from "../../scripts/samples/edf-writer.ts";
import type { PlainRecording } from "./make-recording.ts";

/** EDF+ unless `changes` say otherwise. A stored step is 0.5 µV. */
export function makeEdf({ names, rate, signals, events }: PlainRecording, changes: Partial<EdfContent> = {}) {
  const { recordLength = 1 } = changes;
  const range: [number, number] = changes.bdf ? [-4194304, 4194304] : [-16384, 16383.5];
  return writeEdf({
    signals: names.map((label, channel) => ({ label, unit: "uV", values: signals[channel], range })),
    onsets: Array.from({ length: Math.round(signals[0].length / rate / recordLength) }, (_, at) => at * recordLength),
    recordLength,
    events,
    ...changes,
  });
}

/** The same bytes with a header field overwritten. */
export function withField(bytes: Uint8Array, offset: number, text: string) {
  const changed = Buffer.from(bytes);
  changed.write(text, offset, "latin1");
  return changed;
}
