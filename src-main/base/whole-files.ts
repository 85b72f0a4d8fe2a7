import * as fs from "node:fs";
import { createHash, randomBytes } from "node:crypto";
import { dirname, join } from "node:path";
import { UserError } from "../../native-workers/base/errors.ts";
import { renameOver } from "./file-system.ts";
import { codeOf, explainStorage } from "./storage-errors.ts";

export type Content = string | Uint8Array | Iterable<Uint8Array>;

function writeParts(path: string, content: Content, flush: boolean): void {
  const parts = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  const file = fs.openSync(path, "w");
  try {
    for (const part of parts) fs.writeFileSync(file, part);
    if (flush) fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

export function temporaryName(): string {
  return `.hlsmm-${randomBytes(6).toString("hex")}.part`;
}

/** Writes a new file in `folder`, through to the disk, and returns its path. Leaves nothing behind if that fails. */
export function writeTemporary(folder: string, content: Content, name: string = temporaryName()): string {
  const path = join(folder, name);
  try {
    writeParts(path, content, true);
    return path;
  } catch (error) {
    if (fs.existsSync(path)) fs.rmSync(path);
    throw error;
  }
}

/** Replaces a file all at once: a failure or a kill on the way leaves the old one whole. */
export function writeWhole(path: string, content: Content, partName?: string): void {
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A pipe or a device, such as /dev/stdout, must not be renamed over.
    if (old && !old.isFile()) return writeParts(path, content, false);
    if (old) fs.accessSync(path, fs.constants.W_OK);
    const target = old ? fs.realpathSync(path) : path;
    const temporary = writeTemporary(dirname(target), content, partName);
    try {
      if (old) fs.chmodSync(temporary, old.mode);
      renameOver(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  } catch (error) {
    throw explainStorage(error, `Cannot write ${path}`);
  }
}

/** Removes what `writeWhole` had written when its thread was stopped. */
export function discardPart(path: string, partName: string): void {
  const part = join(dirname(fs.existsSync(path) ? fs.realpathSync(path) : path), partName);
  if (fs.existsSync(part)) fs.rmSync(part);
}

/** Reads a whole file that the user named, with a plain message where that fails. */
export function readWhole(path: string): Uint8Array {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${READ_CAUSES.get(codeOf(error)) ?? String(error)}.`);
  }
}

const READ_CAUSES = new Map([
  ["ENOENT", "there is no such file. Check the path"],
  ["EISDIR", "it is a folder. Give the name of a file"],
  ["EACCES", "you may not read it. Check its permissions"],
  ["EBUSY", "another program has it open. Close it there"],
  ["ERR_FS_FILE_TOO_LARGE", "it is larger than the limit of 2 GiB. Check that it is the right file"],
]);

/** SHA-256, in hexadecimal. */
export async function hashOfFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of fs.createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}
