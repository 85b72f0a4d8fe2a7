import { least, range, sort, sum } from "d3-array";
import { rounded } from "../base/numbers.ts";
import type { LabelledData } from "../data/types.ts";
import { classMoments, effectSizes } from "./class-moments.ts";
import { namedBars } from "./parts.ts";
import type { BarFigure } from "./types.ts";

const MOST_COLUMNS = 12;

/**
 * Whether a table's row looks like its own class or like the one that it leans to most, column by column, so that its
 * label can be judged by eye. None where no column tells the classes apart.
 */
export function leaningFigure(
  data: LabelledData,
  features: string[],
  sample: Float64Array,
  label: number,
): BarFigure | undefined {
  const own = classMoments(data, label);
  const rivals = range(data.classes.length)
    .filter((other) => other !== label)
    .map((other) => {
      const moments = classMoments(data, other);
      const effects = effectSizes(own, moments);
      const columns = features
        .map((name, entry) => {
          const [from, to, size] = [own.mean[entry], moments.mean[entry], Math.abs(effects[entry])];
          return { name, size, lean: (size * (sample[entry] - (from + to) / 2)) / (to - from) };
        })
        .filter(({ lean }) => Number.isFinite(lean));
      return { name: data.classes[other], columns };
    });
  // Σ size · lean is the log odds of the rival, were the columns normal and independent.
  const rival = least(rivals, ({ columns }) => -sum(columns, ({ size, lean }) => size * lean));
  if (!rival?.columns.length) return undefined;
  const shown = sort(rival.columns, ({ size }) => -size).slice(0, MOST_COLUMNS);
  const title = `Like ${data.classes[label]}, or like ${rival.name}?`;
  const caption = `In the columns where the two classes differ most, a bar above zero is nearer the mean of ${rival.name}; below, of ${data.classes[label]}.`;
  const y = { label: `Toward ${rival.name} (standard deviations)` };
  const bars = shown.map(({ name, lean }): [string, number] => [name, rounded(lean)]);
  const heading = { id: "leaning", section: "data", title, caption } as const;
  return namedBars(heading, "Column of the table", y, bars, `Toward ${rival.name}`);
}
