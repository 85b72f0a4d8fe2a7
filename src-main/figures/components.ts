import { cross, sum } from "d3-array";
import type { Component, Explanation } from "../../native-workers/learning/types.ts";
import { curve } from "../base/numbers.ts";
import { prose } from "../base/words.ts";
import { axisTicks, lengthOf, otherSide, type MatrixAxes, type Side } from "./axes.ts";
import { electrodeFigure, strongestChannels } from "./electrodes.ts";
import { categoryColour } from "./palette.ts";
import { courseFigure, type Heading, headingsIn, panelOf } from "./parts.ts";
import { channelFigure } from "./scalp.ts";
import type { Figure, LineFigure, PanelFigure } from "./types.ts";
import { type ClassPair, weightsFigure } from "./weights.ts";

const MOST_COMPONENTS = 4;
/** Of ‖W‖². A weaker component is mostly noise, and would invite reading. */
const LEAST_SHARE = 0.02;
const CURVES_REMARK = "The curves are of the training trials, so they overstate how far the classes differ.";

const VIEWS = [
  {
    id: "patterns",
    title: "Patterns",
    label: "Pattern (a.u.)",
    caption: "Where each component shows in the signal (Haufe et al. 2014). Read these to locate a source.",
    factors: ({ leftPattern, rightPattern }: Component) => ({ rows: leftPattern, columns: rightPattern }),
  },
  {
    id: "filters",
    title: "Filters",
    label: "Weight (a.u.)",
    caption: "The weights that extract each component. They also cancel noise, so they do not locate a source.",
    factors: ({ left, right }: Component) => ({ rows: left, columns: right }),
  },
];

/** The strongest components, each named with its share of ‖W‖². */
export function leading({ components, singularValues }: Explanation): { component: Component; title: string }[] {
  const total = sum(singularValues, (value) => value ** 2);
  return components
    .filter(({ strength }, position) => strength ** 2 > (position === 0 ? 0 : LEAST_SHARE * total))
    .slice(0, MOST_COMPONENTS)
    .map((component, position) => ({
      component,
      title: `Component ${position + 1} (${Math.round((100 * component.strength ** 2) / total)}% of W)`,
    }));
}

export const part = headingsIn("components");

/** A component's rank-one term of W, row by row. */
export function termOf({ strength, sign, left, right }: Component): number[] {
  return cross(left, right, (row, column) => sign * strength * row * column);
}

/** Each rank-one term of W as a heat map. */
export function componentFigures(explanation: Explanation, axes: MatrixAxes): PanelFigure[] {
  const figures = leading(explanation).map(({ component, title }, position) =>
    weightsFigure(part(`component-${position + 1}`, title), termOf(component), axes),
  );
  const heading = part("components", "Rank-one components", "The strongest row-by-column patterns that add up to W.");
  return figures.length > 0 ? [panelOf(heading, figures)] : [];
}

/** In dB above the weakest point, since a filter's gain is arbitrary. */
function spectrumFigures({ spectra }: Component, heading: Heading, pair: ClassPair): LineFigure[] {
  if (!spectra) return [];
  const floor = Math.min(...spectra.negative, ...spectra.positive);
  const series = (["negative", "positive"] as const).map((side, position) => {
    const levels = spectra[side].map((level) => level - floor);
    return { name: pair[side], colour: categoryColour(position), points: curve(spectra.frequencies, levels) };
  });
  return [{ ...heading, kind: "line", x: { label: "Frequency (Hz)" }, y: { label: "Relative power (dB)" }, series }];
}

/**
 * Each component on the head, beside its time course or spectrum, as pattern and as filter. A covariance has channels
 * on both sides, so there a pattern stands beside the spectrum of its source, and a filter alone.
 */
export function scalpPanels(explanation: Explanation, axes: MatrixAxes, side: Side, pair: ClassPair): Figure[] {
  const { profile } = explanation;
  const along = otherSide(side);
  const covariance = axes[along] === axes[side];
  const names = axisTicks(axes[side], lengthOf(axes, side));
  const axis = profile?.axis ?? axes[along];
  const shown = leading(explanation);
  if (shown.length === 0) return [];
  const reading =
    covariance || profile?.power ? "A map's sign is arbitrary." : `Map times curve is positive for ${pair.positive}.`;
  const panels = VIEWS.map(({ id, title: view, label, caption, factors }): PanelFigure => {
    const figures = shown.flatMap(({ component, title }, position): PanelFigure["figures"] => {
      const { [side]: spatial, [along]: course } = factors(component);
      const stronger = covariance ? `, stronger in ${component.sign > 0 ? pair.positive : pair.negative}` : "";
      const heading = part(`${id}-${position + 1}-channels`, title + stronger);
      const map = channelFigure(heading, axes[side], spatial, label);
      if (covariance) {
        const beside = part(`${id}-${position + 1}-spectrum`, `Component ${position + 1}: spectrum by class`);
        return [map, ...(id === "patterns" ? spectrumFigures(component, beside, pair) : [])];
      }
      const name = `Component ${position + 1}`;
      const beside = part(`${id}-${position + 1}-course`, `${name} over ${axis.label.toLowerCase()}`);
      const ratio = profile?.power && id === "patterns" && `Power, ${pair.positive} over ${pair.negative} (dB)`;
      return [map, courseFigure(beside, axis, course, { name, label: ratio || label, markers: profile?.power })];
    });
    const overstates = (covariance || (profile && id === "patterns")) && figures.some(({ kind }) => kind === "line");
    const where = shown.map(
      ({ component }, at) => `${at + 1} at ${strongestChannels(names, factors(component)[side])}`,
    );
    const strongest = id === "patterns" ? `Strongest: component ${where.join("; ")}.` : "";
    const remarks = prose([strongest, caption, reading, overstates && CURVES_REMARK, figures[0]?.caption]);
    const heading = part(id, `${view}: ${pair.positive} against ${pair.negative}`, remarks);
    const bare = figures.map((figure) => ({ ...figure, caption: "" }));
    return panelOf(heading, bare);
  });
  const components = shown.map(({ component }) => component);
  return [...panels, electrodeFigure(components, names, side)];
}
