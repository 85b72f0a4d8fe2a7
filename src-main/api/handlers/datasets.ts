import { basename } from "node:path";
import { z } from "zod";
import { UserError } from "../../../native-workers/base/errors.ts";
import { unpackedPath } from "../../base/installation.ts";
import { counted, listed, quoted, quotedList } from "../../base/words.ts";
import { readOptions } from "../../data/read-options.ts";
import type { Annotations } from "../../data/records.ts";
import { following } from "../../jobs/board.ts";
import { prepareAgain } from "../../jobs/editing.ts";
import { importDataset } from "../../jobs/imports.ts";
import { BUNDLED } from "../../readers/bundled.ts";
import { byId, type Context, handler, type Handlers, index, name, nothing, paths } from "../handler.ts";
import type { ResultOf, SampleEntry } from "../types.ts";
import { editingHandlers } from "./editing.ts";

const PAGE = 60;
const files = z.strictObject({ paths, options: readOptions.default({}) });
const page = byId.extend({
  indices: z.array(index).max(2000).optional(),
  label: z.string().optional(),
  offset: index.default(0),
  limit: index.max(2000).default(PAGE),
});

function checkIndices(indices: number[], count: number, what: string): void {
  const beyond = indices.find((position) => position >= count);
  if (beyond !== undefined)
    throw new UserError(`There is no ${what} ${beyond}: they count from 0 to ${count - 1}.`, "not-found");
}

function entryOf({ samples, names, classes, labels, groups, testCount }: Annotations, index: number): SampleEntry {
  return {
    index,
    name: names[index],
    label: classes[labels[index]],
    group: groups ? groups.names[groups.index[index]] : null,
    test: index >= samples.count - testCount,
  };
}

async function samplePage(
  { id, indices: given, label, offset, limit }: z.output<typeof page>,
  { services }: Context,
): Promise<ResultOf<"datasets.samples">> {
  const data = await services.load(id);
  const { samples, classes, labels } = data;
  const matching =
    given ?? [...labels.keys()].filter((sample) => label === undefined || classes[labels[sample]] === label);
  const indices = given ?? matching.slice(offset, offset + limit);
  checkIndices(indices, samples.count, "sample");
  const thumbnails = await services.files.run("thumbnails", { samples, indices });
  return {
    total: matching.length,
    samples: indices.map((sample, position) => ({ ...entryOf(data, sample), thumbnail: thumbnails[position] })),
  };
}

function deleteDataset({ id: key, force }: { id: string; force?: boolean }, { services, runner }: Context): void {
  const { workspace } = services;
  runner.sync();
  const { id, name } = workspace.datasets.get(key);
  const { runs, total } = workspace.runs.list({ dataset: id });
  const active = workspace.runs.active().filter((run) => runs.some((user) => user.id === run.id));
  if (active.length > 0) {
    throw new UserError(
      `${quoted(name)} is in use by the run ${listed(active.map((run) => run.id))}. Wait for it, or cancel it first.`,
    );
  }
  if (total > 0 && !force) {
    const ids = runs.map((run) => run.id);
    throw new UserError(
      `${quoted(name)} is used by ${counted(total, "run")} (${listed(ids, 3)}). They and their models would stay, but could not be resumed or run again. Confirm, or add --force, to delete it all the same.`,
      "conflict",
    );
  }
  workspace.datasets.delete(id);
  services.changed("datasets", id);
}

export const datasetHandlers: Handlers<"datasets"> = {
  "datasets.inspect": handler(files, (request, { services }) =>
    services.board.track({ kind: "inspect", title: `Reading ${basename(request.paths[0])}` }, (job) =>
      services.files.run("inspect", request, following(job, "Reading")),
    ),
  ),
  "datasets.traces": handler(
    files.extend({ file: z.string(), start: z.number().default(0) }),
    (request, { services }) => services.files.run("traces", request),
  ),
  "datasets.import": handler(
    files.extend({ name: name.optional(), like: z.string().optional(), parent: z.string().optional() }),
    ({ parent, ...request }, { services }) =>
      parent === undefined ? importDataset(services, request) : prepareAgain(services, { ...request, parent }),
  ),
  "datasets.importSample": handler(byId, ({ id }, { services }) => {
    const sample = BUNDLED.find((entry) => entry.id === id);
    const known = quotedList(BUNDLED.map((entry) => entry.id));
    if (!sample) throw new UserError(`There is no sample ${quoted(id)}. There are ${known}.`, "not-found");
    const paths = sample.files.map((file) => unpackedPath("resources", "samples", file));
    return importDataset(services, { paths, options: sample.options, suggestedName: sample.name });
  }),
  ...editingHandlers,
  "datasets.files": handler(z.strictObject({ paths }), ({ paths }, { services }) =>
    services.files.run("listedFiles", paths),
  ),
  "datasets.list": handler(nothing, (_, { services }) => services.workspace.datasets.list()),
  "datasets.get": handler(byId, ({ id }, { services }) => services.workspace.datasets.get(id)),
  "datasets.samples": handler(page, samplePage),
  "datasets.sampleList": handler(byId, ({ id }, { services }) => {
    const data = services.workspace.datasets.annotations(id);
    return data.names.map((_, index) => entryOf(data, index));
  }),
  "datasets.figures": handler(
    byId.extend({ classes: z.tuple([index, index]).optional() }),
    async ({ id, classes }, { services }) => {
      const data = await services.load(id);
      checkIndices(classes ?? [], data.classes.length, "class");
      return services.files.run("datasetFigures", { data, classes });
    },
  ),
  "datasets.sampleFigure": handler(byId.extend({ index }), async ({ id, index }, { services }) => {
    const data = await services.load(id);
    checkIndices([index], data.samples.count, "sample");
    return services.files.run("sampleFigure", { data, index });
  }),
  "datasets.rename": handler(byId.extend({ name }), ({ id, name }, { services }) => {
    services.workspace.datasets.rename(id, name);
    services.changed("datasets");
  }),
  "datasets.delete": handler(byId.extend({ force: z.boolean().optional() }), deleteDataset),
};
