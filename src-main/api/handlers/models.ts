import { existsSync } from "node:fs";
import { z } from "zod";
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkCompatible } from "../../data/compatible.ts";
import { following } from "../../jobs/board.ts";
import type { Services } from "../../jobs/services.ts";
import type { Model } from "../../models/types.ts";
import { storedRun } from "../../store/run-record.ts";
import { describeFitted, scoreOf } from "../../studies/model-score.ts";
import { byId, type Context, handler, type Handlers, index, modelInput, nothing, path } from "../handler.ts";
import type { ModelDetail, Predictions } from "../types.ts";

/** `key` is a file's path, or the id or name of a model or its run. */
export async function openModel(services: Services, key: string): Promise<Model> {
  if (existsSync(key) || /\.hlsmm$/i.test(key)) return services.files.run("openModel", { name: key });
  const { models } = services.workspace;
  const { id, name } = models.get(key);
  return { ...(await services.files.run("openModel", { name: key, file: models.file(id) })), name };
}

/** A model of the first release does not know its score or its dataset's size, but its run may. */
async function fromItsRun({ workspace, files }: Services, id: string | null): Promise<Partial<ModelDetail>> {
  if (id === null || !workspace.runs.find(id)) return {};
  const run = await files.run("assembleRun", storedRun(workspace, id));
  const result = run.kind === "train" ? run.result : null;
  const score = result?.test ? scoreOf(result.test, result.split) : null;
  return { score, availableSamples: workspace.datasets.find(run.data[0].id)?.samples };
}

async function modelDetail(services: Services, key: string): Promise<ModelDetail> {
  const { models } = services.workspace;
  const { id, name, created, run } = models.get(key);
  const own = await services.files.run("detailModel", { name, file: models.file(id) });
  const model = { ...own, ...(own.availableSamples === undefined && (await fromItsRun(services, run))) };
  const fitted = describeFitted(model.trainSamples ?? 0, model.availableSamples, model.subject);
  return { ...model, id, name, created, run, fitted };
}

const prediction = modelInput.extend({ thumbnails: index.max(2000).default(0) });

function predict(
  { model: key, paths, dataset, options, thumbnails }: z.output<typeof prediction>,
  { services }: Context,
): Promise<Predictions> {
  return services.board.track({ kind: "predict", title: "Classifying" }, async (job) => {
    const model = await openModel(services, key);
    for (const source of paths ?? services.workspace.datasets.find(dataset ?? "")?.sources ?? [])
      services.classified.add(source);
    const common = { model, thumbnails, threads: services.solvers.size };
    if (paths) return services.files.run("predictFiles", { ...common, paths, options }, following(job, "Reading"));
    if (dataset === undefined) throw new UserError("Give the files, or the dataset, to classify.");
    const detail = services.workspace.datasets.get(dataset);
    checkCompatible(model.preparation, "the model", detail);
    const { samples, names, labels, classes, subjects, groups } = await services.load(dataset);
    const warnings =
      detail.hash === model.origin.dataHash
        ? ["The model was trained on this dataset, so its accuracy here is no test."]
        : [];
    const data = { samples, names, subjects, groups, warnings, truth: Array.from(labels, (label) => classes[label]) };
    return services.files.run("predictData", { ...common, data }, following(job, "Classifying"));
  });
}

export const modelHandlers: Handlers<"models"> = {
  "models.list": handler(nothing, (_, { services }) => services.workspace.models.list()),
  "models.get": handler(byId, ({ id }, { services }) => modelDetail(services, id)),
  "models.predict": handler(prediction, predict),
  "models.import": handler(z.strictObject({ path }), async (request, { services }) => {
    const packed = await services.files.run("packModel", await services.files.run("openModel", { name: request.path }));
    const model = services.workspace.models.add(packed, null);
    services.changed("models", model.id);
    return model;
  }),
  "models.delete": handler(byId, ({ id }, { services }) => {
    services.workspace.models.delete(id);
    services.changed("models");
  }),
};
