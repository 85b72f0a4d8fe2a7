/** `import { fit, predict, loadModel, saveModel } from "hl-smm"`. public.d.ts is its contract; docs/library.md, its manual. */
import { fileURLToPath } from "node:url";
import { UserError } from "../../native-workers/base/errors.ts";
import { specsOf } from "../base/options.ts";
import { readWhole, writeWhole } from "../base/whole-files.ts";
import { readOptions } from "../data/read-options.ts";
import type { UnlabelledData } from "../data/types.ts";
import { packModel, unpackModel } from "../models/model-file.ts";
import { predictWith } from "../models/predictions.ts";
import type { Model } from "../models/types.ts";
import { readNewData } from "../readers/index.ts";
import { arrayOf, optionsOf, speakingOfOptions, withOptionNames } from "./arguments.ts";
import { newData } from "./matrices.ts";
import type * as Public from "./public.d.ts";
import { train } from "./train.ts";

export { openWorkspace } from "./workspace.ts";

/** The others describe the preparation, which a model has settled. */
const fileKeys = specsOf(readOptions).flatMap(({ key, about }) => (about ? [[key, true]] : []));
const fileOptions = readOptions.pick(Object.fromEntries(fileKeys) as Record<keyof Public.ReadOptions, true>);

/** Scripts hold handles, so that the model's inner form is no promise. */
const models = new WeakMap<object, Model>();

function labelOf<L extends Public.Label>({ numericLabels }: Model, name: string): L {
  return (numericLabels ? Number(name) : name) as L;
}

function handleFor<L extends Public.Label, Extra extends object>(model: Model, extra: Extra): Public.Model<L> & Extra {
  const { method, inputShape, parameters } = model.classifier;
  const handle = Object.freeze({
    method: method as Public.Method,
    classes: model.classes.map((name) => labelOf<L>(model, name)),
    shape: [inputShape[0], inputShape[1]] as const,
    parameters: { ...parameters },
    ...extra,
  });
  models.set(handle, model);
  return handle;
}

function modelBehind(handle: object): Model {
  const model = models.get(handle);
  if (model) return model;
  const cure = handle instanceof Promise ? "Put `await` before that call." : "Keep one with saveModel, not as a copy.";
  throw new UserError(`The first argument is not a model that fit or loadModel gave. ${cure}`);
}

function pathOf(path: unknown): string {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path === "string" && path !== "") return path;
  throw new UserError('Give the path of the model file, such as "model.hlsmm".');
}

/** Null for an empty batch. */
async function readInput({ preparation }: Model, input: unknown, given: unknown): Promise<UnlabelledData | null> {
  const options = optionsOf(fileOptions, given);
  const paths = [input].flat();
  if (paths.length > 0 && paths.every((path) => typeof path === "string"))
    return readNewData(paths, preparation, options, () => {});
  const [key] = Object.keys(options);
  if (key)
    throw new UserError(`The option "${key}" applies to files, not to matrices. Leave it out.`, "bad-input", key);
  const X = arrayOf(input);
  return X.shape[0] === 0 ? null : newData(X, preparation);
}

export const fit: typeof Public.fit = (X, y, options = {}) =>
  speakingOfOptions(async () => {
    const { model, setAside, warnings } = await train(X, y, options);
    return handleFor(model, { setAside, warnings: warnings.map(withOptionNames) });
  });

export const predict: typeof Public.predict = (handle, input, options = {}) =>
  speakingOfOptions(async () => {
    const model = modelBehind(handle);
    const data = await readInput(model, input, options);
    if (!data)
      return { labels: [], scores: [], probabilities: [], novelty: null, unfamiliar: [], names: [], warnings: [] };
    const { labels, scores, probabilities, novelty, unfamiliar, names, warnings } = await predictWith(model, data);
    return {
      labels: labels.map((name) => labelOf(model, name)),
      scores,
      probabilities,
      novelty,
      unfamiliar,
      names,
      warnings: warnings.map(withOptionNames),
    };
  });

export const loadModel: typeof Public.loadModel = async (source) => {
  if (source instanceof Uint8Array) return handleFor(unpackModel(source, "The model"), {});
  const path = pathOf(source);
  return handleFor(unpackModel(readWhole(path), path), {});
};

export const saveModel: typeof Public.saveModel = async (handle, path) =>
  writeWhole(pathOf(path), packModel(modelBehind(handle)));
