import { UserError } from "../../native-workers/base/errors.ts";
import { readSample } from "../../native-workers/base/samples.ts";
import type { LabelledData, Preparation } from "../data/types.ts";
import { channelSide, lengthOf, withUnit, type MatrixAxes } from "./axes.ts";
import { averagesPanel, type ChannelLayout, type ClassMoments, part, powerFigure, trialChart } from "./channel-data.ts";
import { classMoments, effectSizes } from "./class-moments.ts";
import { leaningFigure } from "./leaning.ts";
import { matrixFigure } from "./matrix.ts";
import { CATEGORY_COUNT, categoryColour, divergingScale, sequentialScale } from "./palette.ts";
import { panelOf } from "./parts.ts";
import { timeFrequencyPanel } from "./time-frequency.ts";
import type { ColourScale, Figure, PanelFigure } from "./types.ts";
import { featureFigure } from "./weights.ts";

/** Hz. A pass band that starts here or above has lost the evoked response. */
const LOWEST_RHYTHM = 4;
const RHYTHM_REMARK = "Rhythms cancel in an average, so expect little here.";

function holdsRhythms({ hints: { features, band } }: Preparation): boolean {
  return features === "covariance" || features === "spectrum" || (band?.[0] ?? 0) >= LOWEST_RHYTHM;
}

function sampleAxes({ shape, rows, columns, hints }: Preparation): MatrixAxes {
  return { shape, rows, columns, picture: hints.kind === "image" };
}

function valueLabel({ hints, unit }: Preparation): string {
  const name = { image: "Brightness", recording: "Amplitude", table: "Value", array: "Value" }[hints.kind];
  return withUnit(name, unit ?? "as in the file");
}

function channelLayout(preparation: Preparation): ChannelLayout | undefined {
  const axes = sampleAxes(preparation);
  const side = channelSide(axes);
  return side && { axes, side, label: valueLabel(preparation) };
}

function valueScale(preparation: Preparation, values: (number | null)[]): ColourScale {
  const label = valueLabel(preparation);
  if (preparation.hints.kind === "image") return sequentialScale(label, values, "grey");
  const signed = values.some((value) => (value ?? 0) < 0) && values.some((value) => (value ?? 0) > 0);
  return signed ? divergingScale(label, values) : sequentialScale(label, values, "viridis");
}

function meansPanel(preparation: Preparation, classes: ClassMoments[]): PanelFigure {
  const maps = classes.map(({ name, samples, mean }, position) => {
    const heading = part(`class-mean-${position + 1}`, `${name} (${samples} samples)`);
    return matrixFigure(heading, mean, sampleAxes(preparation), (values) => valueScale(preparation, values));
  });
  const values = maps.flatMap((map) => map.values);
  const colours = valueScale(preparation, values);
  const figures = maps.map((map) => ({ ...map, colours }));
  return panelOf(part("class-means", "Class means", "The average sample of each class, on one colour scale."), figures);
}

/** A table's columns each have their own unit, so they are compared in standard deviations. */
function differenceFigures(preparation: Preparation, [first, second]: ClassMoments[]): Figure[] {
  const { table, unit } = preparation;
  const difference = table ? effectSizes(first, second) : second.mean.map((mean, entry) => mean - first.mean[entry]);
  const label = withUnit("Difference", table ? "standard deviations" : (unit ?? "as in the file"));
  const caption = `Above zero, ${second.name} is higher on average; below, ${first.name}.`;
  const heading = part("class-difference", `Difference of the means: ${second.name} less ${first.name}`, caption);
  const map = matrixFigure(heading, difference, sampleAxes(preparation), (values) => divergingScale(label, values));
  const byName = { ...heading, id: "feature-differences", title: "Columns that differ most" };
  return table ? [featureFigure(byName, table.features, difference, label), map] : [map];
}

/** Two classes, by position, side by side. */
export function datasetFigures(data: LabelledData, pair: [number, number] = [0, 1]): Figure[] {
  const classes = pair.map((label): ClassMoments => {
    const name = data.classes[label];
    if (name === undefined) throw new UserError(`The dataset has only ${data.classes.length} classes.`, "not-found");
    return { ...classMoments(data, label), name, colour: categoryColour(label === pair[0] ? 0 : 1) };
  });
  const layout = channelLayout(data.preparation);
  const [panel, differences] = [meansPanel(data.preparation, classes), differenceFigures(data.preparation, classes)];
  // A table's raw means mostly show which columns have the largest units.
  const means = data.preparation.table ? [...differences, panel] : [panel, ...differences];
  if (!layout) return means;
  const [averages, power] = [averagesPanel(layout, classes), powerFigure(layout, classes)];
  const rhythms = [power, timeFrequencyPanel(data, layout, pair) ?? []].flat();
  if (!holdsRhythms(data.preparation)) return [averages, ...means, ...rhythms];
  const faint = [averages, ...means].map((figure) => ({ ...figure, caption: `${figure.caption} ${RHYTHM_REMARK}` }));
  return [...rhythms, ...faint];
}

/** A trial of a few channels is drawn as lines; anything else as a heat map or a picture. A table's row also gets its leaning. */
export function sampleFigure(data: LabelledData, index: number): Figure {
  const { samples, names, classes, labels, preparation } = data;
  if (labels[index] === undefined) throw new UserError(`The dataset has only ${samples.count} samples.`, "not-found");
  const sample = readSample(samples, index);
  const caption = `A sample of class ${classes[labels[index]]}, as it was imported.`;
  const heading = part(`sample-${index}`, names[index], caption);
  const layout = channelLayout(preparation);
  if (layout && lengthOf(layout.axes, layout.side) <= CATEGORY_COUNT)
    return { ...heading, ...trialChart(sample, layout) };
  const map = matrixFigure(heading, sample, sampleAxes(preparation), (values) => valueScale(preparation, values));
  const leaning = preparation.table && leaningFigure(data, preparation.table.features, sample, labels[index]);
  if (!leaning) return map;
  return panelOf({ ...heading, caption: `${caption} ${leaning.caption}` }, [leaning, { ...map, title: "Its values" }]);
}
