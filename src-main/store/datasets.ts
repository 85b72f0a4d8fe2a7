import { rmSync } from "node:fs";
import { UserError } from "../../native-workers/base/errors.ts";
import { quotedList } from "../base/words.ts";
import type { Annotations, DatasetDetail, DatasetSummary } from "../data/records.ts";
import { type Database, newId, writing } from "./database.ts";
import { type StagedDataset, unpackAnnotations } from "./dataset-record.ts";
import { type DatasetRow, datasetSummary, listDatasets } from "./lists.ts";
import { originalsPath } from "./original-files.ts";
import { placeFile, samplePath } from "./sample-files.ts";

export class DatasetStore {
  readonly #database: Database;
  readonly #folder: string;

  constructor(database: Database, folder: string) {
    this.#database = database;
    this.#folder = folder;
  }

  list(): DatasetSummary[] {
    return listDatasets(this.#database);
  }

  find(idOrName: string): DatasetDetail | null {
    const query = `SELECT id, name, created, summary, detail FROM datasets
      WHERE id = @key OR name = @key ORDER BY id = @key DESC`;
    const found = this.#database
      .prepare<{ key: string }, DatasetRow & { detail: string }>(query)
      .get({ key: idOrName });
    if (!found) return null;
    const { detail, ...row } = found;
    return { ...datasetSummary(row), ...JSON.parse(detail) };
  }

  get(idOrName: string): DatasetDetail {
    const dataset = this.find(idOrName);
    if (dataset) return dataset;
    const names = this.list().map(({ name }) => name);
    const cure = names.length > 0 ? `There are ${quotedList(names)}.` : "Import one first.";
    throw new UserError(`No dataset is called "${idOrName}". ${cure}`, "not-found");
  }

  /** Datasets with the same fingerprint have the same samples, labels and preparation. */
  fingerprint(id: string): string | undefined {
    return this.#value<string>("SELECT fingerprint FROM datasets WHERE id = ?", id);
  }

  withFingerprint(fingerprint: string): string | undefined {
    return this.#value<string>("SELECT id FROM datasets WHERE fingerprint = ? ORDER BY rowid", fingerprint);
  }

  annotations(idOrName: string): Annotations {
    const { id, name, originals: hash } = this.get(idOrName);
    const bytes = this.#value<Uint8Array>("SELECT annotations FROM datasets WHERE id = ?", id);
    const annotations = unpackAnnotations(bytes ?? new Uint8Array(), name);
    if (hash) Object.assign(annotations.samples.originals ?? {}, { path: originalsPath(this.#folder, hash) });
    return annotations;
  }

  /** The same data again give the same dataset, and mend its sample file; a new `name` makes a second one of them. */
  add(dataset: Omit<StagedDataset, "samples">, name?: string): DatasetDetail {
    try {
      return writing(this.#database, () => {
        const namesake = name === undefined ? null : this.find(name);
        if (namesake && this.fingerprint(namesake.id) !== dataset.fingerprint) throw nameTaken(namesake.name);
        const { hash } = dataset.summary;
        placeFile(samplePath(this.#folder, hash), hash, dataset.staged);
        const known = name === undefined ? this.withFingerprint(dataset.fingerprint) : namesake?.id;
        const id = known ?? this.#insert(dataset, name ?? this.#freeName(dataset.name));
        this.#keepOriginals(this.get(id), dataset);
        return this.get(id);
      });
    } finally {
      for (const path of [dataset.staged, dataset.stagedOriginals]) if (path) rmSync(path, { force: true });
    }
  }

  rename(idOrName: string, name: string): void {
    writing(this.#database, () => {
      const { id } = this.get(idOrName);
      if ((this.find(name)?.id ?? id) !== id) throw nameTaken(name);
      this.#database.prepare("UPDATE datasets SET name = ? WHERE id = ?").run(name, id);
    });
  }

  delete(idOrName: string): void {
    const { id, hash, originals } = this.get(idOrName);
    this.#database.prepare("DELETE FROM datasets WHERE id = ?").run(id);
    // Under the write lock, so that another process cannot import the same values between the look and the removal.
    writing(this.#database, () => {
      if (!this.#value("SELECT 1 FROM datasets WHERE hash = ?", hash))
        rmSync(samplePath(this.#folder, hash), { force: true });
      this.#dropOriginals(originals);
    });
  }

  /** Also gives them to a dataset that was stored without, or with others. */
  #keepOriginals(
    stored: DatasetDetail,
    { detail, annotations, stagedOriginals }: Omit<StagedDataset, "samples">,
  ): void {
    if (!detail.originals || !stagedOriginals) return;
    placeFile(originalsPath(this.#folder, detail.originals), detail.originals, stagedOriginals);
    if (stored.originals === detail.originals) return;
    this.#database
      .prepare("UPDATE datasets SET detail = json_set(detail, '$.originals', ?), annotations = ? WHERE id = ?")
      .run(detail.originals, annotations, stored.id);
    this.#dropOriginals(stored.originals);
  }

  #dropOriginals(hash: string | undefined): void {
    if (hash && !this.#value("SELECT 1 FROM datasets WHERE detail ->> 'originals' = ?", hash))
      rmSync(originalsPath(this.#folder, hash), { force: true });
  }

  #value<Value>(query: string, parameter: string): Value | undefined {
    return this.#database.prepare<[string], Value>(query).pluck().get(parameter);
  }

  #freeName(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.find(name); number++) name = `${wanted}-${number}`;
    return name;
  }

  #insert({ fingerprint, summary, detail, annotations }: Omit<StagedDataset, "samples">, name: string): string {
    const id = newId("d");
    this.#database
      .prepare("INSERT INTO datasets VALUES (?, ?, ?, ?, ?, ?, ?, ?)")
      .run(
        id,
        name,
        new Date().toISOString(),
        summary.hash,
        fingerprint,
        JSON.stringify(summary),
        JSON.stringify(detail),
        annotations,
      );
    return id;
  }
}

function nameTaken(name: string): UserError {
  return new UserError(
    `Another dataset is called "${name}". Choose another name, or delete that one.`,
    "conflict",
    "name",
  );
}
