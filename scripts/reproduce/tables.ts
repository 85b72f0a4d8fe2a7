import { greatest, mean } from "d3-array";
import { methodById } from "../../native-workers/solvers/methods.ts";
import type { Noise, StudyResult } from "../../src-main/api/types.ts";
import { listed } from "../../src-main/base/words.ts";
import { cells, NO_VALUE, withBestInBold } from "../../src-main/export/document/tables.ts";
import type { Cell, Table } from "../../src-main/export/document/types.ts";
import { noiseKey } from "../../src-main/figures/study-view.ts";
import type { Measured } from "./protocol.ts";
import { NOISE_LEVELS, PAPER_METHODS, PUBLISHED, type PaperNoise } from "./published.ts";

/** One line of a table: accuracies (%) in the order of the paper's methods. Ours are NaN where every fit failed. */
export interface Row {
  names: string[];
  ours: number[];
  published: number[];
}

const OTHER_DATA = " (other data)";
const OURS = PAPER_METHODS.indexOf("hl-smm");
const LABELS = PAPER_METHODS.map((id) => methodById(id).label);

/** In per cent, one for each split or draw. */
export function accuracies(results: StudyResult[], method: string, noise: Noise | null = null): number[] {
  return results
    .filter((result) => result.method === method && noiseKey(result.noise) === noiseKey(noise))
    .flatMap(({ folds }) => folds.map((fold) => 100 * fold.accuracy));
}

/** Rounded as printed, so that what the tables show as a tie is one. */
function printedMean(values: number[]): number {
  return Number((mean(values) ?? NaN).toFixed(2));
}

export function setTitle({ set }: Measured): string {
  return set.id === "bci" ? set.title + OTHER_DATA : set.title;
}

export function cleanRows(measured: Measured[]): Row[] {
  return measured.map((own) => ({
    names: [setTitle(own)],
    ours: PAPER_METHODS.map((method) => printedMean(accuracies(own.tuned, method))),
    published: PUBLISHED[own.set.id].clean,
  }));
}

export function noiseRows(measured: Measured[], kind: PaperNoise, levels: number[]): Row[] {
  return measured.flatMap((own) =>
    levels.map((level) => ({
      names: [setTitle(own), level.toFixed(2)],
      ours: PAPER_METHODS.map((method) => printedMean(accuracies(own.noisy, method, { kind, level }))),
      published: PUBLISHED[own.set.id][kind][NOISE_LEVELS.indexOf(level)],
    })),
  );
}

/** A method with a gap in its column has no average, which would be over other rows than its rivals'. */
function averageRow(rows: Row[], names: string[]): Row {
  const average = (side: "ours" | "published"): number[] =>
    PAPER_METHODS.map((_, at) =>
      rows.some((row) => isNaN(row[side][at])) ? NaN : printedMean(rows.map((row) => row[side][at])),
    );
  return { names, ours: average("ours"), published: average("published") };
}

/** Over all rows, as in the paper, and over those whose data are the paper's. */
function averageRows(rows: Row[]): Row[] {
  const comparable = rows.filter(({ names }) => !names[0].endsWith(OTHER_DATA));
  const mixed = comparable.length > 0 && comparable.length < rows.length;
  return [averageRow(rows, ["Average"]), ...(mixed ? [averageRow(comparable, ["Average without BCI"])] : [])];
}

function accuracyCell(ours: number, published: number): Cell {
  return { text: isNaN(ours) ? NO_VALUE : ours.toFixed(2), aside: `(${published.toFixed(2)})` };
}

export function accuracyTable(caption: string, header: string[], rows: Row[]): Table {
  return {
    kind: "table",
    caption: `${caption} Ours, with the best of each row in bold, and the published value in brackets. Averages, theirs too, are over the rows shown.`,
    header: [...header, ...LABELS],
    nameColumns: header.length,
    rows: [...rows, ...averageRows(rows)].map(({ names, ours, published }) => [
      ...cells(...header.map((_, at) => names[at] ?? "")),
      ...withBestInBold(ours.map((value, at) => accuracyCell(value, published[at]))),
    ]),
  };
}

export function cleanTable(measured: Measured[]): Table {
  return accuracyTable("Accuracy (%) with no added noise.", ["Data set"], cleanRows(measured));
}

export function gridTable(measured: Measured[]): Table {
  return {
    kind: "table",
    caption:
      "HL-SMM's accuracy (%) with our tuning grid, which follows the data's scale, as in Table 2; with the paper's grid; and with the app's defaults, which add outlier screening and averaging.",
    header: ["Data set", "Our grid", "The paper's grid", "The app's defaults", "Published"],
    nameColumns: 1,
    rows: measured.map((own) => {
      const values = [own.tuned, own.paperGrid, own.defaults].map((results) =>
        printedMean(accuracies(results, "hl-smm")),
      );
      return cells(
        setTitle(own),
        ...[...values, PUBLISHED[own.set.id].clean[OURS]].map((value) => (isNaN(value) ? NO_VALUE : value.toFixed(2))),
      );
    }),
  };
}

/** Who wins a row, in our run and in the paper. */
function standing({ names, ours, published }: Row): string {
  const scored = (at: number): string => `${LABELS[at]} (${ours[at].toFixed(2)})`;
  const rivals = [...LABELS.keys()].filter((at) => at !== OURS && !isNaN(ours[at])).sort((a, b) => ours[b] - ours[a]);
  const [ahead, level] = [rivals.filter((at) => ours[at] > ours[OURS]), rivals.filter((at) => ours[at] === ours[OURS])];
  const paper = `In the paper, ${LABELS[greatest(LABELS.keys(), (at: number) => published[at]) ?? OURS]} leads.`;
  const outcome = (): string => {
    if (isNaN(ours[OURS]) || rivals.length === 0) return "too many fits failed to compare the methods";
    if (ahead.length > 0) return `a baseline wins. ${scored(OURS)} is behind ${listed(ahead.map(scored), 3)}`;
    if (level.length > 0) return `${scored(OURS)} shares the lead with ${listed(level.map((at) => LABELS[at]))}`;
    return `${scored(OURS)} leads, ahead of ${scored(rivals[0])}`;
  };
  return `${names[0]}: ${outcome()}. ${paper}`;
}

/** For each data set, on the mean of its rows, and then over all rows. */
export function standings(rows: Row[]): string[] {
  const titles = [...new Set(rows.map(({ names }) => names[0]))];
  const bySet = titles.map((title) =>
    averageRow(
      rows.filter(({ names }) => names[0] === title),
      [title],
    ),
  );
  return [...bySet, ...(titles.length > 1 ? averageRows(rows) : [])].map(standing);
}
