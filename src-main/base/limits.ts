import { UserError } from "../../native-workers/base/errors.ts";

/** Bounds on what is read or planned. Each is checked before the memory or time is spent. docs/formats.md lists them. */
export const LIMITS = {
  values: { most: 1_000_000_000, what: "values in a dataset or an array" },
  sampleValues: { most: 4_000_000, what: "values in one sample" },
  rowCharacters: { most: 100_000_000, what: "characters in a row of text" },
  declaredColumns: { most: 100_000, what: "columns in an ARFF or LIBSVM file" },
  classes: { most: 200, what: "classes" },
  items: { most: 5_000_000, what: "cells, fields and strings in a file of arrays" },
  sheetCells: { most: 20_000_000, what: "cells in a workbook" },
  workbookBytes: { most: 500_000_000, what: "bytes unpacked from a workbook" },
  nesting: { most: 32, what: "levels of nesting" },
  files: { most: 1_000_000, what: "files in a folder or an archive" },
  unpackedBytes: { most: 8 * 2 ** 30, what: "bytes unpacked from one file" },
  imageSide: { most: 30_000, what: "pixels along an image's side" },
  imagePixels: { most: 150_000_000, what: "pixels in an image" },
  channels: { most: 4096, what: "channels in a recording" },
  events: { most: 2_000_000, what: "events or sliding windows in a recording" },
  streamSamples: { most: 100_000_000, what: "samples in a stream of an XDF file" },
  headerBytes: { most: 20_000_000, what: "bytes in the header of such a stream" },
  uploadBytes: { most: 8 * 2 ** 30, what: "bytes in an upload" },
  timeWindows: { most: 500, what: "windows in a study over time" },
  tasks: { most: 200_000, what: "tasks in a study" },
} as const;

export function checkLimit(name: keyof typeof LIMITS, amount: number, subject: string, cure: string): void {
  const { most, what } = LIMITS[name];
  if (amount <= most) return;
  const [needed, limit] = [amount, most].map((number) => number.toLocaleString("en"));
  throw new UserError(`${subject}: the limit is ${limit} ${what}, and this has ${needed}. ${cure}`, "limit");
}
