import { UserError } from "../../native-workers/base/errors.ts";
import { sizeOf } from "../../native-workers/base/samples.ts";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import type { Decision } from "../../native-workers/solvers/types.ts";
import { quoted } from "../base/words.ts";
import { packBundle, unpackBundle } from "../formats/bundle.ts";
import { compactFactors, multiplyOut } from "./low-rank.ts";
import { modelSchema, type StoredDecision, type StoredModel } from "./model-schema.ts";
import { poolSupport, spreadTerms } from "./support-pool.ts";
import type { Model } from "./types.ts";

const FORMAT = { id: "hlsmm-model", version: 2, noun: "a model file" };

function toStored({ classifier, ...model }: Model): StoredModel {
  const { method, parameters, featureMap, featureShape, transform, priors, novelty } = classifier;
  const kernels = classifier.pairs.map(({ decision }) => decision).filter((decision) => decision.kind === "kernel");
  const { support, terms } = poolSupport(kernels, sizeOf(featureShape));
  const store = (decision: Decision, pair: number): StoredDecision => {
    if (decision.kind !== "kernel") {
      const isOneOfMany = decision.kind === "linear" && classifier.pairs.length > 1;
      const factors = isOneOfMany ? compactFactors(decision.W, featureShape) : null;
      return factors ? { kind: "factors", ...factors, b: decision.b } : decision;
    }
    const { kind, kernel, gamma, degree, offset, b } = decision;
    return { kind, kernel, gamma, degree, offset, ...terms[pair], b };
  };
  const pairs = classifier.pairs.map((pair, at) => ({ ...pair, decision: store(pair.decision, at) }));
  return {
    ...model,
    origin: { ...model.origin },
    classifier: {
      method,
      parameters: { ...parameters },
      featureMap: { ...featureMap },
      featureShape,
      transform,
      support,
      pairs,
      priors,
      novelty,
    },
  };
}

/** Kernel decisions all point at the one pool, and so share their products when scoring. */
function fromStored({ classifier: stored, ...model }: StoredModel): Model {
  const { support, ...classifier } = stored;
  const shape = stored.featureShape;
  const restore = (decision: StoredDecision): Decision => {
    if (decision.kind === "factors") return { kind: "linear", shape, W: multiplyOut(decision, shape), b: decision.b };
    if (decision.kind !== "kernel") return decision;
    const { rows, coefficients, ...kernel } = decision;
    const count = support.length / sizeOf(shape);
    return { ...kernel, support, coefficients: spreadTerms({ rows, coefficients }, count) };
  };
  const pairs = stored.pairs.map((pair) => ({ ...pair, decision: restore(pair.decision) }));
  const sizes = { classCount: model.classes.length, inputShape: model.preparation.shape };
  return { ...model, classifier: { ...classifier, ...sizes, pairs } };
}

/** The bytes of a `.hlsmm` file. */
export function packModel(model: Model): Uint8Array {
  return packBundle(FORMAT, toStored(model));
}

/** `name` is what messages call the file. */
export function unpackModel(bytes: Uint8Array, name: string): Model {
  const stored = unpackBundle(FORMAT, bytes, name, modelSchema);
  const { method } = stored.classifier;
  if (!METHODS.some(({ id }) => id === method)) {
    throw new UserError(
      `${name} holds a model of the method ${quoted(method)}, which a newer HL-SMM Studio may have. Update the app to open it.`,
    );
  }
  return fromStored(stored);
}
