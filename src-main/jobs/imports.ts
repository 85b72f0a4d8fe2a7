/** The ways in which datasets and runs enter a workspace. A file thread does the reading; this stores what it staged. */
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UserError } from "../../native-workers/base/errors.ts";
import { readWhole } from "../base/whole-files.ts";
import { counted, listed, quoted } from "../base/words.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { DatasetDetail } from "../data/records.ts";
import { type DataDescription, parseSettings } from "../export/settings-file.ts";
import type { StagedDataset } from "../store/dataset-record.ts";
import { isActive } from "../store/runs.ts";
import { type RunSettings, withDatasets } from "../studies/settings.ts";
import type { RunSummary } from "../studies/types.ts";
import { following } from "./board.ts";
import type { Services } from "./services.ts";

interface ImportRequest {
  paths: string[];
  options: ReadOptions;
  name?: string;
  /** Used, with a number if it is taken, where the user gave no name. */
  suggestedName?: string;
  like?: string;
}

export function storeDataset(services: Services, staged: StagedDataset, name?: string): DatasetDetail {
  const dataset = services.workspace.datasets.add(staged, name);
  services.remember(dataset.hash, Promise.resolve(staged.samples.values));
  services.changed("datasets", dataset.id);
  return dataset;
}

export function importDataset(
  services: Services,
  { paths, options, name, suggestedName, like }: ImportRequest,
): Promise<DatasetDetail> {
  const { workspace, files, board } = services;
  return board.track(
    { kind: "import", title: `Importing ${name ?? suggestedName ?? basename(paths[0])}` },
    async (job) => {
      const input = { paths, options, scratch: workspace.presence.scratch };
      const staged = await (like === undefined
        ? files.run("importFiles", input, following(job, "Reading"))
        : files.run("importAlike", { ...input, like: workspace.datasets.get(like) }, following(job, "Reading")));
      await services.makeRoomAfter(staged.samples, "files");
      return storeDataset(services, { ...staged, name: suggestedName ?? staged.name }, name);
    },
  );
}

export async function importRun(services: Services, path: string): Promise<RunSummary> {
  const { workspace, files, board } = services;
  const input = { path, scratch: workspace.presence.scratch };
  const { run, datasets } = await board.track({ kind: "import", title: `Opening ${basename(path)}` }, ({ signal }) =>
    files.run("importArchive", input, { signal }),
  );
  const { id, status } = run.summary;
  const model =
    run.modelFile && (await files.run("packModel", await files.run("openModel", { name: path, file: run.modelFile })));
  workspace.atomically(() => {
    const ids = new Map([...datasets].map(([oldId, staged]) => [oldId, workspace.datasets.add(staged).id]));
    if (workspace.runs.has(id)) return workspace.runs.restore(id);
    const here = (oldId: string): string => ids.get(oldId) ?? oldId;
    const data = run.plan.data.map((dataset) => ({ ...dataset, id: here(dataset.id) }));
    workspace.runs.add(
      { ...run.summary, status: isActive(status) ? "interrupted" : status },
      data.map((dataset) => dataset.id),
      null,
    );
    workspace.contents.saveDocument(
      id,
      "plan",
      Object.assign(run.plan, { data, settings: withDatasets(run.plan.settings, here) }),
    );
    const weights = new Map(run.weights);
    for (const task of run.tasks) workspace.contents.saveTask(id, { ...task, weights: weights.get(task.key) });
    if (run.outcome && run.explanations) {
      const result = { ...run.outcome.result, testDataset: here(run.outcome.result.testDataset) };
      workspace.contents.saveOutcome(id, { ...run.outcome, result }, run.explanations);
    }
    if (model) workspace.models.add(model, id);
  });
  for (const what of ["datasets", "runs", "models"] as const) services.changed(what);
  return workspace.runs.get(id);
}

/** The dataset that a settings file describes: the one in the workspace, else read from its files. */
async function findData(
  services: Services,
  file: string,
  wanted: DataDescription,
  given: string[] | undefined,
): Promise<string> {
  const { datasets } = services.workspace;
  if (given?.length === 1 && datasets.find(given[0])) return datasets.get(given[0]).id;
  const known = wanted.fingerprint
    ? datasets.withFingerprint(wanted.fingerprint)
    : wanted.files.length === 0 && datasets.find(wanted.name)?.id;
  if (known && !given) return known;
  const places = [
    wanted.files.map((path) => resolve(dirname(file), path)),
    wanted.files.map((path) => join(dirname(file), basename(path))),
  ];
  const paths =
    given?.map((path) => resolve(path)) ??
    places.find((all) => all.length > 0 && all.every((path) => existsSync(path)));
  if (!paths) {
    const files =
      wanted.files.length > 0
        ? ` (${listed(
            wanted.files.map((path) => basename(path)),
            3,
          )})`
        : "";
    throw new UserError(
      `${file} needs the data ${quoted(wanted.name)}${files}. Put them beside it, or name them after it.`,
      "not-found",
    );
  }
  const dataset = await importDataset(services, { paths, options: wanted.options, suggestedName: wanted.name });
  if (!given && wanted.hash && dataset.hash !== wanted.hash) {
    throw new UserError(
      `${listed(paths, 3)} holds other samples than those that ${file} was written for. To use them all the same, name them after it.`,
    );
  }
  return dataset.id;
}

export async function readSettings(services: Services, file: string, given?: string[]): Promise<RunSettings> {
  const { settings, data } = parseSettings(readWhole(file), file);
  if (given && data.length > 1 && given.length !== data.length) {
    throw new UserError(`${file} uses ${counted(data.length, "dataset")}. Name one dataset or path for each.`);
  }
  const ids = new Map<string, string>();
  for (const [position, wanted] of data.entries()) {
    ids.set(
      wanted.name,
      await findData(services, file, wanted, data.length > 1 ? given?.slice(position, position + 1) : given),
    );
  }
  return withDatasets(settings, (name) => ids.get(name) ?? name);
}
