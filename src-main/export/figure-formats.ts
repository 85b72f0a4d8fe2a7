import type { Figure } from "../figures/types.ts";
import type { PrintOptions } from "./figure/print-options.ts";
import type { Exporter } from "./types.ts";

export interface PrintedFigure {
  figure: Figure;
  print?: PrintOptions;
}

export const FIGURE_FORMATS: Exporter<PrintedFigure>[] = [
  {
    id: "svg",
    label: "SVG",
    extension: "svg",
    description: "A drawing with real text, to scale or edit.",
    write: async ({ figure, print = {} }) => (await import("./figure/svg.ts")).figureSvgFile(figure, print),
  },
  {
    id: "pdf",
    label: "PDF",
    extension: "pdf",
    description: "A drawing with its fonts embedded, for a journal or LaTeX.",
    write: async ({ figure, print = {} }) => (await import("./figure/pdf.ts")).figurePdf(figure, print),
  },
  {
    id: "png",
    label: "PNG",
    extension: "png",
    description: "A picture at 300 dpi, as wide as a journal's column or page.",
    write: async ({ figure, print = {} }) => (await import("./figure/png.ts")).figurePng(figure, print),
  },
  {
    id: "csv",
    label: "CSV",
    extension: "csv",
    description: "The chart's numbers, one row for each value.",
    write: async ({ figure }) => ({ content: (await import("./figure/numbers.ts")).figureCsv(figure) }),
  },
];
