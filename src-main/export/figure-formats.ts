import type { Figure } from "../figures/types.ts";
import type { Exporter } from "./types.ts";

export const FIGURE_FORMATS: Exporter<Figure>[] = [
  {
    id: "svg",
    label: "SVG",
    extension: "svg",
    description: "A drawing with real text, to scale or edit.",
    write: async (figure) => {
      const { figureSvg } = await import("./figure/svg.ts");
      return { content: `<?xml version="1.0" encoding="UTF-8"?>\n${await figureSvg(figure)}\n` };
    },
  },
  {
    id: "png",
    label: "PNG",
    extension: "png",
    description: "A picture at 300 dpi, as wide as a journal's column or page.",
    write: async (figure) => (await import("./figure/png.ts")).figurePng(figure),
  },
  {
    id: "csv",
    label: "CSV",
    extension: "csv",
    description: "The chart's numbers, one row for each value.",
    write: async (figure) => ({ content: (await import("./figure/numbers.ts")).figureCsv(figure) }),
  },
];
