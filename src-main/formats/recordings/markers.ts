/** Events from a series that has a value for every sample: a marker column, or a column of states. */
import { sum } from "d3-array";
import type { ReadOptions } from "../../data/read-options.ts";
import { timeOfSample } from "./stretches.ts";
import type { RecordedEvent, Stretch } from "./types.ts";

export interface Column {
  /** Empty where the file has no header. */
  name: string;
  /** By sample; NaN for text and for what is missing. */
  values: Float64Array;
  /** The cells that hold text, by sample. Several markers on one sample are joined by line breaks. */
  texts: Map<number, string>;
}

/** Samples that follow each other and have the same cell. */
export interface Run {
  first: number;
  count: number;
  name: string;
}

export const MARKER_NAME = /marker|^(trig|event|stim|sti ?\d|annotation)/i;
export const LABEL_NAME =
  /^(label|class|condition|cue|target|code|y|(eye|sleep|mental)?[ _]?(state|stage|detection))s?$/i;
/** A marker column is in use in at most this share of the rows. */
export const SPARSE = 0.1;
/** Samples. A state lasts at least this long on average. */
const SHORTEST_STATE = 16;

/** All runs of cells that are not empty. */
function runsIn({ values, texts }: Column): Run[] {
  const runs: Run[] = [];
  let previous: number | string = "";
  for (let sample = 0; sample < values.length; sample++) {
    const cell = Number.isNaN(values[sample]) ? (texts.get(sample) ?? "") : values[sample];
    if (cell !== "" && cell === previous) runs[runs.length - 1].count++;
    else if (cell !== "") runs.push({ first: sample, count: 1, name: String(cell) });
    previous = cell;
  }
  return runs;
}

function samplesIn(runs: Run[]): number {
  return sum(runs, ({ count }) => count);
}

/** One that is held over several rows counts once. Zero is none, or −1 where that fills the column. */
export function markersIn(column: Column): Run[] {
  const runs = runsIn(column);
  const negative = samplesIn(runs.filter(({ name }) => name === "-1"));
  const idle = negative > (1 - SPARSE) * column.values.length ? "-1" : "0";
  // OpenViBE joins the codes that fall on one sample by colons.
  const namesIn = (cell: string): string[] => cell.split(/^\d+(:\d+)+$/.test(cell) ? ":" : "\n");
  return runs.flatMap((run) => (run.name === idle ? [] : namesIn(run.name).map((name) => ({ ...run, name }))));
}

/** Whether the column is empty or zero but for a few separate codes or words. */
export function holdsPulses(column: Column): boolean {
  const marked = column.values.filter(Boolean);
  const isSparse = marked.length + column.texts.size <= SPARSE * column.values.length;
  return isSparse && marked.every(Number.isInteger) && markersIn(column).length > 1;
}

/**
 * The runs of a column that gives nearly every sample a state, of which 0 may be one; else null. Where 0 stands between
 * any two of several other codes, those are cues that were held, unless the user keeps 0 as a class.
 */
export function statesIn(column: Column, { classes, step }: ReadOptions): Run[] | null {
  const runs = runsIn(column);
  const { length } = column.values;
  if (samplesIn(runs) < (1 - SPARSE) * length || runs.length * SHORTEST_STATE > length) return null;
  if (classes?.includes("0")) return runs;
  if (MARKER_NAME.test(column.name) && step === undefined) return null;
  const marked = runs.filter(({ name }) => name !== "0");
  if (marked.length > 0 && samplesIn(marked) < marked.length * SHORTEST_STATE) return null;
  if (marked.length === 0) return MARKER_NAME.test(column.name) ? null : runs;
  const areApart = marked.every(({ first, count }, at) => marked.at(at + 1)?.first !== first + count);
  return areApart && new Set(marked.map(({ name }) => name)).size > 1 ? null : runs;
}

/** States last. A marker has a duration only for a window that is to slide along it. */
export function eventsIn(column: Column, stretches: Stretch[], rate: number, options: ReadOptions): RecordedEvent[] {
  const states = statesIn(column, options);
  return (states ?? markersIn(column)).map(({ first, count, name }) => {
    const time = timeOfSample(stretches, first, rate);
    if (!states && options.step === undefined) return { name, time };
    const duration = timeOfSample(stretches, first + count - 1, rate) + 1 / rate - time;
    return { name, time, duration, lasting: states !== null };
  });
}
