import type { SampleEntry } from "../../../src-main/api/types.ts";

/** The test part first, and in each part the classes by turns, so that every page shows them all. */
export function evidenceOrder(samples: SampleEntry[]): number[] {
  const seen = new Map<string, number>();
  const ranked = samples.map(({ index, label, test }) => {
    const turn = seen.get(`${test} ${label}`) ?? 0;
    seen.set(`${test} ${label}`, turn + 1);
    return { index, test, turn };
  });
  return ranked.sort((a, b) => Number(b.test) - Number(a.test) || a.turn - b.turn).map(({ index }) => index);
}
