import { UserError } from "../../native-workers/base/errors.ts";
import { listed } from "../base/words.ts";
import type { Model, Predictions } from "../models/types.ts";
import type { RunRecord } from "../store/run-record.ts";
import type { RunSettings } from "../studies/settings.ts";
import { DATASET_FORMATS, type ExportedDataset } from "./dataset-formats.ts";
import { evidenceOf } from "./evidence.ts";
import { FIGURE_FORMATS, type PrintedFigure } from "./figure-formats.ts";
import { MODEL_FORMATS } from "./model-formats.ts";
import { PREDICTION_FORMATS } from "./prediction-formats.ts";
import { RESULT_FORMATS } from "./result-formats.ts";
import { packRunArchive, type RunArchive } from "./run-archive.ts";
import { type DataDescription, writeSettings } from "./settings-file.ts";
import type { Exporter, ExportFormat, ExportSubject } from "./types.ts";

/** What each table of formats writes from. */
export interface Materials {
  dataset: ExportedDataset;
  model: Model;
  results: RunRecord;
  settings: { settings: RunSettings; data: (DataDescription & { id: string })[] };
  archive: RunArchive;
  figure: PrintedFigure;
  predictions: Predictions;
}

const TABLES: { [Name in keyof Materials]: { subject: ExportSubject["kind"]; formats: Exporter<Materials[Name]>[] } } =
  {
    dataset: { subject: "dataset", formats: DATASET_FORMATS },
    model: { subject: "model", formats: MODEL_FORMATS },
    results: {
      subject: "run",
      formats: RESULT_FORMATS.map((format) => ({ ...format, write: (record) => format.write(evidenceOf(record)) })),
    },
    settings: {
      subject: "run",
      formats: [
        {
          id: "settings",
          label: "Settings",
          extension: "json",
          description: "The run's settings, for a colleague to repeat it on the same files.",
          write: ({ settings, data }) => ({ content: writeSettings(settings, data) }),
        },
      ],
    },
    archive: {
      subject: "run",
      formats: [
        {
          id: "archive",
          label: "Run archive",
          extension: "hlsmm-run",
          description: "The run with its data and its model, to open in another workspace.",
          write: (archive) => ({ content: packRunArchive(archive) }),
        },
      ],
    },
    figure: { subject: "figure", formats: FIGURE_FORMATS },
    predictions: { subject: "predictions", formats: PREDICTION_FORMATS },
  };

const ENTRIES = (Object.keys(TABLES) as (keyof Materials)[]).flatMap((table) =>
  TABLES[table].formats.map(({ id, label, extension, description }) => ({
    table,
    format: { subject: TABLES[table].subject, id, label, extension, description },
  })),
);

export const EXPORT_FORMATS: ExportFormat[] = ENTRIES.map(({ format }) => format);

/** The table that holds a subject's format. */
export function tableOf(subject: ExportSubject["kind"], id: string): keyof Materials {
  const offered = ENTRIES.filter(({ format }) => format.subject === subject);
  const entry = offered.find(({ format }) => format.id === id);
  if (entry) return entry.table;
  const ids = offered.map(({ format }) => format.id);
  const message = `There is no format "${id}" for this ${subject}. The formats are ${listed(ids, 20)}.`;
  throw new UserError(message, "bad-input", "format");
}

export function exporterOf<Name extends keyof Materials>(table: Name, id: string): Exporter<Materials[Name]> {
  return TABLES[table].formats.filter((format) => format.id === id)[0];
}
