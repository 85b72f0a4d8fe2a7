/** Each person's pattern in a per-person study, and the group's. */
import { greatest } from "d3-array";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { percent } from "../base/words.ts";
import type { Pattern, StudyResult } from "../studies/types.ts";
import { countedUnits } from "../studies/wording.ts";
import { axisTicks, channelSide, type MatrixAxes, otherSide } from "./axes.ts";
import { strongestChannels } from "./electrodes.ts";
import { matrixFigure } from "./matrix.ts";
import { divergingScale } from "./palette.ts";
import { courseFigure, headingsIn, panelOf } from "./parts.ts";
import { channelFigure } from "./scalp.ts";
import type { PanelFigure } from "./types.ts";
import type { ClassPair } from "./weights.ts";

const LABEL = "Pattern (a.u.)";
/** People in one panel, so that it still fits a page. */
const PANEL_SIZE = 6;

const part = headingsIn("weights");

/** A scalp map, beside its course over time or frequency where it has one; without channels, a matrix. */
function patternFigures(pattern: Pattern, axes: MatrixAxes, id: string, title: string): PanelFigure["figures"] {
  const side = channelSide(axes);
  if (!side) {
    const values = pattern.rows.flatMap((row) => pattern.columns.map((column) => row * column));
    const shaped = { ...axes, shape: [pattern.rows.length, pattern.columns.length] } satisfies MatrixAxes;
    return [matrixFigure(part(id, title), values, shaped, (shown) => divergingScale(LABEL, shown))];
  }
  const [spatial, course] = [pattern[side], pattern[otherSide(side)]];
  const map = { ...channelFigure(part(id, title), axes[side], spatial, LABEL), caption: "" };
  if (course.length === 1) return [map];
  const axis = pattern.axis ?? axes[otherSide(side)];
  const beside = part(`${id}-course`, `${title}, over ${axis.label.toLowerCase()}`);
  return [map, courseFigure(beside, axis, course, { name: title, label: LABEL })];
}

function reading({ power, columns }: Pattern, axes: MatrixAxes, { negative, positive }: ClassPair): string {
  const what = power ? "more power" : "a higher value";
  const where = channelSide(axes) && columns.length > 1 ? "Where the curve is above zero, red" : "Red";
  return `${where} means ${what} in ${positive}, and blue in ${negative}.`;
}

/** Of the best result that has patterns. `axesOf` gives the axes of a method's weights. */
export function peopleFigures(
  results: StudyResult[],
  axesOf: (method: string) => MatrixAxes,
  pair: ClassPair,
): PanelFigure[] {
  const explained = results.filter(({ meanPattern }) => meanPattern);
  const result = greatest(explained, ({ balancedAccuracy }) => balancedAccuracy ?? 0);
  if (!result?.meanPattern) return [];
  const { meanPattern, method, dataset } = result;
  const axes = axesOf(method);
  const people = result.subjects.flatMap(({ pattern, ...person }) => (pattern ? [{ ...person, pattern }] : []));
  const subject = `${methodById(method).label} on ${dataset}, ${pair.positive} against ${pair.negative}`;
  const side = channelSide(axes);
  const values = side && Float64Array.from(meanPattern[side]);
  const strongest = values ? `Strongest at ${strongestChannels(axisTicks(axes[side], values.length), values)}. ` : "";
  const meaning = reading(meanPattern, axes, pair);
  const mean = patternFigures(meanPattern, axes, "people-mean-map", `Mean of ${countedUnits(people.length, "person")}`);
  const ofAll = part("people-mean", `The group's pattern: ${subject}`, `${strongest}${meaning} Everyone counts alike.`);
  const panels = [panelOf(ofAll, mean)];
  const caption = `From each person's first fold, each on its own scale. ${meaning} The pattern of a person who is not above chance may be noise.`;
  for (let first = 0; first < people.length; first += PANEL_SIZE) {
    const figures = people.slice(first, first + PANEL_SIZE).flatMap((person, at) => {
      const score = percent(person.balancedAccuracy) + (person.aboveChance ? "" : ", not above chance");
      return patternFigures(person.pattern, axes, `person-${first + at + 1}`, `${person.name} (${score})`);
    });
    const range = people.length > PANEL_SIZE ? ` (${first + 1} to ${Math.min(people.length, first + PANEL_SIZE)})` : "";
    const heading = part(`people-${first / PANEL_SIZE + 1}`, `Each person's pattern${range}: ${subject}`, caption);
    panels.push(panelOf(heading, figures, mean.length > 1 ? 2 : 3));
  }
  return panels;
}
