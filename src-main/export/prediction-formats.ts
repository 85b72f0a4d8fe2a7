import type { Predictions } from "../models/types.ts";
import { toJson } from "./text.ts";
import type { Exporter } from "./types.ts";

async function predictionsCsv(predictions: Predictions, flagged = false): Promise<string> {
  const { classes, names, labels, scores, probabilities, truth, novelty, unfamiliar } = predictions;
  const flags = (at: number): (number | null)[] => (flagged ? [novelty?.[at] ?? null, Number(unfamiliar[at])] : []);
  const { toCsv } = await import("../formats/tables/write-csv.ts");
  const perClass = (column: string): string[] => classes.map((name) => `${column}_${name}`);
  const header = [
    ...["sample", "label", ...(truth ? ["truth"] : [])],
    ...(classes.length > 2 ? perClass("score") : ["score"]),
    ...perClass("probability"),
    ...(flagged ? ["novelty", "unfamiliar"] : []),
  ];
  const rows = names.map((name, at) =>
    [name, labels[at], truth ? [truth[at]] : [], scores[at], probabilities[at], flags(at)].flat(),
  );
  return toCsv(header, rows);
}

export const PREDICTION_FORMATS: Exporter<Predictions>[] = [
  {
    id: "csv",
    label: "CSV",
    extension: "csv",
    description: "One row for each sample: its label, scores and probabilities.",
    write: async (predictions) => ({ content: await predictionsCsv(predictions) }),
  },
  {
    id: "json",
    label: "JSON",
    extension: "json",
    description: "The same as lists, with any warnings.",
    write: (predictions) => ({ content: toJson(predictions) }),
  },
  {
    id: "flagged-csv",
    label: "Table with flags",
    extension: "csv",
    description: "One row for each sample, which also says whether it is far from the training data.",
    write: async (predictions) => ({ content: await predictionsCsv(predictions, true) }),
  },
];
