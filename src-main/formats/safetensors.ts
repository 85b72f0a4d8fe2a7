/** Hugging Face's format for weights: the header's length in 8 bytes, the header as JSON, then the tensors' bytes. */
import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
import { countOf } from "../../native-workers/base/samples.ts";
import { fromHalf } from "./arrays/elements.ts";
import { viewOf } from "./bytes/disk.ts";

export interface Tensor {
  shape: number[];
  /** Row by row. */
  values: Float32Array;
}

const count = z.int().nonnegative();
const entry = z.object({ dtype: z.string(), shape: z.array(count), data_offsets: z.tuple([count, count]) });
const header = z.object({ __metadata__: z.unknown().optional() }).catchall(entry);

/** By type: the bytes in a value, and how to widen them. */
const FLOATS = new Map<string, [number, (buffer: ArrayBuffer) => Float32Array]>([
  ["F32", [4, (buffer) => new Float32Array(buffer)]],
  ["F16", [2, (buffer) => Float32Array.from(new Uint16Array(buffer), fromHalf)]],
  ["BF16", [2, (buffer) => new Float32Array(Uint32Array.from(new Uint16Array(buffer), (bits) => bits << 16).buffer)]],
]);

/** The tensors of floating-point numbers. Others, such as counters, are left out. */
export function readSafetensors(bytes: Uint8Array, name: string): Map<string, Tensor> {
  const damaged = new UserError(`${name} is not a whole safetensors file. Copy or download it again.`);
  const tensors = new Map<string, Tensor>();
  let start: number;
  let entries: z.infer<typeof header>;
  try {
    start = 8 + Number(viewOf(bytes).getBigUint64(0, true));
    entries = header.parse(JSON.parse(new TextDecoder().decode(bytes.subarray(8, start))));
  } catch {
    throw damaged;
  }
  delete entries.__metadata__;
  let total = start;
  for (const [key, { dtype, shape, data_offsets: offsets }] of Object.entries<z.infer<typeof entry>>(entries)) {
    const type = FLOATS.get(dtype);
    if (!type) continue;
    const own = bytes.subarray(start + offsets[0], start + offsets[1]);
    total += own.length;
    if (own.length !== type[0] * countOf(shape) || total > bytes.length) throw damaged;
    tensors.set(key, { shape, values: type[1](new Uint8Array(own).buffer) });
  }
  return tensors;
}
