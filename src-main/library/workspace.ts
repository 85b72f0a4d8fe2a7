/** What the window and the command do to a workspace, as functions. Each is one or two calls of the core's routes. */
import { UserError } from "../../native-workers/base/errors.ts";
import { modelOptions } from "../studies/settings.ts";
import { speakingOfOptions } from "./arguments.ts";
import { connect } from "./connection.ts";
import type * as Public from "./public.d.ts";

const idOf = (item: Public.Key): string => (typeof item === "string" ? item : item?.id);

/** Scripts give a run's options flat, as the command's flags are. */
function settingsOf(options: object): object {
  const entries = Object.entries(options);
  const part = (isOfModel: boolean): object =>
    Object.fromEntries(entries.filter(([key]) => key in modelOptions.shape === isOfModel));
  return { ...part(false), model: part(true) };
}

export const openWorkspace: typeof Public.openWorkspace = async (folder, { threads } = {}) => {
  const flags = Object.entries({ workspace: folder, threads }).filter(([, value]) => value !== undefined);
  const connection = connect(flags.map(([key, value]) => `--${key}=${value}`));
  const call: Public.Workspace["call"] = (route, request) => speakingOfOptions(() => connection.call(route, request));
  const finished = ({ id }: { id: string }): Promise<Public.Run> => call("runs.wait", { id });
  const run = async (settings: object): Promise<Public.Run> => finished(await call("runs.start", { settings }));

  async function find(item: Public.Key): Promise<{ kind: string; id: string }> {
    const found = await call<{ kind: string; id: string } | null>("workspace.find", { id: idOf(item) });
    if (!found) throw new UserError(`There is no dataset, run or model "${idOf(item)}".`, "not-found");
    return found;
  }

  const workspace: Public.Workspace = {
    call,
    close: connection.close,
    import: (paths, { name, ...options } = {}) => call("datasets.import", { paths: [paths].flat(), options, name }),
    async edit(source, edits) {
      const { kind, id } = await find(source);
      return call("datasets.edit", { [kind === "run" ? "run" : "dataset"]: id, ...edits });
    },
    async prepareAgain(dataset, { name, ...changes } = {}) {
      const { id, sources, options } = await call<Public.Dataset>("datasets.get", { id: idOf(dataset) });
      return call("datasets.import", { paths: sources, options: { ...options, ...changes }, parent: id, name });
    },
    train: (dataset, { test, ...options } = {}) =>
      run({ kind: "train", dataset: idOf(dataset), test: test && idOf(test), ...settingsOf(options) }),
    study: (datasets, options = {}) =>
      run({ kind: "study", datasets: [datasets].flat().map(idOf), ...settingsOf(options) }),
    async finalModels(source, choice = {}) {
      return Promise.all((await call<Public.Run[]>("runs.refit", { id: idOf(source), ...choice })).map(finished));
    },
    predict: (model, paths, options) => call("models.predict", { model: idOf(model), paths: [paths].flat(), options }),
    export: (kind, item, format, out) => call("export.write", { subject: { kind, id: idOf(item) }, format, out }),
    compare: (runs) => call("runs.compare", { ids: runs.map(idOf) }),
    list: async (query) => ({
      datasets: await call("datasets.list"),
      runs: (await call<{ runs: Public.Run[] }>("runs.list", query)).runs,
      models: await call("models.list"),
    }),
    async show(item) {
      const { kind, id } = await find(item);
      return call(`${kind}s.get`, { id });
    },
    rename: async (item, name) => void (await call("workspace.rename", { id: idOf(item), name })),
    star: async (item, starred = true) => void (await call("runs.update", { id: idOf(item), starred })),
    note: async (item, note) => void (await call("runs.update", { id: idOf(item), note })),
    async delete(item, options) {
      const { kind, id } = await find(item);
      await call(`${kind}s.delete`, { id, ...(kind === "dataset" && options) });
    },
    undo: (item) => call("runs.undelete", { id: item && idOf(item) }),
  };
  // A workspace that cannot be used is better told now.
  await call("datasets.list").catch((error: unknown) => connection.close().then(() => Promise.reject(error)));
  return workspace;
};
