import { decodeHeaderText } from "../bytes/text.ts";
import type { Layout } from "./binary.ts";
import { headerNumber } from "./header-text.ts";
import type { RecordedEvent } from "./types.ts";

const TEXT_END = "\x14";
const DURATION_START = "\x15";

/** The annotation lists in one record of one signal. Each ends at a zero byte. */
function* listsIn(bytes: Uint8Array): Generator<string> {
  for (let start = 0; start < bytes.length; start++) {
    if (bytes[start] === 0) continue;
    const zero = bytes.indexOf(0, start);
    const end = zero < 0 ? bytes.length : zero;
    yield decodeHeaderText(bytes.subarray(start, end));
    start = end;
  }
}

/**
 * Reads EDF+ annotation signals. The first list of a record's first such signal gives the time at which the record
 * starts; `onsets` has NaN where that is missing. Times count from the start of the first record.
 */
export function readAnnotations(bytes: Uint8Array, layouts: Layout[]): { onsets: number[]; events: RecordedEvent[] } {
  const onsets: number[] = [];
  const events: RecordedEvent[] = [];
  layouts.forEach(({ start, run, runs, stride, encoding }, signal) => {
    for (let record = 0; record < runs; record++) {
      const first = start + record * stride;
      let onset: number | undefined;
      for (const list of listsIn(bytes.subarray(first, first + run * encoding.bytes))) {
        const [stamp, ...texts] = list.split(TEXT_END);
        const [time, duration] = stamp.split(DURATION_START).map(headerNumber);
        onset ??= texts[0] === "" ? time : NaN;
        for (const text of texts) if (text.trim()) events.push({ time, duration, name: text.trim() });
      }
      if (signal === 0) onsets.push(onset ?? NaN);
    }
  });
  const origin = Number.isFinite(onsets[0]) ? onsets[0] : 0;
  for (const event of events) event.time -= origin;
  return { onsets: onsets.map((onset) => onset - origin), events };
}
