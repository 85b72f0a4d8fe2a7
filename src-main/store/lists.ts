/** The lists of datasets and models, apart from their stores, which load the code that reads their contents. */
import type { DatasetSummary } from "../data/records.ts";
import type { Database } from "./database.ts";
import type { ModelSummary } from "./types.ts";

export type DatasetRow = Pick<DatasetSummary, "id" | "name" | "created"> & { summary: string };
export type ModelRow = Pick<ModelSummary, "id" | "name" | "created" | "run"> & { summary: string };
export const MODEL_COLUMNS = "id, name, created, run, summary";
const NEWEST_FIRST = "ORDER BY created DESC, rowid DESC";

export function datasetSummary({ summary, ...identity }: DatasetRow): DatasetSummary {
  return { ...identity, ...JSON.parse(summary) };
}

export function modelSummary({ summary, ...identity }: ModelRow): ModelSummary {
  return { ...JSON.parse(summary), ...identity };
}

export function listDatasets(database: Database): DatasetSummary[] {
  const query = `SELECT id, name, created, summary FROM datasets ${NEWEST_FIRST}`;
  return database.prepare<[], DatasetRow>(query).all().map(datasetSummary);
}

export function listModels(database: Database): ModelSummary[] {
  const query = `SELECT ${MODEL_COLUMNS} FROM models ${NEWEST_FIRST}`;
  return database.prepare<[], ModelRow>(query).all().map(modelSummary);
}
