import { percentage, type Point } from "../base/numbers.ts";
import { percent } from "../base/words.ts";
import { wilsonInterval } from "../studies/statistics/intervals.ts";
import type { Reliability } from "../studies/statistics/reliability.ts";
import { GUIDE_COLOUR } from "./palette.ts";
import type { LineFigure } from "./types.ts";

export function reliabilityFigure({ bins, error }: Reliability, classes: string[], colour: string): LineFigure {
  const claim = classes.length === 2 ? classes[1] : "the likeliest class";
  const points = bins.map(({ stated, observed }): Point => [percentage(stated), percentage(observed)]);
  const band = bins.map(({ observed, count }) => wilsonInterval(observed, count).map(percentage) as Point);
  return {
    kind: "line",
    id: "reliability",
    section: "scores",
    title: "Reliability of the probabilities",
    caption: `On the diagonal, a stated probability comes true as often as it says. The mean gap is ${percent(error)}, of which some is chance: the band is each point's 95% interval.`,
    x: { label: `Stated probability of ${claim} (%)`, min: 0, max: 100 },
    y: { label: "How often that was right (%)", min: 0, max: 100 },
    series: [
      { name: "Test samples", colour, markers: true, points, band },
      { name: "Perfect", colour: GUIDE_COLOUR, dashed: true, points: [0, 100].map((share): Point => [share, share]) },
    ],
  };
}
