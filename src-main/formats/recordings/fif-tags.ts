/** The container of a FIF file: big-endian tags, some of which open and close nested blocks. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { damaged, viewOf } from "../bytes/disk.ts";
import { decodeHeaderText } from "../bytes/text.ts";
import { decode, ENCODINGS, type Encoding } from "./binary.ts";

export interface Tag {
  kind: number;
  type: number;
  data: Uint8Array;
}

export interface Block {
  kind: number;
  tags: Tag[];
  blocks: Block[];
}

const [FILE_ID, BLOCK_START, BLOCK_END] = [100, 104, 105];
const TAG_HEADER = 16;
const TYPES = new Map<number, Encoding>([
  [2, ENCODINGS.int16],
  [3, ENCODINGS.int32],
  [4, ENCODINGS.float32],
  [5, ENCODINGS.float64],
  [16, ENCODINGS.int16],
]);

/** The file as a tree, and whether it ends before its blocks do. */
export function readTree(bytes: Uint8Array, file: string): { root: Block; cutShort: boolean } {
  const view = viewOf(bytes);
  if (bytes.length < TAG_HEADER || view.getInt32(0) !== FILE_ID) {
    throw new UserError(`${file} does not begin as a FIF file does. Save the recording again.`);
  }
  const open: Block[] = [{ kind: 0, tags: [], blocks: [] }];
  for (let at = 0; at + TAG_HEADER <= bytes.length;) {
    const [kind, type, size, next] = [0, 4, 8, 12].map((field) => view.getInt32(at + field));
    const end = at + TAG_HEADER + size;
    if (size < 0 || (next > 0 && next < end)) throw damaged(file, `the tag at byte ${at} points backward`);
    if (end > bytes.length) break;
    const block = open[open.length - 1];
    if (kind === BLOCK_START && size >= 4) {
      const inner = { kind: view.getInt32(at + TAG_HEADER), tags: [], blocks: [] };
      block.blocks.push(inner);
      checkLimit("nesting", open.push(inner), file, "Save the recording again.");
    } else if (kind === BLOCK_END && open.length > 1) open.pop();
    else block.tags.push({ kind, type, data: bytes.subarray(at + TAG_HEADER, end) });
    if (next < 0) break;
    at = next > 0 ? next : end;
  }
  return { root: open[0], cutShort: open.length > 1 };
}

/** The blocks of these kinds, at any depth. */
export function findBlocks(within: Block, ...kinds: number[]): Block[] {
  return within.blocks.flatMap((block) => (kinds.includes(block.kind) ? [block] : findBlocks(block, ...kinds)));
}

export function findTag(block: Block | undefined, kind: number): Tag | undefined {
  return block?.tags.find((tag) => tag.kind === kind);
}

/** The high half of a type says whether the tag is a matrix. */
export function encodingOf(tag: Tag): Encoding | undefined {
  return TYPES.get(tag.type & 0xffff);
}

/** Empty where the tag is missing or holds no numbers. */
export function numbersIn(tag: Tag | undefined): number[] {
  const encoding = tag && encodingOf(tag);
  if (!encoding) return [];
  const run = Math.floor(tag.data.length / encoding.bytes);
  return [...decode(viewOf(tag.data), { encoding, little: false, start: 0, run, runs: 1, stride: 0 })];
}

export function textIn(tag: Tag | undefined): string {
  return tag ? decodeHeaderText(tag.data) : "";
}

/** A list of names, joined by colons. */
export function nameListIn(tag: Tag | undefined): string[] {
  return textIn(tag)
    .split(":")
    .map((name) => name.replaceAll("{COLON}", ":"));
}
