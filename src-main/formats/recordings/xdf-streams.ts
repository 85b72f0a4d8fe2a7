/** The container of an XDF file: chunks, each of one stream. See https://github.com/sccn/xdf/wiki/Specifications. */
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { damaged, viewOf } from "../bytes/disk.ts";
import { decodeHeaderText } from "../bytes/text.ts";
import { ENCODINGS, type Encoding } from "./binary.ts";
import { checkChannelCount } from "./channels.ts";

const TAGS = { header: 2, samples: 3, clockOffset: 4 };
const { int8, int16, int32, int64, float32, float64 } = ENCODINGS;
const FORMATS = new Map(Object.entries({ int8, int16, int32, int64, float32, double64: float64 }));
/** The content of the chunks that a writer sows through a file, for readers to find their way after damage. */
const BOUNDARY = Buffer.from("43a546dccbf5410fb30ed5467383cbe4", "hex");

export interface Stream {
  name: string;
  /** "EEG", "Markers" */
  type: string;
  channels: number;
  /** Hz; 0 for a stream whose samples come when they will. */
  rate: number;
  /** Undefined for strings. */
  encoding: Encoding | undefined;
  /** An element for each channel, where the stream describes them. */
  described: XmlElement[];
  /** By sample: its time on the stream's own clock, and the place of its values in the file. */
  stamps: number[];
  places: number[];
  /** What to add to the stream's clock to get the recorder's, as measured now and then. */
  offsets: { time: number; offset: number }[];
}

function childrenOf(element: XmlElement | null | undefined, name: string): XmlElement[] {
  const children = element?.children.filter((child) => child instanceof XmlElement) ?? [];
  return children.filter((child) => child.name.toLowerCase() === name);
}

function elementAt(element: XmlElement | null | undefined, path: string[]): XmlElement | null | undefined {
  return path.reduce((parent, name) => childrenOf(parent, name).at(0), element);
}

/** Empty where there is no such element. The path is in lower case. */
export function textAt(element: XmlElement | null | undefined, ...path: string[]): string {
  return elementAt(element, path)?.text.trim() ?? "";
}

/** Throws a RangeError where it would pass the end of its bytes. */
class Cursor {
  readonly view: DataView;
  at: number;

  constructor(bytes: Uint8Array, at: number) {
    [this.view, this.at] = [viewOf(bytes), at];
  }

  /** Gives the place that it left. */
  skip(bytes: number): number {
    if (!(bytes >= 0 && this.at + bytes <= this.view.byteLength)) throw new RangeError("Beyond the end");
    return (this.at += bytes) - bytes;
  }

  number({ bytes, get }: Encoding): number {
    return get(this.view, this.skip(bytes), true);
  }

  /** A byte that says how many bytes the number has, and the number. */
  length(): number {
    const bytes = this.number(ENCODINGS.uint8);
    const encoding = [ENCODINGS.uint8, ENCODINGS.uint32, ENCODINGS.uint64].find((each) => each.bytes === bytes);
    if (!encoding) throw new RangeError("No length");
    return this.number(encoding);
  }
}

function readHeader(xml: Uint8Array, file: string): Stream {
  checkLimit("headerBytes", xml.length, file, "Record the stream with a shorter description.");
  let info: XmlElement | null;
  try {
    info = parseXml(decodeHeaderText(xml).replace(/\0+$/, ""), { ignoreUndefinedEntities: true }).root;
  } catch {
    throw damaged(file, "a stream's header is not valid XML");
  }
  const [channels, rate] = ["channel_count", "nominal_srate"].map((field) => Number(textAt(info, field)));
  checkChannelCount(channels, file);
  const format = textAt(info, "channel_format");
  if (format !== "string" && !FORMATS.has(format)) throw damaged(file, "a stream's values are of no known type");
  return {
    name: textAt(info, "name"),
    type: textAt(info, "type"),
    channels,
    rate: rate > 0 ? rate : 0,
    encoding: FORMATS.get(format),
    described: childrenOf(elementAt(info, ["desc", "channels"]), "channel"),
    stamps: [],
    places: [],
    offsets: [],
  };
}

function readSamples(chunk: Cursor, { channels, rate, encoding, stamps, places }: Stream): void {
  for (let left = chunk.length(); left > 0; left--) {
    const isStamped = chunk.number(ENCODINGS.uint8) !== 0;
    const stamp = isStamped ? chunk.number(float64) : (stamps.at(-1) ?? 0) + (rate && 1 / rate);
    const place = chunk.at;
    if (encoding) chunk.skip(channels * encoding.bytes);
    else for (let channel = 0; channel < channels; channel++) chunk.skip(chunk.length());
    stamps.push(stamp);
    places.push(place);
  }
}

/** Gives the place of the next chunk. */
function readChunk(bytes: Uint8Array, start: number, streams: Map<number, Stream>, file: string): number {
  const opening = new Cursor(bytes, start);
  const length = opening.length();
  const end = opening.at + length;
  const chunk = new Cursor(bytes.subarray(0, end), opening.at);
  const tag = chunk.number(ENCODINGS.uint16);
  const id = Object.values(TAGS).includes(tag) ? chunk.number(ENCODINGS.uint32) : -1;
  const stream = streams.get(id);
  if (tag === TAGS.header) streams.set(id, readHeader(bytes.subarray(chunk.at, end), file));
  else if (stream && tag === TAGS.samples) {
    readSamples(chunk, stream);
    checkLimit("streamSamples", stream.stamps.length, file, "Split the recording.");
  } else if (stream) stream.offsets.push({ time: chunk.number(float64), offset: chunk.number(float64) });
  opening.skip(length);
  return end;
}

/** The streams that hold any samples. */
export function readStreams(bytes: Uint8Array, file: string, warnings: string[]): Stream[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (buffer.toString("latin1", 0, 4) !== "XDF:") {
    throw new UserError(`${file} does not begin as an XDF file does. Copy the recording again.`);
  }
  const streams = new Map<number, Stream>();
  const faults = new Set<string>();
  for (let at = 4; at < bytes.length;) {
    try {
      at = readChunk(bytes, at, streams, file);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const boundary = buffer.indexOf(BOUNDARY, at);
      faults.add(
        boundary < 0 ? "is cut short; it was read as far as it goes" : "has a damaged part, which was left out",
      );
      at = boundary < 0 ? bytes.length : boundary + BOUNDARY.length;
    }
  }
  warnings.push(...Array.from(faults, (fault) => `${file} ${fault}.`));
  return [...streams.values()].filter(({ stamps }) => stamps.length > 0);
}

/** The values of the sample at `place`, as text. */
export function textsOf(bytes: Uint8Array, { channels, encoding }: Stream, place: number): string[] {
  const cursor = new Cursor(bytes, place);
  return Array.from({ length: channels }, () => {
    if (encoding) return String(Number(cursor.number(encoding).toPrecision(encoding === float32 ? 7 : 17)));
    const start = cursor.skip(cursor.length());
    return decodeHeaderText(bytes.subarray(start, cursor.at)).trim();
  });
}
