import { UserError } from "../../native-workers/base/errors.ts";
import { featureById } from "../../native-workers/features/maps.ts";
import type { Model } from "../models/types.ts";
import { type Database, newId } from "./database.ts";
import { listModels, MODEL_COLUMNS, type ModelRow, modelSummary } from "./lists.ts";
import type { ModelDetail, ModelSummary } from "./types.ts";

/** A model's file, and what lists show of it. */
export interface PackedModel {
  file: Uint8Array;
  summary: Omit<ModelSummary, "id" | "created" | "run">;
}

export function summariseModel({ name, classes, classifier, preparation, origin }: Model): PackedModel["summary"] {
  const { method, inputShape: shape } = classifier;
  return {
    name,
    method,
    dataset: origin.dataset,
    kind: preparation.kind,
    classes,
    shape,
    accuracy: origin.testAccuracy,
    score: origin.score ?? null,
    trainSamples: origin.trainSamples,
    availableSamples: origin.availableSamples,
    subject: origin.subject,
  };
}

/** What a model's page shows beyond its row in the list. */
export function detailModel(model: Model): Omit<ModelDetail, "id" | "created" | "run" | "fitted"> {
  const {
    featureMap: { id },
    featureShape: shape,
    parameters,
  } = model.classifier;
  const features = { id, label: featureById(id).label, shape };
  return { ...summariseModel(model), features, parameters, preparation: model.preparation };
}

export class ModelStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  list(): ModelSummary[] {
    return listModels(this.#database);
  }

  /** By its id, its run's id, or its name; of several with one name, the newest. */
  find(key: string): ModelSummary | null {
    const query = `SELECT ${MODEL_COLUMNS} FROM models WHERE id = @key OR run = @key OR name = @key
      ORDER BY name = @key, created DESC`;
    const row = this.#database.prepare<{ key: string }, ModelRow>(query).get({ key });
    return row ? modelSummary(row) : null;
  }

  get(key: string): ModelSummary {
    const model = this.find(key);
    if (model) return model;
    throw new UserError(
      `There is no model "${key}". Give a .hlsmm file, or the id of a model or of a finished train run.`,
      "not-found",
    );
  }

  file(key: string): Uint8Array {
    return this.#database.prepare("SELECT file FROM models WHERE id = ?").pluck().get(this.get(key).id) as Uint8Array;
  }

  add({ file, summary }: PackedModel, run: string | null): ModelSummary {
    const id = newId("m");
    this.#database
      .prepare("INSERT INTO models VALUES (?, ?, ?, ?, ?, ?)")
      .run(id, summary.name, new Date().toISOString(), run, JSON.stringify(summary), file);
    return this.get(id);
  }

  /** The stored file is never written again, so it keeps the name that it was made with. */
  rename(key: string, name: string): void {
    this.#database.prepare("UPDATE models SET name = ? WHERE id = ?").run(name, this.get(key).id);
  }

  delete(key: string): void {
    this.#database.prepare("DELETE FROM models WHERE id = ?").run(this.get(key).id);
  }
}
