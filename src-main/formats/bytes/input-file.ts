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
