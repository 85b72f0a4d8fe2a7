/** `npm run calibrate -- [RUNS] [WORD]`: how often the verdict errs on simulated data, as the table in docs/statistics.md. */
import { percent } from "../src-main/base/words.ts";
import { type Design, EFFECT_DESIGNS, NULL_DESIGNS, type Rates, ratesOf } from "./calibration/designs.ts";

const MOST_CLAIMED = 0.05;
const LEAST_COVERED = 0.92;
const LEAST_FOUND = 0.8;

const [runs = "1000", word = ""] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(runs)) throw new Error(`The number of runs must be a whole number above 0, not "${runs}".`);
const chosen = (designs: Design[]): Design[] => designs.filter(({ name }) => name.includes(word));
const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const cell = (rates?: Rates): string => (rates ? `${percent(rates.claimed)}, ${percent(rates.covered)}` : "");

row("No effect", "`train`: claims, covers", "`study`: claims, covers");
row("---", "---", "---");
for (const design of chosen(NULL_DESIGNS)) {
  const all = [design.train && (await ratesOf(design.train, Number(runs))), await ratesOf(design.study, Number(runs))];
  row(design.name, ...all.map(cell));
  if (all.some((rates) => rates && (rates.claimed > MOST_CLAIMED || rates.covered < LEAST_COVERED)))
    process.exitCode = 1;
}
console.log();
for (const design of chosen(EFFECT_DESIGNS)) {
  const { claimed } = await ratesOf(design.study, Number(runs));
  console.log(`${design.name}: the effect is found in ${percent(claimed)} of studies.`);
  if (claimed < LEAST_FOUND) process.exitCode = 1;
}
