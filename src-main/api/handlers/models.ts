import { existsSync } from "node:fs";
import { z } from "zod";
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkCompatible } from "../../data/compatible.ts";
import { readOptions } from "../../data/read-options.ts";
import { following } from "../../jobs/board.ts";
import type { Services } from "../../jobs/services.ts";
import type { Model } from "../../models/types.ts";
import { byId, type Context, handler, type Handlers, index, nothing, path, paths } from "../handler.ts";
import type { Predictions } from "../types.ts";

/** `key` is a file's path, or the id or name of a model or its run. */
export async function openModel(services: Services, key: string): Promise<Model> {
  if (existsSync(key) || /\.hlsmm$/i.test(key)) return services.files.run("openModel", { name: key });
  const { models } = services.workspace;
  const { id, name } = models.get(key);
  return { ...(await services.files.run("openModel", { name: key, file: models.file(id) })), name };
}

const prediction = z.strictObject({
  model: z.string(),
  paths: paths.optional(),
  dataset: z.string().optional(),
  options: readOptions.default({}),
  thumbnails: index.max(2000).default(0),
});

function predict(
  { model: key, paths, dataset, options, thumbnails }: z.output<typeof prediction>,
  { services }: Context,
): Promise<Predictions> {
  return services.board.track({ kind: "predict", title: "Classifying" }, async (job) => {
    const model = await openModel(services, key);
    if (paths)
      return services.files.run("predictFiles", { model, paths, options, thumbnails }, following(job, "Reading"));
    if (dataset === undefined) throw new UserError("Give the files, or the dataset, to classify.");
    const detail = services.workspace.datasets.get(dataset);
    checkCompatible(model.preparation, "the model", detail);
    const { samples, names, labels, classes } = await services.load(dataset);
    const warnings =
      detail.hash === model.origin.dataHash
        ? ["The model was trained on this dataset, so its accuracy here is no test."]
        : [];
    const data = { samples, names, warnings, truth: Array.from(labels, (label) => classes[label]) };
    return services.files.run("predictData", { model, data, thumbnails }, { signal: job.signal });
  });
}

export const modelHandlers: Handlers<"models"> = {
  "models.list": handler(nothing, (_, { services }) => services.workspace.models.list()),
  "models.get": handler(byId, ({ id }, { services }) => services.workspace.models.get(id)),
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
    return null;
  }),
};
