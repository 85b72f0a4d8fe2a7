import type { Evidence } from "../figures/inputs.ts";
import { toJson } from "./text.ts";
import type { Exporter } from "./types.ts";

const report = (): Promise<typeof import("./results/report.ts")> => import("./results/report.ts");

export const RESULT_FORMATS: Exporter<Evidence>[] = [
  {
    id: "html",
    label: "Report",
    extension: "html",
    description: "One file that opens offline and prints well: figures, tables, a methods paragraph and the citation.",
    write: async (evidence) => {
      const { toHtml } = await import("./document/html.ts");
      return { content: await toHtml((await report()).runReport(evidence, "full")) };
    },
  },
  {
    id: "csv",
    label: "CSV",
    extension: "csv",
    description: "One row for each fold, ready for R or pandas.",
    write: async ({ run }) => {
      (await report()).requireResults(run);
      return { content: (await import("./results/folds-csv.ts")).foldsCsv(run) };
    },
  },
  {
    id: "json",
    label: "JSON",
    extension: "json",
    description: "The run's whole record: settings, scores, folds and tests.",
    write: ({ run }) => ({ content: toJson(run) }),
  },
  {
    id: "markdown",
    label: "Markdown",
    extension: "md",
    description: "The report's text and tables, for a notebook or a wiki.",
    write: async (evidence) => {
      const { toMarkdown } = await import("./document/markdown.ts");
      return { content: toMarkdown((await report()).runReport(evidence, "text")) };
    },
  },
  {
    id: "latex",
    label: "LaTeX",
    extension: "tex",
    description: "Tables for booktabs, with the best in bold.",
    write: async (evidence) => {
      const { toLatex } = await import("./document/latex.ts");
      return toLatex((await report()).runReport(evidence, "tables"));
    },
  },
];
