import { methodById } from "../../native-workers/solvers/methods.ts";
import type { BoxFigure, Figure, PanelFigure } from "../../src-main/api/types.ts";
import { rounded } from "../../src-main/base/numbers.ts";
import { boxOf } from "../../src-main/figures/boxes.ts";
import { describeValues } from "../../src-main/studies/wording.ts";
import { BOXED_NOISE, FIXED, type Measured } from "./protocol.ts";
import { PAPER_METHODS } from "./published.ts";
import { accuracies, setTitle } from "./tables.ts";

const LOSSES = ["hinge-smm", "pinball-smm", "truncated-pinball-smm", "hl-smm"];

function lossPanels(own: Measured): PanelFigure[] {
  return own.weights
    .filter((figure) => figure.kind === "panel")
    .map((panel) => ({
      ...panel,
      id: `figure-1-${own.set.id}`,
      title: `Figure 1. Coefficient matrices by loss: ${setTitle(own)}`,
      columns: 2,
      figures: LOSSES.flatMap((method) => panel.figures.filter(({ id }) => id === `weights-${method}`)),
    }));
}

function noiseBoxes({ noisy }: Measured): BoxFigure[] {
  const boxes = PAPER_METHODS.map(methodById).flatMap(({ id, label, colour }) => {
    const points = accuracies(noisy, id, BOXED_NOISE).map((accuracy) => rounded(accuracy));
    return points.length > 0 ? [boxOf(label, colour, points)] : [];
  });
  const heading = { id: "boxplot", title: "", caption: "", section: "scores" } as const;
  return [{ ...heading, kind: "box", x: { label: "Method" }, y: { label: "Accuracy (%)" }, boxes }];
}

/** The paper's Figures 1 to 4. It does not say which data its first shows, so there is one for each data set. */
export function paperFigures(measured: Measured[]): PanelFigure[] {
  const panel = (number: number, title: string, caption: string, partsOf: (own: Measured) => Figure[]): PanelFigure => {
    const figures = measured.flatMap((own) =>
      partsOf(own).flatMap((part) =>
        part.kind === "panel" ? [] : [{ ...part, id: own.set.id, title: setTitle(own) }],
      ),
    );
    const heading = {
      id: `figure-${number}`,
      title: `Figure ${number}. ${title}`,
      caption,
      section: "scores",
    } as const;
    return { ...heading, kind: "panel", columns: Math.min(2, figures.length), figures };
  };
  return [
    ...measured.flatMap(lossPanels),
    panel(
      2,
      "Accuracy under Gaussian noise of level 0.20",
      "Each point is one split, or one draw of the noise.",
      noiseBoxes,
    ),
    panel(
      3,
      "Accuracy of HL-SMM over rank and β",
      `With σ = ${FIXED.sigma}. Ranks stop at the matrix's shorter side.`,
      (own) => own.sensitivity,
    ),
    panel(
      4,
      "Convergence of PAM",
      `With ${describeValues(FIXED)}; the rank is lower where the matrix is narrower.`,
      (own) => own.convergence,
    ),
  ].filter(({ figures }) => figures.length > 0);
}
