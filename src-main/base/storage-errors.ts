import { mkdirSync } from "node:fs";
import { UserError } from "../../native-workers/base/errors.ts";

const FULL = "the disk is full. Free some space and try again";
const READ_ONLY = "it may not be written to. Check its permissions, or choose another place";

/** By the code of the system's or SQLite's error; SQLite's extended codes add a suffix. */
const CAUSES: [RegExp, string][] = [
  [/^(ENOSPC|EDQUOT|SQLITE_FULL|SQLITE_IOERR_SHMSIZE)$/, FULL],
  [/^EFBIG$/, "the file would be larger than this disk allows. Choose another place"],
  [/^(EACCES|EPERM|EROFS|SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM)/, READ_ONLY],
  [/^ENOENT$/, "its folder does not exist. Create the folder, or choose another place"],
  [/^(ENOTDIR|EEXIST)$/, "a file stands where a folder should be. Choose another place"],
  [/^EISDIR$/, "it is a folder. Give the name of a file"],
  [/^ENAMETOOLONG$/, "the name is too long. Choose a shorter one"],
  [/^(EIO|SQLITE_IOERR)/, "the disk refused a read or a write. Check that it is attached and not full"],
  [/^EBUSY$/, "another program, such as Excel, has it open. Close it there, or choose another name"],
  [/^(SQLITE_BUSY|SQLITE_LOCKED)/, "another program is holding it. Try again when that has finished"],
  [/^SQLITE_(CORRUPT|NOTADB)/, "its database is damaged. Restore a backup, or choose another workspace"],
];

export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Puts a disk's or SQLite's error into words, after `failed` ("Cannot write x.csv"). Other errors pass unchanged. */
export function explainStorage(error: unknown, failed: string): unknown {
  const cause = CAUSES.find(([pattern]) => pattern.test(codeOf(error)));
  return cause ? new UserError(`${failed}: ${cause[1]}.`, "storage") : error;
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainStorage(error, `Cannot make the folder ${folder}`);
  }
}
