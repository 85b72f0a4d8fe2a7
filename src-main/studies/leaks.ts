/** Looks in the values themselves for what would let a model score without knowing the classes. */
import { median } from "d3-array";
import { allocateSamples, sizeOf } from "../../native-workers/base/samples.ts";
import { blockFolds, membersBy } from "../../native-workers/learning/folds.ts";
import { toGrouping } from "../data/labels.ts";
import { type Column, describeColumns } from "../data/leaks/columns.ts";
import { driftExplainsClasses } from "../data/leaks/drift.ts";
import { findTwins, groupedByTwins } from "../data/leaks/twins.ts";
import type { LabelledData } from "../data/types.ts";
import type { Leak } from "./types.ts";
import { areConsecutive, areOneAfterAnother, comeInStretches } from "./units.ts";

/** A leak, and the data as they would be without it. */
export interface Suspicion extends Pick<Leak, "kind" | "columns" | "decisive"> {
  safer: LabelledData;
}

const FEWEST_SAMPLES = 30;
/** Rows follow their neighbours if their columns' median serial correlation is this high. */
const FOLLOWING = 0.35;
/** A column runs with time if its own is this high, and tells of the class if its `mixing` is this low. */
const CLOCK = { serial: 0.7, mixing: 0.7 };
/** A column parts the classes by itself at this `mixing`, and stands alone if every other one is above `others`. */
const GIVEAWAY = { mixing: 0.05, others: 0.25, most: 3 };
/** The names of columns that are no measurements, and the `mixing` at which such a column tells of the class. */
const BOOKKEEPING = {
  names: /counter|batt|timestamp|clock|packet|^(time|id|index|row|seq|sample|count)$/i,
  mixing: 0.5,
};
const PARTS = 5;

const hasBookkeepingName = ({ name }: Column): boolean => BOOKKEEPING.names.test(name ?? "");

function withoutColumns(data: LabelledData, columns: Column[]): LabelledData {
  const { count, shape, values, origin } = data.samples;
  const samples = { ...allocateSamples(count, shape), origin };
  samples.values.set(values);
  for (let start = 0; start < values.length; start += sizeOf(shape))
    for (const { entries } of columns) samples.values.fill(0, start + entries[0], start + entries[1]);
  return { ...data, samples };
}

function columnSuspicion(data: LabelledData, columns: Column[], allFollow: boolean): Suspicion | null {
  const named = columns.filter(({ name }) => name !== null);
  const parting = named.filter(({ mixing }) => mixing <= GIVEAWAY.mixing);
  const inStretches = comeInStretches(data);
  const isClock = ({ serial, mixing }: Column): boolean =>
    inStretches && !allFollow && serial >= CLOCK.serial && mixing <= CLOCK.mixing;
  const bookkeeping = named.filter(
    (column) =>
      isClock(column) ||
      (column.isCode && parting.includes(column)) ||
      (hasBookkeepingName(column) && column.mixing <= BOOKKEEPING.mixing),
  );
  const others = named.filter((column) => !parting.includes(column));
  const alone = parting.length <= GIVEAWAY.most && others.every(({ mixing }) => mixing > GIVEAWAY.others);
  const found = bookkeeping.length > 0 ? bookkeeping : alone ? parting : [];
  if (found.length === 0 || found.length === columns.length) return null;
  const names = found.flatMap(({ name }) => name ?? []);
  return { kind: "column", columns: names, decisive: bookkeeping.length > 0, safer: withoutColumns(data, found) };
}

/** Each class is cut into consecutive parts, and the nth parts of all classes form a group. */
function inParts(data: LabelledData): LabelledData {
  const names = new Array<string>(data.labels.length);
  for (const members of membersBy(Int32Array.from(data.labels.keys()), data.labels).values())
    blockFolds(Int32Array.from(members), PARTS).forEach((part, at) => part.forEach((one) => (names[one] = `${at}`)));
  return { ...data, groups: toGrouping(names) };
}

function orderSuspicion(data: LabelledData, allFollow: boolean): Omit<Suspicion, "columns" | "decisive"> | null {
  if (areConsecutive(data)) return areOneAfterAnother(data) ? { kind: "sequence", safer: inParts(data) } : null;
  const twins = findTwins(data);
  if (twins) return { kind: "twins", safer: groupedByTwins(data, twins) };
  if (areOneAfterAnother(data))
    return allFollow || driftExplainsClasses(data) ? { kind: "sequence", safer: inParts(data) } : null;
  return allFollow ? { kind: "neighbours", safer: { ...data, overlapping: true } } : null;
}

/** For samples that lie in no known groups. Each suspicion's data are rid of the earlier ones' leaks too. */
export function suspectLeaks({ data, shuffled }: { data: LabelledData; shuffled: boolean }): Suspicion[] {
  if (data.samples.count < FEWEST_SAMPLES) return [];
  const columns = describeColumns(data);
  const follow = (some: Column[]): boolean =>
    comeInStretches(data) && (median(some, ({ serial }) => serial) ?? 0) >= FOLLOWING;
  const column = columnSuspicion(data, columns, follow(columns.filter((each) => !hasBookkeepingName(each))));
  const rest = columns.filter(({ name }) => !column?.columns.includes(name ?? ""));
  const order = shuffled ? orderSuspicion(column?.safer ?? data, follow(rest)) : null;
  return [...(column ? [column] : []), ...(order ? [{ ...order, columns: [], decisive: true }] : [])];
}
