/** Tables of noise in the designs that fool a classifier. The classes differ only by `effect`. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../native-workers/base/random.ts";
import { scratch } from "./scratch.ts";

export type Row = Record<string, string | number>;

export const times = <Value>(count: number, make: (at: number) => Value) =>
  Array.from({ length: count }, (_, at) => make(at));
const named = (values: number[]) => Object.fromEntries(values.map((value, at) => [`x${at}`, value.toFixed(4)]));
const CLASSES = ["ill", "well"];

export function writeRows(name: string, rows: Row[]) {
  const path = join(scratch(), `${name}.csv`);
  writeFileSync(path, [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join()).join("\n"));
  return path;
}

/** Each patient has one class, and rows that scatter about a centre of their own. */
export function patients(count: number, { each = 10, noise = 0.2, effect = 0, seed = 1 } = {}): Row[] {
  const random = new Random(seed);
  return times(count, (patient) => {
    const centre = times(12, () => random.normal() + effect * (patient % 2));
    return times(each, () => ({
      ...named(centre.map((value) => value + noise * random.normal())),
      patient: `p${patient}`,
      label: CLASSES[patient % 2],
    }));
  }).flat();
}

/** Rows in time order. Each value keeps `memory` of its last; the class changes every `stretch` rows. */
export function series(count: number, { stretch = 1, memory = 0, effect = 0, seed = 1 } = {}): Row[] {
  const random = new Random(seed);
  let values = times(12, () => 0);
  return times(count, (row) => {
    const label = Math.floor(row / stretch) % 2;
    values = values.map((value) => memory * value + random.normal());
    return { ...named(values.map((value) => value + effect * label)), label: CLASSES[label] };
  });
}

export const without = (column: string, rows: Row[]): Row[] =>
  rows.map((row) => Object.fromEntries(Object.entries(row).filter(([key]) => key !== column)));
