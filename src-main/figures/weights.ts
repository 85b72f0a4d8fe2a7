import { sort } from "d3-array";
import type { FeatureMap } from "../../native-workers/features/types.ts";
import { featureAxes, featureShape } from "../../native-workers/learning/index.ts";
import type { Explanation } from "../../native-workers/learning/types.ts";
import { rounded } from "../base/numbers.ts";
import type { Preparation } from "../data/types.ts";
import type { MatrixAxes } from "./axes.ts";
import { matrixFigure } from "./matrix.ts";
import { divergingScale } from "./palette.ts";
import { type Heading, namedBars } from "./parts.ts";
import type { BarFigure, HeatFigure } from "./types.ts";

const MOST_SINGULAR_VALUES = 20;
/** Relative to the first: a smaller singular value is rounding error. */
const NEGLIGIBLE = 1e-6;
const SHOWN_ZEROS = 3;
const MOST_FEATURES = 20;
export const WEIGHT_LABEL = "Weight (per scaled unit)";

/** The names of the classes that a negative and a positive score stand for. */
export interface ClassPair {
  negative: string;
  positive: string;
}

/** The axes of W: those of the samples, after the feature map. */
export function weightAxes(preparation: Preparation, map: FeatureMap): MatrixAxes {
  const mapped = featureAxes(preparation.shape, map);
  const rows = mapped.rows ?? preparation.rows;
  const columns = mapped.columns === "rows" ? rows : (mapped.columns ?? preparation.columns);
  const picture = preparation.hints.kind === "image" && map.id === "raw";
  return { shape: featureShape(preparation.shape, map), rows, columns, picture };
}

export function weightsFigure(heading: Heading, W: ArrayLike<number>, axes: MatrixAxes): HeatFigure {
  return matrixFigure(heading, W, axes, (values) => divergingScale(WEIGHT_LABEL, values));
}

/** The columns of a table whose values are furthest from zero, by name. */
export function featureFigure(heading: Heading, names: string[], values: ArrayLike<number>, label: string): BarFigure {
  const features = names
    .map((name, entry): [string, number] => [name, values[entry]])
    .filter(([, value]) => !isNaN(value));
  const largest = sort(features, ([, value]) => -Math.abs(value)).slice(0, MOST_FEATURES);
  const bars = largest.map(([name, value]): [string, number] => [name, rounded(value)]);
  return namedBars(heading, "Column of the table", { label }, bars);
}

export function singularValueFigure({ singularValues }: Explanation, colour: string): BarFigure {
  const rank = singularValues.filter((value) => value > NEGLIGIBLE * singularValues[0]).length;
  const shown = singularValues.subarray(0, Math.min(MOST_SINGULAR_VALUES, rank + SHOWN_ZEROS));
  const values = Array.from(shown, (value, position) => (position < rank ? rounded(value) : 0));
  return {
    kind: "bar",
    id: "singular-values",
    section: "weights",
    title: "Singular values of W",
    caption: "The strength of each rank-one component. A few tall bars mean that a few patterns decide.",
    x: { label: "Component (number)", quantity: true },
    y: { label: "Singular value (per scaled unit)", min: 0 },
    categories: values.map((_, position) => String(position + 1)),
    series: [{ name: "Singular value", colour, values }],
  };
}
