/** BrainVision: a header (.vhdr), markers (.vmrk) and samples (.eeg or .dat). */
import { UserError } from "../../../native-workers/base/errors.ts";
import { quoted } from "../../base/words.ts";
import { type Coordinates, onUnitSphere } from "../../signal/montage.ts";
import { damaged, viewOf } from "../bytes/disk.ts";
import { type InputFile, nameOf } from "../bytes/files.ts";
import { decodeText, linesOf } from "../bytes/text.ts";
import { decode, type Encoding, ENCODINGS, layoutOf } from "./binary.ts";
import { fieldsOf, readSections, type Sections } from "./brainvision-header.ts";
import { checkChannelCount, checkRate, describeChannel, MICROVOLTS } from "./channels.ts";
import { namedCompanion, requireSamples } from "./companions.ts";
import { headerNumber } from "./header-text.ts";
import { splitAt } from "./stretches.ts";
import type { Decoded, Opening, RecordedEvent } from "./types.ts";

const BINARY_FORMATS = new Map<string, Encoding>([
  ["INT_16", ENCODINGS.int16],
  ["UINT_16", ENCODINGS.uint16],
  ["INT_32", ENCODINGS.int32],
  ["IEEE_FLOAT_32", ENCODINGS.float32],
]);

interface Stored {
  /** Samples a channel. */
  count: number;
  read(channel: number, gain: number, spare?: Float64Array): Float64Array;
}

function setting(header: Sections, section: string, key: string): string {
  return header.get(`${section} infos`)?.get(key) ?? "";
}

function isVectorized(header: Sections): boolean {
  return /^vectorized$/i.test(setting(header, "common", "dataorientation"));
}

/** A radius, which is 0 for no place, and degrees from the vertex and from the right ear. */
function locationOf(header: Sections, channel: number): Coordinates | undefined {
  const [radius, theta, phi] = fieldsOf(header.get("coordinates")?.get(`ch${channel + 1}`) ?? "").map(headerNumber);
  return radius > 0 ? onUnitSphere((Math.PI * theta) / 180, (Math.PI * phi) / 180) : undefined;
}

function readBinary(file: InputFile, header: Sections, channels: number, warnings: string[]): Stored {
  const name = nameOf(file);
  const format = setting(header, "binary", "binaryformat").toUpperCase() || "INT_16";
  const encoding = BINARY_FORMATS.get(format);
  if (!encoding)
    throw new UserError(`${name} holds ${quoted(format)} samples, which cannot be read. Export it as IEEE_FLOAT_32.`);
  const little = !/^yes$/i.test(setting(header, "binary", "usebigendianorder"));
  const [before, after] = ["dataoffset", "trailersize"].map((key) =>
    Math.max(0, headerNumber(setting(header, "binary", key)) || 0),
  );
  const bytes = file.read();
  const view = viewOf(bytes.subarray(before, Math.max(0, bytes.length - after)));
  const exact = view.byteLength / encoding.bytes / channels;
  const count = Math.floor(exact);
  const claimed = headerNumber(setting(header, "common", "datapoints")) || count;
  if (exact !== claimed) {
    // With one channel after another, a wrong length would shift every channel but the first.
    if (isVectorized(header)) throw damaged(name, "its size does not fit its header");
    warnings.push(`${name}: its size does not fit its header; the ${count} whole samples in it were read.`);
  }
  const [run, runs] = isVectorized(header) ? [count, 1] : [1, count];
  const turns = { encoding, little, channels, run, runs };
  return { count, read: (channel, gain, spare) => decode(view, layoutOf(channel, turns), gain, 0, spare) };
}

/** A line is one time point or, where vectorized, one channel. */
function readAscii(file: InputFile, header: Sections, channels: number): Stored {
  const name = nameOf(file);
  const [skipLines, skipColumns] = ["skiplines", "skipcolumns"].map(
    (key) => headerNumber(setting(header, "ascii", key)) || 0,
  );
  const separator = setting(header, "ascii", "decimalsymbol") === "," ? /[\s;]+/ : /[\s,;]+/;
  const lines = linesOf(decodeText(file.read(), name))
    .slice(skipLines)
    .filter((line) => line.trim())
    .map((line) => line.trim().split(separator).slice(skipColumns).map(headerNumber));
  const [lineCount, width] = isVectorized(header) ? [channels, lines.at(0)?.length ?? 0] : [lines.length, channels];
  if (lines.length !== lineCount || lines.some((line) => line.length !== width)) {
    throw damaged(name, `its lines do not fit the header's ${channels} channels`);
  }
  if (isVectorized(header))
    return { count: width, read: (channel, gain) => Float64Array.from(lines[channel], (value) => value * gain) };
  return { count: lineCount, read: (channel, gain) => Float64Array.from(lines, (line) => line[channel] * gain) };
}

/** Named "Type/Description", as MNE names them. */
function readMarkers(source: Opening, named: string, rate: number): RecordedEvent[] {
  if (!named) return [];
  const { name, options, warnings } = source;
  const file = namedCompanion(source, named, ["vmrk"]);
  const entries = file && readSections(file, nameOf(file), options.encoding).get("marker infos");
  if (!entries) warnings.push(`${name}: its marker file ${quoted(named)} is ${file ? "empty" : "not beside it"}.`);
  return [...(entries?.values() ?? [])].map((entry) => {
    const [type, description = "", position, size] = fieldsOf(entry);
    return {
      name: `${type}/${description}`,
      time: (headerNumber(position) - 1) / rate,
      duration: headerNumber(size) / rate,
    };
  });
}

export function readBrainVision(source: Opening): Decoded {
  const { file, name, options, warnings } = source;
  const header = readSections(file, name, options.encoding);
  if (!header.has("common infos")) throw damaged(name, "it has no [Common Infos], as a BrainVision header must");
  const common = (key: string): string => setting(header, "common", key);
  if (/frequency|complex/i.test(common("datatype"))) {
    throw new UserError(
      `${name} holds spectra or complex values, not a recording over time. Export the time-domain data.`,
    );
  }
  const count = checkChannelCount(headerNumber(common("numberofchannels")), name);
  const rate = checkRate(1e6 / headerNumber(common("samplinginterval")), name);

  const described = Array.from({ length: count }, (_, index) => {
    const entry = setting(header, "channel", `ch${index + 1}`);
    const [label, , resolution, unit] = fieldsOf(entry);
    const gain = resolution ? headerNumber(resolution) : 1;
    if (!entry || !Number.isFinite(gain)) throw damaged(name, `channel ${index + 1} is not properly described`);
    const location = locationOf(header, index);
    return { gain, channel: { ...describeChannel(label, unit || MICROVOLTS, rate), location } };
  });
  const samples = requireSamples(source, common("datafile"), ["eeg", "dat", "seg"]);
  const stored = /^ascii$/i.test(common("dataformat"))
    ? readAscii(samples, header, count)
    : readBinary(samples, header, count, warnings);
  if (stored.count === 0) throw damaged(nameOf(samples), "it holds no samples");
  const events = readMarkers(source, common("markerfile"), rate);
  const pauses = events
    .filter((event) => /^new segment\//i.test(event.name))
    .map(({ time }) => Math.round(time * rate));
  return {
    format: "BrainVision",
    channels: described.map(({ channel }) => channel),
    stretches: splitAt(pauses, stored.count, rate),
    events,
    read: (channel, spare) => stored.read(channel, described[channel].gain, spare),
  };
}
