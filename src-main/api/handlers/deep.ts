import { basename, resolve } from "node:path";
import { z } from "zod";
import { UserError } from "../../../native-workers/base/errors.ts";
import { isPath, withBackbone } from "../../backbones/choice.ts";
import { downloadBackbone } from "../../backbones/download.ts";
import { backboneNamed, removeBackbone } from "../../backbones/installed.ts";
import { publishedAs } from "../../backbones/published.ts";
import { type BackboneStatus, listBackbones } from "../../backbones/status.ts";
import { checkCompatible } from "../../data/compatible.ts";
import { following } from "../../jobs/board.ts";
import type { Services } from "../../jobs/services.ts";
import { runRecord } from "../../store/run-record.ts";
import type { RunSettings } from "../../studies/settings.ts";
import { byId, type Context, handler, type Handlers, index, modelInput, nothing } from "../handler.ts";
import type { ResultOf } from "../types.ts";
import { openModel } from "./models.ts";

function adopt({ board, files }: Services, path: string): Promise<string> {
  return board.track({ kind: "import", title: `Installing ${basename(path)}` }, ({ signal }) =>
    files.run("adoptBackbone", resolve(path), { signal }),
  );
}

/** Settings whose backbone, if they have one, is installed and goes by its name. */
export async function readyToRun<Settings extends RunSettings>(
  services: Services,
  settings: Settings,
): Promise<Settings> {
  return { ...settings, model: await withBackbone(settings.model, (path) => adopt(services, path)) };
}

async function getBackbone({ name: word }: { name?: string }, { services }: Context): Promise<BackboneStatus> {
  const name = word && isPath(word) ? await adopt(services, word) : backboneNamed(word).name;
  const published = publishedAs(name);
  if (published) {
    const job = { id: `backbone-${name}`, kind: "download", title: `Getting ${name}` } as const;
    if (services.board.list().some(({ id }) => id === job.id))
      throw new UserError(`${name} is being downloaded already.`, "conflict");
    await services.board.track(job, ({ signal, progress }) => {
      progress("Connecting", null);
      const tell = (bytes: number): void => progress("Downloading", bytes / published.bytes);
      return downloadBackbone(published, { signal, progress: tell });
    });
  }
  return listBackbones().backbones.filter((each) => each.name === name)[0];
}

const evidenceRequest = modelInput.extend({ indices: z.array(index).max(200).optional() });

function evidence(
  request: z.output<typeof evidenceRequest>,
  { services }: Context,
): Promise<ResultOf<"evidence.pictures">> {
  const { paths, options, dataset, indices } = request;
  return services.board.track({ kind: "predict", title: "Explaining" }, async (job) => {
    const model = await openModel(services, request.model);
    const [common, watch] = [{ model, indices, threads: services.solvers.size }, following(job, "Reading")];
    if (paths) return services.files.run("evidence", { ...common, paths, options }, watch);
    if (dataset === undefined) throw new UserError("Give the pictures, or the dataset, to explain.");
    checkCompatible(model.preparation, "the model", services.workspace.datasets.get(dataset));
    const { samples, names, labels, classes } = await services.load(dataset);
    const data = { samples, names, truth: Array.from(labels, (label) => classes[label]) };
    return services.files.run("evidence", { ...common, data }, watch);
  });
}

export const deepHandlers: Handlers<"backbones" | "evidence"> = {
  "backbones.list": handler(nothing, listBackbones),
  "backbones.get": handler(z.strictObject({ name: z.string().min(1).optional() }), (request, context) =>
    getBackbone(request, context).finally(() => context.services.changed("backbones")),
  ),
  "backbones.remove": handler(z.strictObject({ name: z.string() }), ({ name }, { services }) => {
    removeBackbone(name);
    services.changed("backbones");
  }),
  "backbones.cache": handler(z.strictObject({ clear: z.boolean().default(false) }), async (request, { services }) => {
    const state = await services.files.run("cacheState", request);
    if (request.clear) services.changed("backbones");
    return state;
  }),
  "evidence.pictures": handler(evidenceRequest, evidence),
  "evidence.patches": handler(byId.extend({ pair: index.default(0) }), ({ id, pair }, { services, runner }) =>
    services.board.track({ kind: "predict", title: "Explaining" }, async (job) => {
      const record = runRecord(services.workspace, id);
      runner.checkData(record.plan);
      const data = await services.load(record.plan.data[0].id);
      const input = { record, data, pair, threads: services.solvers.size };
      return services.files.run("patches", input, following(job, "Reading"));
    }),
  ),
};
