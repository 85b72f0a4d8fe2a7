/** A model as a folder that runs without the app: weights, one source file, a self-test and a README. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { featureById, fittingOf } from "../../../native-workers/features/maps.ts";
import { zipParts } from "../../formats/bytes/zip-stream.ts";
import type { Model } from "../../models/types.ts";
import type { Exported } from "../types.ts";
import { type Language, MATLAB, PYTHON } from "./languages.ts";
import { Linker, withConditions } from "./linker.ts";
import { disclosure, readme } from "./readme.ts";
import { selfTestCase } from "./self-test-case.ts";
import { foreignSources } from "./sources.ts";
import { readerOf, standaloneWeights } from "./weights.ts";

/** A feature map's stages are the functions `ID_features` and `ID_transform`, with `_` for a hyphen in its id. */
function featureSteps({ classifier: { featureMap } }: Model, linker: Linker): Record<string, string | undefined> {
  if (featureMap.aligned) {
    const message =
      "An aligned model is fitted anew to each batch of samples, which these exports do not do. Use hlsmm predict, or train without --align.";
    throw new UserError(message, "bad-input", "format");
  }
  const { id, label, prepare } = featureById(featureMap.id);
  const [first, second] = ["features", "transform"].map((stage) => `${id.replaceAll("-", "_")}_${stage}`);
  const steps = { FEATURES: prepare && first, TRANSFORM: fittingOf(featureMap) && second };
  if (id !== "deep" && Object.values(steps).every((name) => !name || linker.defines(name))) return steps;
  throw new UserError(
    `${label} features cannot be exported in this language. Export the model as ONNX.`,
    "bad-input",
    "format",
  );
}

async function exportFolder(model: Model, language: Language): Promise<Exported> {
  const { syntax, arrays } = language;
  const linker = new Linker(syntax);
  const weights = standaloneWeights(model);
  const has = (name: string): boolean => weights[name] !== undefined;
  const steps = {
    READER: `from_${readerOf(model.preparation)}`,
    ...featureSteps(model, linker),
    DECISIONS: `${weights.kind}_decisions`,
  };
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
  ];
  const usage = `README.md shows how to call it. It needs ${language.needs(readerOf(model.preparation))}.`;
  return { content: zipParts(files), files, notes: [usage, disclosure(weights)] };
}

export function pythonFolder(model: Model): Promise<Exported> {
  return exportFolder(model, PYTHON);
}

export function matlabFolder(model: Model): Promise<Exported> {
  return exportFolder(model, MATLAB);
}
