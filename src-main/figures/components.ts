import { sum } from "d3-array";
import type { Component, Explanation } from "../../native-workers/learning/types.ts";
import { curve } from "../base/numbers.ts";
import { axisScale, axisPositions, axisTicks, lengthOf, otherSide, type MatrixAxes, type Side } from "./axes.ts";
import { electrodeFigure, strongestChannels } from "./electrodes.ts";
import { matrixFigure, type Heading } from "./matrix.ts";
import { categoryColour, divergingScale } from "./palette.ts";
import { channelFigure } from "./scalp.ts";
import type { Figure, LineFigure, PanelFigure } from "./types.ts";
import { WEIGHT_LABEL, type ClassPair } from "./weights.ts";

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

function part(id: string, title: string, caption = ""): Heading {
  return { id, title, caption, section: "components" };
}

/** Each rank-one term of W as a heat map. */
export function componentFigures(explanation: Explanation, axes: MatrixAxes): PanelFigure[] {
  const figures = leading(explanation).map(({ component: { strength, left, right, sign }, title }, position) => {
    const term = Array.from(left).flatMap((row) => Array.from(right, (column) => sign * strength * row * column));
    const heading = part(`component-${position + 1}`, title);
    return matrixFigure(heading, term, axes, (values) => divergingScale(WEIGHT_LABEL, values));
  });
  const heading = part("components", "Rank-one components", "The strongest row-by-column patterns that add up to W.");
  return figures.length > 0 ? [{ ...heading, kind: "panel", columns: Math.min(2, figures.length), figures }] : [];
}

/** In dB above the weakest point, since a filter's gain is arbitrary. */
function spectrumFigures({ spectra }: Component, heading: Heading, pair: ClassPair): LineFigure[] {
  if (!spectra) return [];
  const floor = Math.min(...spectra.negative, ...spectra.positive);
  const series = (["negative", "positive"] as const).map((side, position) => ({
    name: pair[side],
    colour: categoryColour(position),
    points: curve(
      spectra.frequencies,
      spectra[side].map((level) => level - floor),
    ),
  }));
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
      const points = curve(axisPositions(axis, course.length), course);
      return [
        map,
        {
          ...part(`${id}-${position + 1}-course`, `Component ${position + 1} over ${axis.label.toLowerCase()}`),
          kind: "line",
          x: axisScale(axis),
          y: {
            label: profile?.power && id === "patterns" ? `Power, ${pair.positive} over ${pair.negative} (dB)` : label,
          },
          series: [{ name: `Component ${position + 1}`, colour: categoryColour(0), points, markers: profile?.power }],
        },
      ];
    });
    const overstates = (covariance || (profile && id === "patterns")) && figures.some(({ kind }) => kind === "line");
    const where = shown.map(
      ({ component }, at) => `${at + 1} at ${strongestChannels(names, factors(component)[side])}`,
    );
    const strongest = id === "patterns" ? `Strongest: component ${where.join("; ")}.` : "";
    const remarks = [strongest, caption, reading, overstates && CURVES_REMARK, figures[0]?.caption]
      .filter(Boolean)
      .join(" ");
    const heading = part(id, `${view}: ${pair.positive} against ${pair.negative}`, remarks);
    const bare = figures.map((figure) => ({ ...figure, caption: "" }));
    return { ...heading, kind: "panel", columns: Math.min(2, figures.length), figures: bare };
  });
  return shown.length > 0
    ? [
        ...panels,
        electrodeFigure(
          shown.map(({ component }) => component),
          names,
          side,
        ),
      ]
    : [];
}
