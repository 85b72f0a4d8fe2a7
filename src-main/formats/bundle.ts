/**
 * The container behind model files and run archives: a zip of JSON and NPY files. docs/model-file.md describes it.
 * Typed arrays anywhere in the content are joined into one NPY file for each element type.
 */
import { createHash } from "node:crypto";
import { zipSync } from "fflate";
import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
import { bytesOf, npyHeader } from "./arrays/npy-header.ts";
import { bytesInMemory } from "./bytes/disk.ts";
import { listZip } from "./bytes/zip.ts";

export interface BundleFormat {
  id: string;
  /** The newest that this program writes and reads. */
  version: number;
  /** "a model file" */
  noun: string;
}

const ARRAYS = [
  { name: "float64", npy: "<f8", Type: Float64Array },
  { name: "float32", npy: "<f4", Type: Float32Array },
  { name: "int32", npy: "<i4", Type: Int32Array },
  { name: "uint8", npy: "|u1", Type: Uint8Array },
] as const;
const CONTENT = "content.json";
const MANIFEST = "manifest.json";
const PARTS = [CONTENT, ...ARRAYS.map(({ name }) => `${name}.npy`)];

const manifestSchema = z.object({ format: z.string(), version: z.int(), sha256: z.string().optional() });
const referenceSchema = z.object({ $array: z.string(), start: z.int().min(0), length: z.int().min(0) });

function digest(files: Record<string, Uint8Array | undefined>): string {
  const hash = createHash("sha256");
  for (const name of PARTS) hash.update(files[name] ?? "");
  return hash.digest("hex");
}

export function packBundle(format: BundleFormat, content: unknown): Uint8Array {
  const joined = ARRAYS.map((kind) => ({ ...kind, parts: [] as Uint8Array[], length: 0 }));
  const json = JSON.stringify(content, function (this: Record<string, unknown>, key: string, value: unknown) {
    // `this[key]` is the value before a Buffer's own toJSON has rewritten it.
    const array = this[key];
    if (!ArrayBuffer.isView(array)) return value;
    const kind = joined.find(({ Type }) => array instanceof Type);
    if (!kind) throw new Error(`A ${array.constructor.name} cannot be stored.`);
    const reference = { $array: kind.name, start: kind.length, length: array.byteLength / kind.Type.BYTES_PER_ELEMENT };
    kind.parts.push(bytesOf(array));
    kind.length += reference.length;
    return reference;
  });
  const files: Record<string, Uint8Array> = { [CONTENT]: Buffer.from(json) };
  for (const { name, npy, parts, length } of joined) {
    if (parts.length > 0) files[`${name}.npy`] = Buffer.concat([npyHeader(npy, [length]), ...parts]);
  }
  const manifest = { format: format.id, version: format.version, sha256: digest(files) };
  return zipSync({ [MANIFEST]: Buffer.from(JSON.stringify(manifest)), ...files }, { level: 0, mtime: "2000-01-01" });
}

function unzip(bytes: Uint8Array, name: string): Record<string, Uint8Array | undefined> {
  const members = listZip(bytesInMemory(bytes), name).filter((member) => [MANIFEST, ...PARTS].includes(member.name));
  return Object.fromEntries(members.map((member) => [member.name, member.read()]));
}

/** For JSON.parse. Each stored value belongs to one array, so references cannot claim more than the file holds. */
function arrayReviver(files: Record<string, Uint8Array | undefined>): (key: string, value: unknown) => unknown {
  let unclaimed = Object.values(files).reduce((bytes, file) => bytes + (file?.length ?? 0), 0);
  return (_, value) => {
    if (typeof value !== "object" || value === null || !("$array" in value)) return value;
    const { $array, start, length } = referenceSchema.parse(value);
    const kind = ARRAYS.find(({ name }) => name === $array);
    const file = kind && files[`${$array}.npy`];
    if (!file) throw new Error("an array is missing");
    const size = kind.Type.BYTES_PER_ELEMENT;
    const first = 10 + file[8] + 256 * file[9];
    if (!Buffer.from(file.subarray(10, first)).includes(`'${kind.npy}'`))
      throw new Error(`${$array}.npy holds another type`);
    const from = first + start * size;
    unclaimed -= length * size;
    if (from + length * size > file.length || unclaimed < 0) throw new Error(`${$array}.npy is cut short`);
    const array = new kind.Type(length);
    bytesOf(array).set(file.subarray(from, from + length * size));
    return array;
  };
}

function parseJson(part: string, bytes: Uint8Array | undefined, reviver?: Parameters<typeof JSON.parse>[1]): unknown {
  if (!bytes) throw new Error(`it has no ${part}`);
  try {
    return JSON.parse(new TextDecoder().decode(bytes), reviver);
  } catch (error) {
    throw error instanceof SyntaxError || error instanceof RangeError ? new Error(`${part} cannot be read`) : error;
  }
}

/** `name` is what messages call the file. */
export function unpackBundle<Content>(
  format: BundleFormat,
  bytes: Uint8Array,
  name: string,
  schema: z.ZodType<Content> = z.custom<Content>(),
): Content {
  try {
    if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw new Error("it does not start as one does");
    const files = unzip(bytes, name);
    const manifest = manifestSchema.parse(parseJson(MANIFEST, files[MANIFEST]));
    if (manifest.format !== format.id)
      throw new UserError(`${name} is not ${format.noun}. Check that it is the right file.`);
    if (manifest.version > format.version) {
      throw new UserError(
        `${name} was written by a newer HL-SMM Studio (format ${manifest.version}; this one reads up to ${format.version}). Update the app to open it.`,
      );
    }
    if (manifest.sha256 !== digest(files)) throw new Error("its checksum does not match");
    return schema.parse(parseJson(CONTENT, files[CONTENT], arrayReviver(files)));
  } catch (error) {
    if (error instanceof UserError) throw error;
    const issue = error instanceof z.ZodError ? error.issues[0] : null;
    const cause = issue ? [issue.path.join("."), issue.message].filter(Boolean).join(": ") : (error as Error).message;
    throw new UserError(`${name} is damaged, or is not ${format.noun} (${cause}). Copy or export it again.`);
  }
}
