/** Whether a steady drift within the classes, carried on, accounts for the difference between them. */
import { deviation, mean, rollup, sum } from "d3-array";
import type { LabelledData } from "../types.ts";
import { valuesByColumn } from "./columns.ts";

/** The drift must explain this share of the difference, and be this many standard errors from none. */
const EXPLAINS = { share: 0.5, errors: 4 };

/** Each value as its class's mean, and as what is left of it. */
function byClass(values: number[], labels: Int32Array): { between: number[]; within: number[] } {
  const meanOf = (members: number[]): number => mean(members, (at) => values[at]) ?? 0;
  const means = rollup(values.keys(), meanOf, (at) => labels[at]);
  const centre = mean(values) ?? 0;
  const between = values.map((_, at) => (means.get(labels[at]) ?? 0) - centre);
  return { between, within: values.map((value, at) => value - centre - between[at]) };
}

const product = (first: number[], second: number[]): number => sum(first, (value, at) => value * second[at]);

/** For classes that follow each other in the file. It sees a drift that is too slight to show in any one column. */
export function driftExplainsClasses(data: LabelledData): boolean {
  const { looked, labels, columns } = valuesByColumn(data);
  const time = byClass([...looked], labels);
  // Each sample's place along the direction in which the classes move with time.
  const places = new Array<number>(looked.length).fill(0);
  for (const { values } of columns) {
    const weight = product(values, time.between) / (deviation(values) ?? 0) ** 2;
    if (Number.isFinite(weight)) values.forEach((value, at) => (places[at] += weight * value));
  }
  const place = byClass(places, labels);
  const [between, within] = (["between", "within"] as const).map(
    (part) => product(place[part], time[part]) / product(time[part], time[part]),
  );
  const scatter = deviation(place.within, (value, at) => value - within * time.within[at]) ?? 0;
  const error = scatter / Math.sqrt(product(time.within, time.within));
  return within > Math.max(EXPLAINS.share * between, EXPLAINS.errors * error);
}
