import { extent, greatest, groups, max, sort } from "d3-array";
import type { TuningReport } from "../../native-workers/learning/types.ts";
import type { Method, Parameters } from "../../native-workers/solvers/types.ts";
import { percentage, rounded, type Point } from "../base/numbers.ts";
import { listed, prose } from "../base/words.ts";
import { describeValues, optionSymbol } from "../studies/wording.ts";
import { parameterScale } from "./axes.ts";
import { categoryColour, GUIDE_COLOUR } from "./palette.ts";
import type { LineFigure } from "./types.ts";

type Candidate = TuningReport["candidates"][number];

/** The first of these that varies goes along the axis: how hard the loss pulls against the penalty. */
const ALONG: (keyof Parameters)[] = ["sigma", "cost"];
/** And the first of these gets a line for each value: how rich the model may be. */
const ACROSS: (keyof Parameters)[] = ["rank", "nuclear", "gamma"];

/** The parameters in which the settings differ. */
export function varyingKeys(settings: Parameters[]): (keyof Parameters)[] {
  const keys = new Set(settings.flatMap((setting) => Object.keys(setting) as (keyof Parameters)[]));
  return [...keys].filter((key) => settings.some((setting) => setting[key] !== settings[0][key]));
}

/** For the caption of whatever shows one fit, where the model is made of several. */
export function averagingRemark(tuning: TuningReport | null): string {
  const count = tuning?.candidates.filter(({ share }) => share > 0).length ?? 0;
  return count > 1 ? ` The model averages ${count} settings, and the leading one is shown.` : "";
}

function bestAtEach(points: Point[]): Point[] {
  const best = groups(points, ([x]) => x).map(([x, alike]): Point => [x, max(alike, ([, y]) => y) ?? NaN]);
  return sort(best, ([x]) => x);
}

/** The inner folds' scores over the grid, and where the choice fell. None where nothing was compared. */
export function tuningFigures(report: TuningReport, method: Method): LineFigure[] {
  const { candidates, folds } = report;
  const scored = candidates.filter((candidate) => Number.isFinite(candidate.score));
  const tuned = varyingKeys(scored.map((candidate) => candidate.parameters));
  if (tuned.length === 0) return [];
  const along = ALONG.find((key) => tuned.includes(key)) ?? tuned[0];
  const across = ACROSS.find((key) => tuned.includes(key) && key !== along);
  const hidden = tuned.filter((key) => key !== along && key !== across).map(optionSymbol);
  const pointOf = ({ parameters, score }: Candidate): Point => [rounded(Number(parameters[along])), percentage(score)];

  const families = groups(scored, ({ parameters }) => (across ? Number(parameters[across]) : 0));
  const lines = sort(families, ([value]) => value).map(([value, own], position) => ({
    name: across ? describeValues({ [across]: value }) : method.label,
    colour: across ? categoryColour(position) : method.colour,
    markers: true,
    points: bestAtEach(own.map(pointOf)),
  }));
  const points = scored.map(pointOf);
  const chosen = greatest(scored, (candidate) => Number(candidate.chosen)) ?? scored[0];
  const [positions, heights] = [points.map(([x]) => x), extent(points, ([, y]) => y)];
  const choice = {
    name: `Chosen: ${describeValues(Object.fromEntries(tuned.map((key) => [key, chosen.parameters[key]])))}`,
    colour: GUIDE_COLOUR,
    dashed: true,
    points: heights.map((y = NaN): Point => [pointOf(chosen)[0], y]),
  };
  const caption = prose([
    `Scores over ${folds} folds of the training part${hidden.length > 0 ? `, each at its best ${listed(hidden)}` : ""}.`,
    "Settings that were dropped early are missing. The choice is the best score less a small price for leaving the default.",
  ]);
  const heading = {
    id: "tuning",
    section: "tuning",
    title: "Tuning",
    caption: caption + averagingRemark(report),
  } as const;
  const y = { label: "Smoothed accuracy (%)", ceiling: 100 };
  return [{ ...heading, kind: "line", x: parameterScale(along, positions), y, series: [...lines, choice] }];
}
