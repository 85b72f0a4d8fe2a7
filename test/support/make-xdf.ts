import { packNumbers, type PlainRecording } from "./make-recording.ts";

export interface XdfStream {
  name: string;
  type: string;
  rate: number;
  /** The XML of its channels. */
  described?: string;
  /** A sample with no stamp follows the one before at the stream's rate. */
  samples: { stamp?: number; values: number[] | string[] }[];
  offsets?: [time: number, offset: number][];
}

const BOUNDARY = Buffer.from("43a546dccbf5410fb30ed5467383cbe4", "hex");
const CHUNK_SAMPLES = 100;

const lengthOf = (count: number) =>
  count < 256 ? Buffer.of(1, count) : Buffer.concat([Buffer.of(4), packNumbers("uint32", [count])]);

function chunk(tag: number, ...parts: Uint8Array[]) {
  const body = Buffer.concat([packNumbers("uint16", [tag]), ...parts]);
  return Buffer.concat([lengthOf(body.length), body]);
}

function packSample({ stamp, values }: XdfStream["samples"][number]) {
  const time = stamp === undefined ? [Buffer.of(0)] : [Buffer.of(8), packNumbers("float64", [stamp])];
  const packed = values.flatMap((value) =>
    typeof value === "number"
      ? [packNumbers("float32", [value])]
      : [lengthOf(Buffer.byteLength(value)), Buffer.from(value)],
  );
  return Buffer.concat([...time, ...packed]);
}

export function makeXdf(streams: XdfStream[]) {
  const chunks = streams.flatMap(({ name, type, rate, described = "", samples, offsets = [] }, index) => {
    const id = packNumbers("uint32", [index + 1]);
    const { values } = samples[0];
    const format = typeof values[0] === "number" ? "float32" : "string";
    const fields = { name, type, channel_count: values.length, nominal_srate: rate, channel_format: format };
    const xml = Object.entries(fields)
      .map(([tag, text]) => `<${tag}>${text}</${tag}>`)
      .join("");
    const header = `<?xml version="1.0"?><info>${xml}<desc><channels>${described}</channels></desc></info>`;
    const parts = Array.from({ length: Math.ceil(samples.length / CHUNK_SAMPLES) }, (_, at) =>
      samples.slice(at * CHUNK_SAMPLES, (at + 1) * CHUNK_SAMPLES),
    );
    return [
      chunk(2, id, Buffer.from(header)),
      ...parts.flatMap((part) => [chunk(3, id, lengthOf(part.length), ...part.map(packSample)), chunk(5, BOUNDARY)]),
      ...offsets.map((pair) => chunk(4, id, packNumbers("float64", pair))),
    ];
  });
  return Buffer.concat([Buffer.from("XDF:"), chunk(1, Buffer.from("<info><version>1.0</version></info>")), ...chunks]);
}

/** `stampOf` gives the stamp of a time in the recording, or none. */
export function eegStream(
  { names, rate, signals }: PlainRecording,
  stampOf = (time: number): number | undefined => 5000 + time,
): XdfStream {
  const described = names.map(
    (name) => `<channel><label>${name}</label><unit>microvolts</unit><type>EEG</type></channel>`,
  );
  const samples = signals[0].map((_, at) => ({
    stamp: stampOf(at / rate),
    values: signals.map((signal) => signal[at]),
  }));
  return { name: "Amp", type: "EEG", rate, described: described.join(""), samples };
}

export function markerStream({ events }: PlainRecording, stampOf = (time: number) => 5000 + time): XdfStream {
  return {
    name: "Cues",
    type: "Markers",
    rate: 0,
    samples: events.map(({ time, name }) => ({ stamp: stampOf(time), values: [name] })),
  };
}
