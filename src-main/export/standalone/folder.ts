/** A model as a folder that runs without the app: weights, one source file, a self-test and a README. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { isDeep } from "../../../native-workers/features/deep.ts";
import { featureById } from "../../../native-workers/features/maps.ts";
import { zipParts, type ZipSource } from "../../formats/bytes/zip-stream.ts";
import type { Model } from "../../models/types.ts";
import type { Exported } from "../types.ts";
import { MATLAB, PYTHON } from "./languages.ts";
import { Linker, withConditions } from "./linker.ts";
import { disclosure, readme } from "./readme.ts";
import { selfTestCase } from "./self-test-case.ts";
import { foreignSources } from "./sources.ts";
import { readerOf, standaloneWeights } from "./weights.ts";

/**
 * A feature map's stages are the functions `ID_features` and `ID_transform`, with `_` for a hyphen in its id. An aligned
 * model learns the second stage again, by `ID_learn`; where a method takes the first stage, `ID_recentre` follows that.
 */
function stepsOf(model: Model, linker: Linker, language: string): Record<string, string | undefined> {
  const map = model.classifier.featureMap;
  const { id, label, prepare, fitting } = featureById(map.id);
  const own = (stage: string, isNeeded: unknown): string | undefined =>
    isNeeded ? `${id.replaceAll("-", "_")}_${stage}` : undefined;
  const steps = {
    READER: `from_${isDeep(map) ? "photographs" : readerOf(model)}`,
    FEATURES: own("features", prepare ?? isDeep(map)),
    LEARN: own("learn", map.aligned && fitting && !fitting.supervised),
    TRANSFORM: map.unfitted ? own("recentre", map.aligned) : own("transform", fitting),
  };
  if (Object.values(steps).every((name) => !name || linker.defines(name))) return steps;
  const cure = "Export the model with --format onnx, which holds them.";
  throw new UserError(`These features have no ${language} version: ${label}. ${cure}`, "bad-input", "format");
}

async function networkFiles({ classifier: { featureMap } }: Model): Promise<ZipSource[]> {
  if (!isDeep(featureMap)) return [];
  const network = await (await import("../model/onnx-backbone.ts")).featureNetwork(featureMap);
  return [{ name: "network.onnx", parts: () => [network] }];
}

export async function exportFolder(model: Model, id: "python" | "matlab"): Promise<Exported> {
  const language = { python: PYTHON, matlab: MATLAB }[id];
  const { syntax, arrays } = language;
  const linker = new Linker(syntax);
  const weights = standaloneWeights(model);
  const has = (name: string): boolean => weights[name] !== undefined;
  const steps = { ...stepsOf(model, linker, language.name), DECISIONS: `${weights.kind}_decisions` };
  const { imports, functions } = linker.link(language.roots, steps, has);
  const selfTest = `self_test.${syntax.extension}`;
  const texts = {
    "README.md": readme(model, weights, language),
    [language.sourceFile]: language.join(imports, functions),
    [selfTest]: withConditions(foreignSources()[`src-main/export/standalone/${selfTest}`], has),
  };
  const data = { weights, self_test: await selfTestCase(model) };
  const files = [
    ...Object.entries(texts).map(([name, text]) => ({ name, parts: () => [Buffer.from(text)] })),
    ...Object.entries(data).map(([stem, variables]) => ({
      name: `${stem}.${arrays.extension}`,
      parts: () => arrays.parts(variables),
    })),
    ...(await networkFiles(model)),
  ];
  const usage = `README.md shows how to call it. It needs ${language.needs(model)}.`;
  return { content: zipParts(files), files, notes: [usage, disclosure(weights)] };
}
