import { readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { type ByteRange, bytesInMemory, bytesOnDisk, chunksOfRange, chunksOnDisk, onDisk, viewOf } from "./disk.ts";
import { damagedPacking, inflateChunks, inflateHead, inflateToSize } from "./inflate.ts";
import { listZip } from "./zip.ts";

/** One file among those that the user named, found by walking folders and archives. */
export interface InputFile {
  /** Its path on disk; for a member of an archive, the archive's path followed by the member's. */
  path: string;
  /** Its path from the folder or archive that the user named, that one's own name first. */
  parts: string[];
  size: number;
  /** Whether `path` leads to these very bytes, neither in an archive nor compressed. */
  onDisk?: boolean;
  /** The first `length` bytes, or all. */
  read(length?: number): Uint8Array;
  /** All of it, piece by piece, where that takes less memory than `read`. A piece lasts until the next is read. */
  chunks?(): Iterable<Uint8Array>;
  /** Any part of it, where it is not compressed. */
  slice?(offset: number, length: number): Uint8Array;
}

/** What systems, editors and authors leave among data. */
const JUNK = /^(\.|~\$|__MACOSX$|__pycache__$|@eaDir$|Thumbs\.db$|desktop\.ini$|Icon\r$)/i;
const NOTES = /^(read_?me|licen[cs]e|copying|changes|changelog|citation)(\.(txt|md|rst|html?|pdf|cff))?$/i;
/** Made on first use, since that takes as long as much of a command's start. */
let collator: Intl.Collator | undefined;

function naturally(first: string, second: string): number {
  return (collator ??= new Intl.Collator("en", { numeric: true })).compare(first, second);
}

/**
 * The files that `paths` name, in that order. Folders and zips are walked in natural order (2 before 10), without
 * their junk. A gzipped file appears unpacked, with no `.gz` in its `parts`; its `size` is what it claims.
 */
export function listFiles(paths: string[]): InputFile[] {
  const files: InputFile[] = [];
  const seen = new Set<string>();

  function visit(path: string, parts: string[]): void {
    const status = onDisk(path, () => statSync(path, { throwIfNoEntry: parts.length === 1 }));
    if (!status) return;
    if (status.isDirectory()) {
      // A link may lead back to a folder above.
      const real = onDisk(path, () => realpathSync(path));
      if (seen.has(real)) return;
      seen.add(real);
      checkLimit("nesting", parts.length, path, "Move the files into fewer folders.");
      const names = onDisk(path, () => readdirSync(path)).filter((name) => !isJunk(name));
      for (const name of names.sort(naturally)) visit(join(path, name), [...parts, name]);
      seen.delete(real);
    } else if (status.isFile()) {
      const range = bytesOnDisk(path, status.size);
      const found = /\.zip$/i.test(path) ? membersOf(range, path, parts) : [fileOf(range, path, parts, true)];
      for (const file of found) files.push(file);
      checkLimit("files", files.length, parts[0], "Name fewer files.");
    } else if (parts.length === 1) {
      throw new UserError(`${path} is a pipe or a device, not a file. Save its content to a file first.`);
    }
  }

  for (const path of new Set(paths.map((given) => resolve(given)))) visit(path, [basename(path)]);
  return files;
}

/** Bytes in memory as a file, read as one of that name on disk would be. Reading an array may change them. */
export function memoryFile(name: string, bytes: Uint8Array): InputFile {
  return fileOf(bytesInMemory(bytes), name, name.split("/"), false);
}

/** The file's own name, without its folders. */
export function nameOf(file: InputFile): string {
  return file.parts[file.parts.length - 1];
}

/** In lower case, without the dot; empty where there is none. */
export function extensionOf(file: InputFile): string {
  return /\.([^.]+)$/.exec(nameOf(file))?.[1].toLowerCase() ?? "";
}

export function stemOf(file: InputFile): string {
  return nameOf(file).replace(/(?<=.)\.[^.]+$/, "");
}

/** For each file, the shortest ending of its path that tells all of them apart. */
export function distinctNames(files: InputFile[]): string[] {
  const steps = files.map((file) => file.path.split(/[/\\]/).slice(0, -1).concat(nameOf(file)));
  const deepest = steps.reduce((most, parts) => Math.max(most, parts.length), 1);
  for (let depth = 1; ; depth++) {
    const names = steps.map((parts) => parts.slice(-depth).join("/"));
    if (depth === deepest || new Set(names).size === names.length) return names;
  }
}

export function chunksOf(file: InputFile): Iterable<Uint8Array> {
  return file.chunks?.() ?? chunksOfRange(bytesInMemory(file.read()));
}

/** A compressed file is unpacked whole; any other stays on disk. */
export function rangeOf(file: InputFile): ByteRange {
  return file.slice ? { size: file.size, slice: file.slice } : bytesInMemory(file.read());
}

/** Whether the file's first bytes are these Latin-1 characters. */
export function startsWith(file: InputFile, signature: string): boolean {
  return Buffer.from(file.read(signature.length)).toString("latin1") === signature;
}

function isJunk(name: string): boolean {
  return JUNK.test(name) || NOTES.test(name);
}

function fileOf(range: ByteRange, path: string, parts: string[], isOnDisk: boolean): InputFile {
  const file: InputFile = {
    path,
    parts,
    size: range.size,
    onDisk: isOnDisk,
    read: (length = range.size) => range.slice(0, length),
    chunks: () => (isOnDisk ? chunksOnDisk(path, range.size) : chunksOfRange(range)),
    slice: range.slice,
  };
  return /\.gz$/i.test(path) ? gunzipped(file, range) : file;
}

function gunzipped(file: InputFile, range: ByteRange): InputFile {
  const parts = [...file.parts.slice(0, -1), nameOf(file).slice(0, -".gz".length)];
  // Browsers unpack some downloads and keep the name.
  if (range.size < 4 || !startsWith(file, "\x1f\x8b")) return { ...file, parts };
  const packed = { name: nameOf(file), codec: "gzip", range } as const;
  const claimed = viewOf(range.slice(range.size - 4, 4)).getUint32(0, true);

  function readAll(): Uint8Array {
    const asClaimed = inflateToSize(packed, claimed);
    if (asClaimed) return asClaimed;
    // The claim covers only the last of several joined streams, and wraps at 4 GiB.
    let size = 0;
    for (const chunk of inflateChunks(packed)) size += chunk.length;
    const bytes = inflateToSize(packed, size);
    if (!bytes) throw damagedPacking(packed.name);
    return bytes;
  }

  return {
    path: file.path,
    parts,
    size: claimed,
    read: (length) => (length === undefined ? readAll() : inflateHead(packed, length)),
    chunks: () => inflateChunks(packed),
  };
}

function membersOf(archive: ByteRange, path: string, parts: string[]): InputFile[] {
  const members = listZip(archive, basename(path)).flatMap((member) => {
    // Dropping the steps that lead upwards keeps every member's path inside the archive's.
    const steps = member.name.split(/[/\\]/).filter((step) => !["", ".", ".."].includes(step));
    if (steps.length === 0 || steps.some(isJunk)) return [];
    checkLimit("nesting", steps.length, `${basename(path)}/${steps[0]}`, "Move the files into fewer folders.");
    const { size, read, chunks } = member;
    const file = { path: join(path, ...steps), parts: [...parts, ...steps], size, read, chunks };
    return [/\.gz$/i.test(member.name) ? gunzipped(file, bytesWhenRead(file)) : file];
  });
  return members.sort((a, b) => {
    const differing = a.parts.findIndex((part, depth) => part !== b.parts[depth]);
    return differing < 0 ? a.parts.length - b.parts.length : naturally(a.parts[differing], b.parts[differing] ?? "");
  });
}

function bytesWhenRead(file: InputFile): ByteRange {
  let bytes: Uint8Array | undefined;
  return { size: file.size, slice: (offset, length) => (bytes ??= file.read()).subarray(offset, offset + length) };
}
