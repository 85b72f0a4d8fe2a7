import { UserError } from "../../../native-workers/base/errors.ts";
import { type InputFile, nameOf, rangeOf } from "../bytes/files.ts";
import { octaveFormat } from "./mat-values.ts";
import { mat4Header, readMat4 } from "./mat4.ts";
import { MAT_HEADER_BYTES, readMat5 } from "./mat5.ts";
import type { Variables } from "./values.ts";

export const HDF5_SIGNATURE = "\x89HDF\r\n\x1a\n";

/** The variables of a MAT file of any version, told apart by content. */
export async function readMat(file: InputFile): Promise<{ format: string; variables: Variables }> {
  const name = nameOf(file);
  const head = file.read(MAT_HEADER_BYTES);
  const text = Buffer.from(head).toString("latin1");
  // The header ends in the version and the letters MI, both in the writer's byte order.
  const ending = text.slice(MAT_HEADER_BYTES - 4);
  if (["\0\x02IM", "\x02\0MI"].includes(ending) || text.startsWith(HDF5_SIGNATURE)) {
    const { readHdf5 } = await import("./mat73.ts");
    return { format: text.startsWith(HDF5_SIGNATURE) ? "HDF5" : "MAT 7.3", variables: await readHdf5(file) };
  }
  if (["\0\x01IM", "\x01\0MI"].includes(ending)) {
    const { compressed, variables } = readMat5(rangeOf(file), name);
    return { format: compressed ? "MAT 7" : "MAT 5", variables };
  }
  if (mat4Header(head)) return { format: "MAT 4", variables: readMat4(rangeOf(file), name) };
  if (/^(# Created by Octave|# name:|Octave-1-)/.test(text)) {
    throw octaveFormat(name);
  }
  throw new UserError(`${name} is no MAT file, or its start is damaged or cut off. In MATLAB, save it again with -v7.`);
}
