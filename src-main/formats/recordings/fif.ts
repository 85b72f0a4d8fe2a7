/** FIF, as MNE and Neuromag write it: a raw recording or epochs, in one file or split over several. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { joined } from "../../../native-workers/linalg/vectors.ts";
import { damaged, viewOf } from "../bytes/disk.ts";
import { type InputFile, nameOf } from "../bytes/files.ts";
import { decode, type Encoding, layoutOf } from "./binary.ts";
import { findCompanion } from "./companions.ts";
import { type FifInfo, readFifAnnotations, readInfo, readMetadata } from "./fif-info.ts";
import { type Block, encodingOf, findBlocks, findTag, numbersIn, readTree, type Tag, textIn } from "./fif-tags.ts";
import { asEpochs, joinBlocks, splitAt } from "./stretches.ts";
import type { Decoded, Opening } from "./types.ts";

const BLOCKS = { raw: 102, continuous: 112, shielded: 119, reference: 118, events: 361, epochs: 373 };
const TAGS = { role: 115, fileName: 118, comment: 206, first: 208, buffer: 300, skip: 301, epochs: 302, events: 3561 };
const NEXT_FILE = 2;
/** MNE marks the place where two recordings were joined with this annotation. */
const JOIN = "EDGE boundary";
const OTHER_CONTENT = /[-_](ave|bem|bem-sol|cov|eve|fiducials|fwd|head|ica|inv|proj|src|trans|annot|crosstalk)\.fif$/i;

/** Whether a file in a folder holds something else, or a file continues a split recording whose first part leads to it. */
export function isOtherFif(file: InputFile, paths: Set<string>): boolean {
  if (file.parts.length > 1 && OTHER_CONTENT.test(nameOf(file))) return true;
  const firstParts = [
    file.path.replace(/-\d+(?=\.fif(\.gz)?$)/i, ""),
    file.path.replace(/_split-\d+(?=_[a-z]+\.fif$)/, "_split-01"),
  ];
  return firstParts.some((path) => path !== file.path && paths.has(path));
}

/** The trees of the file and of those that continue it. */
function readParts(source: Opening): Block[] {
  const { warnings } = source;
  const parts: Block[] = [];
  const seen = new Set<string>();
  for (let file = source.file; !seen.has(file.path);) {
    seen.add(file.path);
    const { root, cutShort } = readTree(file.read(), source.name);
    parts.push(root);
    if (cutShort) warnings.push(`${source.name} is cut short; it was read as far as it goes.`);
    const link = findBlocks(root, BLOCKS.reference).find(
      (block) => numbersIn(findTag(block, TAGS.role))[0] === NEXT_FILE,
    );
    if (!link) break;
    const nextName = textIn(findTag(link, TAGS.fileName));
    const next = findCompanion(source, nextName);
    if (next) file = next;
    else warnings.push(`${source.name} goes on in ${nextName}, which is not beside it; it was read as far as it goes.`);
  }
  return parts;
}

function requireEncoding(tag: Tag, file: string): Encoding {
  const encoding = encodingOf(tag);
  if (encoding) return encoding;
  throw new UserError(`${file} holds samples that are not plain real numbers. Save the recording as real values.`);
}

