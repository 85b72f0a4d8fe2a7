import type { Method, TracePoint } from "../../native-workers/solvers/types.ts";
import { rounded, thinned, type Point } from "../base/numbers.ts";
import type { LineFigure } from "./types.ts";

/** The objective and the size of each step. A log axis has no place for a step of zero. */
export function traceFigures(
  trace: TracePoint[],
  method: Pick<Method, "label" | "colour">,
  subject = "",
): LineFigure[] {
  const line = (key: "objective" | "step"): LineFigure["series"] => {
    const points = trace
      .filter((point) => Number.isFinite(point[key]) && (key === "objective" || point.step > 0))
      .map((point): Point => [point.iteration, rounded(point[key], 7)]);
    return [{ name: method.label, colour: method.colour, points: thinned(points, 500), markers: points.length <= 30 }];
  };
  const common = { kind: "line", section: "convergence", x: { label: "Iteration (number)", whole: true } } as const;
  const figures: LineFigure[] = [
    {
      ...common,
      id: "objective",
      title: `Objective${subject}`,
      caption: "What the solver minimises. It levels off as the fit converges.",
      y: { label: "Objective (no unit)" },
      series: line("objective"),
    },
    {
      ...common,
      id: "step",
      title: `Step size${subject}`,
      caption: "How far the weights moved in each iteration. It falls toward zero as the fit converges.",
      y: { label: "‖Wᵏ⁺¹ − Wᵏ‖ (no unit)", log: true },
      series: line("step"),
    },
  ];
  return figures.filter((figure) => figure.series[0].points.length > 0);
}
