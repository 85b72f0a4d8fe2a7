import { labelKey } from "./labels.ts";
import type { DataSummary, Typo } from "./types.ts";

/** A class of more samples than this was meant. */
const RARE = 2;
/** Beyond this length, a name may hold two slips. */
const SHORT = 7;

/** The fewest letters to add, drop, change or swap with a neighbour (the optimal string alignment distance). */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = previous[j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, changed, isSwap ? twoBack[j - 2] + 1 : Infinity);
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length];
}

/** Infinite unless one name is a near miss of the other. "s1" and "s2", or "M" and "B", differ on purpose. */
function slipsBetween(first: string, second: string): number {
  const [a, b] = [labelKey(first), labelKey(second)];
  const longer = Math.max(a.length, b.length);
  const most = longer > SHORT ? 2 : longer > 2 ? 1 : 0;
  const unnumbered = (text: string): string => text.replace(/-?\d+(\.\d+)?/g, "0");
  if (Math.abs(a.length - b.length) > most || unnumbered(a) === unnumbered(b)) return Infinity;
  const slips = editDistance(a, b);
  return slips <= most ? slips : Infinity;
}

/** The classes of one or two samples whose names nearly match a larger class's. */
export function findTypos(classes: DataSummary["classes"]): Typo[] {
  const common = classes.filter(({ count }) => count > RARE).sort((a, b) => b.count - a.count);
  return classes
    .filter(({ count }) => count <= RARE)
    .flatMap(({ name, count }) => {
      const slips = common.map((other) => slipsBetween(name, other.name));
      const fewest = Math.min(...slips);
      return Number.isFinite(fewest) ? { name, count, meant: common[slips.indexOf(fewest)].name } : [];
    });
}
