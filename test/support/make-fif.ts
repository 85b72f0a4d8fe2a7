import { interleave, packNumbers, packText, type PlainRecording } from "./make-recording.ts";

const NO_DATE = [0, 2 ** 31 - 1];
const integers = (...values: number[]) => packNumbers("int32", values, false);
const floats = (values: number[]) => packNumbers("float32", values, false);

function tag(kind: number, type: number, data: Buffer, next = 0) {
  return Buffer.concat([integers(kind, type, data.length, next), data]);
}

export function block(kind: number, ...content: Buffer[]) {
  return Buffer.concat([tag(104, 3, integers(kind)), ...content, tag(105, 3, integers(kind))]);
}

/** EEG channels whose stored numbers are µV. */
export function fileOf({ names, rate }: PlainRecording, ...content: Buffer[]) {
  const channels = names.map((name, at) => {
    const fields = [
      integers(at + 1, at + 1, 2),
      floats([1, 1e-6]),
      integers(1),
      Buffer.alloc(48),
      integers(107, 0),
      packText(name, 16),
    ];
    return tag(203, 30, Buffer.concat(fields));
  });
  const info = block(101, tag(200, 3, integers(names.length)), tag(201, 4, floats([rate])), ...channels);
  const opening = [tag(100, 31, integers(0x10003, 0, 0, ...NO_DATE)), tag(101, 3, integers(-1))];
  return Buffer.concat([...opening, block(100, info, ...content), tag(108, 0, Buffer.alloc(0), -1)]);
}

/** In buffers of one second. The acquisition began `firstSample` samples earlier; `skipAfter` loses one second there. */
export function makeFif(recording: PlainRecording, { firstSample = 0, skipAfter = Infinity } = {}) {
  const { rate, signals, events } = recording;
  const buffers = Array.from({ length: Math.ceil(signals[0].length / rate) }, (_, second) => {
    const samples = tag(
      300,
      4,
      floats(interleave(signals.map((signal) => signal.slice(second * rate, (second + 1) * rate)))),
    );
    return second === skipAfter ? Buffer.concat([tag(301, 3, integers(1)), samples]) : samples;
  });
  const onsets = events.map(({ time }) => time + firstSample / rate);
  const annotations = block(
    3810,
    tag(3568, 4, floats(onsets)),
    tag(3569, 4, floats(events.map(({ duration = 0 }, at) => onsets[at] + duration))),
    tag(206, 10, Buffer.from(events.map(({ name }) => name).join(":"))),
  );
  return fileOf(recording, annotations, block(102, tag(208, 3, integers(firstSample)), ...buffers));
}

/** The samples [first, first + points) around each event. */
export function makeFifEpochs(recording: PlainRecording, first: number, points: number) {
  const { rate, signals, events } = recording;
  const kinds = [...new Set(events.map(({ name }) => name))];
  const samples = events.map(({ time }) => Math.round(time * rate));
  const values = samples.flatMap((sample) =>
    signals.flatMap((signal) => signal.slice(sample + first, sample + first + points)),
  );
  const list = events.flatMap(({ name }, at) => [samples[at], 0, kinds.indexOf(name) + 1]);
  const epochs = block(
    373,
    block(
      361,
      tag(3561, 3, integers(...list)),
      tag(206, 10, Buffer.from(kinds.map((name, at) => `${name}:${at + 1}`).join(";"))),
    ),
    tag(208, 3, integers(first)),
    tag(209, 3, integers(first + points - 1)),
    tag(302, 0x40000004, Buffer.concat([floats(values), integers(points, signals.length, events.length, 3)])),
  );
  return fileOf(recording, block(103, epochs));
}
