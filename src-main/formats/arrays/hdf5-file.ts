/** Opens a file with the HDF5 library, keeps the library to that file, and turns its complaints into one refusal. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as hdf5 from "h5wasm/node";
import { UserError } from "../../../native-workers/base/errors.ts";
import { damaged, onDisk } from "../bytes/disk.ts";
import { type InputFile, nameOf } from "../bytes/files.ts";

const STANDARD_ERROR = 2;
/** O_DIRECTORY, as Emscripten numbers it. */
const OPEN_FOLDER = 0o200000;

/** `read` should call `check` before it trusts what the library gave, since the library carries on after an error. */
export async function withHdf5<Result>(
  file: InputFile,
  read: (root: hdf5.File, check: () => void) => Result,
): Promise<Result> {
  const { FS } = await hdf5.ready;
  const { open, write } = FS;
  const name = nameOf(file);
  const unpacked = file.onDisk ? null : file.read();
  const folder = mkdtempSync(join(tmpdir(), "hlsmm-"));
  const path = unpacked ? join(folder, "unpacked.h5") : file.path;
  const broken = (): UserError => damaged(name, "its HDF5 structure cannot be followed");
  const strayed = new UserError(`${name} keeps data in other files, which are never opened. Save all in this one.`);
  let refusal: UserError | undefined;

  // HDF5 follows links, virtual datasets and external storage to any path, and no setting forbids all three.
  FS.open = (wanted, ...rest) => {
    if (wanted === path) return open(wanted, ...rest);
    // Where it cannot make sense of a file, it looks through a folder for a plug-in that can.
    refusal ??= Number(rest[0]) & OPEN_FOLDER ? broken() : strayed;
    return open(join(folder, "absent", "absent"), ...rest);
  };
  // It prints its errors. Its other choice, to throw them through its C code, leaves it unfit for the next file.
  FS.write = (stream, bytes, offset, length, ...rest) => {
    if ((stream as { fd?: number }).fd !== STANDARD_ERROR) return write(stream, bytes, offset, length, ...rest);
    refusal ??= broken();
    return length;
  };
  function check(): void {
    if (refusal) throw refusal;
  }

  try {
    if (unpacked) onDisk(path, () => writeFileSync(path, unpacked));
    const root = new hdf5.File(path, "r");
    try {
      check();
      const result = read(root, check);
      check();
      return result;
    } finally {
      root.close();
    }
  } catch (error) {
    // The library's JavaScript refuses with a plain Error or a string. Any other kind, unprovoked, is our own fault.
    const isOurs = [UserError, TypeError, RangeError].some((Kind) => error instanceof Kind);
    throw refusal ?? (isOurs ? error : broken());
  } finally {
    Object.assign(FS, { open, write });
    rmSync(folder, { recursive: true, force: true });
  }
}