function readRaw(blocks: Block[], root: Block, info: FifInfo, file: string): Decoded {
  const { rate, channels, gains } = info;
  const buffers: { view: DataView; encoding: Encoding; first: number; count: number }[] = [];
  let [next, skipped] = [numbersIn(findTag(blocks[0], TAGS.first)).at(0) ?? 0, 0];
  for (const tag of blocks.flatMap((block) => block.tags)) {
    if (tag.kind === TAGS.skip) skipped = Math.max(0, numbersIn(tag).at(0) ?? 0);
    if (tag.kind !== TAGS.buffer) continue;
    const encoding = requireEncoding(tag, file);
    const count = tag.data.length / encoding.bytes / channels.length;
    if (!Number.isInteger(count)) throw damaged(file, "a block of samples does not fit the number of channels");
    const first = next + skipped * count;
    buffers.push({ view: viewOf(tag.data), encoding, first, count });
    [next, skipped] = [first + count, 0];
  }
  if (buffers.length === 0) throw damaged(file, "it holds no samples");

  const origin = buffers[0].first / rate;
  const events = readFifAnnotations(root, info).map((event) => ({ ...event, time: event.time - origin }));
  const spans = buffers.map(({ first, count }) => ({ start: first / rate - origin, length: count / rate }));
  const joins = events.filter(({ name }) => name === JOIN).map(({ time }) => time);
  const stretches = joinBlocks(spans, 0.5 / rate).flatMap(({ start, offset, length }) => {
    const cuts = joins.map((time) => Math.round((time - start) * rate));
    const pieces = splitAt(cuts, Math.round(length * rate), rate);
    return pieces.map((piece) => ({ ...piece, start: start + piece.start, offset: offset + piece.offset }));
  });
  const read = (channel: number): Float64Array => {
    const gain = gains[channel].range * gains[channel].calibration;
    return joined(
      buffers.map(({ view, encoding, count }) =>
        decode(
          view,
          layoutOf(channel, { encoding, little: false, channels: channels.length, run: 1, runs: count }),
          gain,
        ),
      ),
    );
  };
  return { format: "FIF", channels, stretches, events, read };
}

/** One file's epochs × channels × points, and the name of each epoch's event. */
function readEpochBlock(block: Block, channels: number, file: string): { tag: Tag; points: number; names: string[] } {
  const tag = findTag(block, TAGS.epochs);
  if (!tag || tag.data.length < 16) throw damaged(file, "it holds no samples");
  // A matrix ends with its sizes, innermost first, and their number.
  const [points, rows, count] = [16, 12, 8].map((back) => viewOf(tag.data).getInt32(tag.data.length - back));
  const bytes = points * rows * count * requireEncoding(tag, file).bytes;
  const events = findBlocks(block, BLOCKS.events).at(0);
  // Each event is a sample, the code before it and its own code.
  const codes = numbersIn(findTag(events, TAGS.events)).filter((_, at) => at % 3 === 2);
  if (rows !== channels || points < 1 || count !== codes.length || bytes !== tag.data.length - 16) {
    throw damaged(file, "its epochs do not fit its channels and events");
  }
  const entries = textIn(findTag(events, TAGS.comment)).split(";");
  const names = new Map(entries.map((entry) => [Number(entry.split(":").at(-1)), entry.replace(/:[^:]*$/, "")]));
  return { tag, points, names: codes.map((code) => names.get(code) || String(code)) };
}

function readEpochs(blocks: Block[], { rate, channels, gains }: FifInfo, file: string): Decoded {
  const parts = blocks.map((block) => readEpochBlock(block, channels.length, file));
  const [{ points }] = parts;
  if (parts.some((part) => part.points !== points)) throw damaged(file, "its parts hold epochs of different lengths");
  const first = numbersIn(findTag(blocks[0], TAGS.first)).at(0) ?? 0;
  const named = parts.flatMap(({ names }, part) => {
    const facts = readMetadata(blocks[part], names.length, file);
    return names.map((name, at) => ({ name, facts: facts.at(at) }));
  });
  const read = (channel: number): Float64Array =>
    joined(
      parts.map(({ tag, names }) => {
        const encoding = requireEncoding(tag, file);
        const turns = { encoding, little: false, channels: channels.length, run: points, runs: names.length };
        return decode(viewOf(tag.data), layoutOf(channel, turns), gains[channel].calibration);
      }),
    );
  return { format: "FIF epochs", channels, read, ...asEpochs(named, points, first, rate) };
}

export function readFif(source: Opening): Decoded {
  const { name } = source;
  const parts = readParts(source);
  const raw = parts.flatMap((part) => findBlocks(part, BLOCKS.raw, BLOCKS.continuous, BLOCKS.shielded));
  const epochs = parts.flatMap((part) => findBlocks(part, BLOCKS.epochs));
  if (raw.length + epochs.length === 0) {
    throw new UserError(
      `${name} holds neither a raw recording nor epochs, or is cut off. Give a raw or an epochs file.`,
    );
  }
  const info = readInfo(parts[0], name);
  return raw.length > 0 ? readRaw(raw, parts[0], info, name) : readEpochs(epochs, info, name);
}
