import type { ReadOptions } from "../data/read-options.ts";
import type { Figure } from "../figures/types.ts";
import type { ZipSource } from "../formats/bytes/zip-stream.ts";
import type { Predictions } from "../models/types.ts";
import type { PrintOptions } from "./figure/print-options.ts";

export type ExportSubject =
  /** With `model`, the samples are exported as that model's exported graph or weights expect them. */
  | { kind: "dataset"; id: string; model?: string }
  /** Raw files, labelled or not, prepared for `model` as they would be to classify them. */
  | { kind: "dataset"; paths: string[]; options: ReadOptions; model: string }
  /** An id, or the path of a `.hlsmm` file. */
  | { kind: "model"; id: string }
  | { kind: "run"; id: string }
  | { kind: "figure"; figure: Figure; print?: PrintOptions }
  | { kind: "predictions"; predictions: Predictions };

export interface ExportFormat {
  subject: ExportSubject["kind"];
  id: string;
  label: string;
  /** Without the dot. */
  extension: string;
  description: string;
}

export interface Exported {
  /** Parts are written one after another, so a large file need not be joined in memory. */
  content: string | Uint8Array | Iterable<Uint8Array>;
  /** Set where `content` is a zip of these, which can also be saved as a folder. */
  files?: ZipSource[];
  /** What the user must know to use the file, such as the input that it expects. */
  notes?: string[];
}

/** One line in a table of formats. */
export interface Exporter<Subject> extends Omit<ExportFormat, "subject"> {
  write(subject: Subject): Exported | Promise<Exported>;
}
