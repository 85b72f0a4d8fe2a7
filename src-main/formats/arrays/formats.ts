import { UserError } from "../../../native-workers/base/errors.ts";
import { type InputFile, nameOf, rangeOf, stemOf } from "../bytes/files.ts";
import { listZip } from "../bytes/zip.ts";
import { idxType, readIdx } from "./idx.ts";
import { HDF5_SIGNATURE, readMat } from "./mat.ts";
import { NPY_SIGNATURE, readNpy } from "./npy.ts";
import { isUea, readUea } from "./uea.ts";
import type { Variables } from "./values.ts";

export interface ArrayFormat {
  name: string;
  /** Of its files' names. */
  ending: RegExp;
  /** Other kinds of file have that ending too. */
  isOnlyByContent?: boolean;
  /** By the first bytes, as Latin-1. Where this is true, the name does not matter. */
  matches(head: string, file: InputFile): boolean;
  read(file: InputFile, name: string): Variables | Promise<{ format: string; variables: Variables }>;
}

const IDX_NAME = /[-.]idx\d-\w+$|\.idx$/i;
const MAT_NAME = /\.(mat|h5|hdf5)$/i;

function readNpz(file: InputFile, name: string): Variables {
  const members = listZip(rangeOf(file), name).filter((member) => member.name.endsWith(".npy"));
  return new Map(members.map((member) => [member.name.slice(0, -".npy".length), readNpy(member, name)]));
}

export const ARRAY_FORMATS: ArrayFormat[] = [
  {
    name: "MAT, HDF5",
    ending: MAT_NAME,
    matches: (head) => /^MATLAB \d\.\d MAT/.test(head) || head.startsWith(HDF5_SIGNATURE),
    read: readMat,
  },
  {
    name: "NPY",
    ending: /\.npy$/i,
    matches: (head) => head.startsWith(NPY_SIGNATURE),
    read: (file, name) => new Map([[stemOf(file), readNpy(file, name)]]),
  },
  { name: "NPZ", ending: /\.npz$/i, matches: (head, file) => head.startsWith("PK") && !!byName(file), read: readNpz },
  {
    name: "IDX",
    ending: IDX_NAME,
    matches: (head, file) => !!idxType(Buffer.from(head, "latin1")) && !MAT_NAME.test(nameOf(file)),
    read: (file) => new Map([[nameOf(file).replace(IDX_NAME, ""), readIdx(file)]]),
  },
  { name: "UEA .ts", ending: /\.ts$/i, isOnlyByContent: true, matches: (_, file) => isUea(file), read: readUea },
];

function byName(file: InputFile): ArrayFormat | undefined {
  return ARRAY_FORMATS.find(({ ending }) => ending.test(nameOf(file)));
}

function arrayFormatOf(file: InputFile): ArrayFormat | undefined {
  // Looking into every file of a large folder would be slow.
  if (!byName(file) && file.parts.length > 1) return undefined;
  const head = Buffer.from(file.read(16)).toString("latin1");
  // MATLAB's `save -ascii` writes a table of text, whatever the file's name.
  if (/^[-\s]+\d\.\d{7}/.test(head)) return undefined;
  const named = byName(file);
  return ARRAY_FORMATS.find(({ matches }) => matches(head, file)) ?? (named?.isOnlyByContent ? undefined : named);
}

export function isArrayFile(file: InputFile): boolean {
  return arrayFormatOf(file) !== undefined;
}

type Content = { format: string; variables: Variables } | null;

const peeked = new WeakMap<InputFile, Content>();

/** Reads a file to see what it holds. Its next reader gets the same variables, so that a large file is read once. */
export async function peekArrayFile(file: InputFile, name: string): Promise<Content> {
  const content = await readArrayFile(file, name);
  peeked.set(file, content);
  return content;
}

/** Null for a file of no such format. */
export async function readArrayFile(file: InputFile, name: string): Promise<Content> {
  const earlier = peeked.get(file);
  if (earlier && peeked.delete(file)) return earlier;
  if (file.read(1).length === 0) throw new UserError(`${name} is empty. Check that it was saved or copied in full.`);
  const format = arrayFormatOf(file);
  if (!format) return null;
  const content = await format.read(file, name);
  return content instanceof Map ? { format: format.name, variables: content } : content;
}
