import type { LineFigure, TracePoint } from "../../../src-main/api/types.ts";

/** The two convergence charts, from the points that have arrived so far. */
export function liveFigures(trace: TracePoint[], name: string, colour: string): LineFigure[] {
  const shared = { kind: "line", section: "convergence", x: { label: "Iteration (number)", whole: true } } as const;
  const seriesOf = (points: [number, number][]): LineFigure["series"] => [{ name, colour, points }];
  return [
    {
      ...shared,
      id: "objective",
      title: "Objective",
      caption: "What the solver lowers. It levels off as the fit settles.",
      y: { label: "Objective (no unit)" },
      series: seriesOf(trace.map(({ iteration, objective }) => [iteration, objective])),
    },
    {
      ...shared,
      id: "step",
      title: "Step size",
      caption: "How far each iteration moves the weights. It falls toward zero.",
      y: { label: "‖Wᵏ⁺¹ − Wᵏ‖ (no unit)", log: true },
      // A log axis has no place for a step of exactly zero.
      series: seriesOf(trace.filter(({ step }) => step > 0).map(({ iteration, step }) => [iteration, step])),
    },
  ];
}
