/** Which column of a text recording holds the markers, and which the signal. */
import { tally } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { describeChannel, isHousekeepingName, MICROVOLTS, unitNamed } from "./channels.ts";
import type { Columns } from "./csv-columns.ts";
import { holdsDates } from "./csv-time.ts";
import { BARE_LAYOUTS, type BareLayout, findHeadset } from "./headsets.ts";
import { type Column, holdsPulses, LABEL_NAME, MARKER_NAME, markersIn, statesIn } from "./markers.ts";
import type { Channel } from "./types.ts";

/** A column of more codes than this is not taken for states unless its name says so. */
const MOST_STATES = 12;

function countSteps({ values }: Column, step: number): number {
  let count = 0;
  for (let at = 1; at < values.length; at++) if (values[at] === values[at - 1] + step) count++;
  return count;
}

/** It may wrap around. */
function isCounter(column: Column): boolean {
  return column.values.every(Number.isInteger) && countSteps(column, 1) > 0.9 * column.values.length;
}

function fitsLayout({ columns: names, width, preamble }: BareLayout, columns: Column[], above: string): boolean {
  const [least, most] = width;
  if (columns.length < least || columns.length > most || preamble?.test(above) === false) return false;
  return columns.every((column, at) => {
    if (names[at] === "Timestamp") return holdsDates(column);
    if (names[at] === "Counter") return isCounter(column);
    // Some boards count in twos, or give two samples one number.
    return names[at] !== "Package" || column.values.every(Number.isInteger);
  });
}

/** The header's names or, where there are none, those of a known layout that fits. */
export function namesOfColumns({ columns, preamble }: Columns): string[] {
  const own = columns.map(({ name }) => name);
  if (own.some(Boolean)) return own;
  // pandas puts the rows' numbers first.
  for (const shift of columns[0].values[0] === 0 && isCounter(columns[0]) ? [0, 1] : [0]) {
    const layout = BARE_LAYOUTS.find((each) => fitsLayout(each, columns.slice(shift), preamble));
    if (layout) return own.map((_, at) => layout.columns[at - shift] ?? `Other column ${at + 1}`);
  }
  return own;
}

/** With no name to go by: a few whole codes or words, each of which lasts. */
function holdsStates(column: Column, options: ReadOptions): boolean {
  if (!column.values.every((value) => Number.isInteger(value) || Number.isNaN(value))) return false;
  const kinds = new Set(statesIn(column, options)?.map(({ name }) => name)).size;
  return kinds > 1 && kinds <= MOST_STATES;
}

/** `names` are those of `namesOfColumns`. */
export function guessMarkerColumn(columns: Column[], names: string[], options: ReadOptions): Column | undefined {
  const headset = findHeadset(names);
  const called = (fits: (name: string) => boolean): Column[] => columns.filter((_, at) => fits(names[at]));
  const known =
    headset?.markers?.flatMap((marker) => called((name) => name.toLowerCase() === marker.toLowerCase())) ?? [];
  const named = [...known, ...called((name) => MARKER_NAME.test(name))];
  const counts = named.map((column) => [...tally(markersIn(column).map(({ name }) => name)).values()]);
  // A column of serial numbers has no code twice.
  const withClasses = named.find((_, at) => counts[at].filter((count) => count > 1).length > 1);
  const labelled = called((name) => LABEL_NAME.test(name) && name.length > 1);
  const others = called((name) => !isHousekeepingName(name) && headset?.eeg.test(name) !== true);
  const unexplained = others.filter((column) => describeChannel(names[columns.indexOf(column)], "", 1).type === "EEG");
  return (
    withClasses ??
    labelled.find((column) => markersIn(column).length > 0 && named.every((_, at) => counts[at].length === 0)) ??
    named.find((_, at) => counts[at].length > 0) ??
    named.at(0) ??
    labelled.at(0) ??
    others.findLast(holdsPulses) ??
    unexplained.findLast((column) => holdsStates(column, options))
  );
}

/** A header may give the unit after the name: C3 (mV), C3 [uV]. */
export function describeColumn(column: Column, rate: number): Channel {
  const { name, values } = column;
  const [, label, unit = ""] = /^(.{1,99}?) ?[[(]([^\])]+)[\])]$/.exec(name) ?? [];
  const channel =
    unitNamed(unit).unit === MICROVOLTS ? describeChannel(label, unit, rate) : describeChannel(name, MICROVOLTS, rate);
  const isCode = channel.type === "trigger" || MARKER_NAME.test(name) || (LABEL_NAME.test(name) && name.length > 1);
  // With no name to go by, a constant is taken for an unused input.
  const isUnused = name === "" && countSteps(column, 0) === values.length - 1;
  return isCode || isCounter(column) || isUnused ? { ...channel, type: "other" } : channel;
}
