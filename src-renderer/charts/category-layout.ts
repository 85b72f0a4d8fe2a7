import { shortened } from "../logic/format.ts";

/** How the names of bars or boxes are set, so that none is turned, skipped or run into the next. */
export interface CategoryLayout {
  /** The names run down the left side, and the values across. */
  sideways: boolean;
  /** A name's lines. */
  labels: string[][];
  height: number;
}

const VALUE_AXIS = 60;
const GAP = 8;
const LONGEST_NAME = 36;
const LETTER = 6;
/** Past this, a row for each would fill screens. The chart stays upright, and names only some. */
const MOST_ROWS = 64;

/** Two lines, split at the space nearest the middle. */
function halves(name: string): string[] {
  const spaces = [...name.matchAll(/ /g)].map(({ index }) => index);
  const [cut] = spaces.sort((a, b) => Math.abs(a - name.length / 2) - Math.abs(b - name.length / 2));
  return cut === undefined ? [name] : [name.slice(0, cut), name.slice(cut + 1)];
}

/** `row` is the height that one category needs when sideways. */
export function categoryLayout(
  names: string[],
  { width, height, row }: { width: number; height: number; row: number },
  measure: (text: string) => number,
): CategoryLayout {
  const room = (width - VALUE_AXIS) / names.length - GAP;
  const lines = names.map((name) => (measure(name) <= room ? [name] : halves(name)));
  if (lines.flat().every((line) => measure(line) <= room)) return { sideways: false, labels: lines, height };

  // Chart.js gives an axis half of the width at most.
  const most = Math.min(LONGEST_NAME, Math.floor((width / 2 - 30) / LETTER));
  const labels = names.map((name) => [shortened(name, most)]);
  if (names.length > MOST_ROWS || names.every((name) => /^\d+$/.test(name))) return { sideways: false, labels, height };
  return { sideways: true, labels, height: Math.max(height, VALUE_AXIS + row * names.length) };
}
