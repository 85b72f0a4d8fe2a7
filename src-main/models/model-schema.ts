/** The content of a model file (docs/model-file.md). The checksum catches damage; this, a file put together wrongly. */
import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
import { countOf, sizeOf } from "../../native-workers/base/samples.ts";
import { featureShape, stateShapes } from "../../native-workers/features/maps.ts";
import { backboneSchema } from "../backbones/installed.ts";
import { LIMITS } from "../base/limits.ts";
import { labelKey } from "../data/labels.ts";
import { featureIdSchema, preparationSchema, shapeSchema, signalFields } from "../data/preparation-schema.ts";

/** Typed arrays by their class alone: `z.instanceof` would also pin the kind of their buffer. */
function arrayOf<Values extends Float64Array | Float32Array | Int32Array>(
  Type: new (length: number) => Values,
  isAllowed: (value: number) => boolean = Number.isFinite,
): z.ZodType<Values> {
  const isSound = (values: unknown): boolean => values instanceof Type && values.every((value) => isAllowed(value));
  return z.custom<Values>(isSound, { error: "it is missing, or holds an impossible value", abort: true });
}

const doubles = arrayOf<Float64Array>(Float64Array);
const floats = arrayOf<Float32Array>(Float32Array);
/** For what is multiplied by 32-bit samples. */
const weights = arrayOf<Float64Array>(Float64Array, (value) => Number.isFinite(Math.fround(value)));

const decision = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("linear"), shape: shapeSchema, W: weights, b: z.number() }),
  z.object({ kind: z.literal("factors"), left: weights, right: weights, b: z.number() }),
  z.object({
    kind: z.literal("kernel"),
    kernel: z.enum(["rbf", "poly"]),
    gamma: z.number().positive(),
    degree: z.int().min(0).max(10),
    offset: z.number(),
    /** Positions among the classifier's `support`. */
    rows: arrayOf<Int32Array>(Int32Array),
    coefficients: doubles,
    b: z.number(),
  }),
  z.object({ kind: z.literal("filters"), filters: weights, weights: doubles, b: z.number() }),
]);

const transform = z
  .object({
    state: z.record(z.string(), doubles).default({}),
    /** Version 1's only state. */
    whitener: weights.nullish(),
    fill: doubles,
    scale: z.enum(["entry", "sample", "global", "none"]),
    centre: doubles,
    factor: doubles,
  })
  .transform(({ whitener, ...rest }) => (whitener ? { ...rest, state: { whitener } } : rest));

/** What a model can be expected to score on new samples. */
const score = z.object({
  metric: z.enum(["accuracy", "balancedAccuracy", "f1", "kappa", "auc"]),
  value: z.number(),
  interval: z.tuple([z.number(), z.number()]).nullable(),
  /** What guessing gives on this measure. */
  chance: z.number(),
  accuracy: z.number(),
  aboveChance: z.boolean(),
  /** How the test samples were chosen, as a phrase. */
  source: z.string(),
  /** For a final model: the run that measured it, on other fits of the same recipe. */
  run: z.string().optional(),
});

const origin = z.object({
  /** The app's version. */
  version: z.string(),
  created: z.string(),
  dataset: z.string(),
  dataHash: z.string(),
  seed: z.number(),
  trainSamples: z.int().nonnegative(),
  /** How many the dataset has, or its `subject`. This key and the next two are newer than the first release. */
  availableSamples: z.int().nonnegative().optional(),
  /** The one person whose samples it was fitted on. */
  subject: z.string().optional(),
  score: score.optional(),
  testAccuracy: z.number().min(0).max(1).nullable(),
});

export type ModelScore = z.output<typeof score>;
export type Origin = z.output<typeof origin>;

const outline = z.object({
  name: z.string(),
  classes: z.array(z.string()).min(2).max(LIMITS.classes.most),
  numericLabels: z.boolean().optional(),
  preparation: preparationSchema,
  classifier: z.object({
    method: z.string(),
    parameters: z.record(z.string().regex(/^[a-z]\w{0,30}$/i), z.union([z.number(), z.string()])),
    featureMap: z.looseObject({
      id: featureIdSchema,
      unfitted: z.boolean().optional(),
      aligned: z.enum(["person", "session"]).optional(),
      ...signalFields,
    }),
    featureShape: shapeSchema,
    transform,
    support: floats.default(new Float32Array()),
    pairs: z.array(
      z.object({
        negative: z.int(),
        positive: z.int(),
        decision,
        calibration: z.object({ slope: z.number().positive() }),
      }),
    ),
    priors: arrayOf<Float64Array>(Float64Array, (value) => value > 0 && value <= 1),
    novelty: z
      .object({ mean: floats, axes: floats, weights: arrayOf<Float64Array>(Float64Array, (value) => value > 0) })
      .optional(),
  }),
  origin: origin.loose(),
});

export type StoredModel = z.output<typeof outline>;
type StoredClassifier = StoredModel["classifier"];
export type StoredDecision = z.output<typeof decision>;

const gridSide = z.int().min(1).max(8);
const deepSchema = z.object({
  backbone: backboneSchema,
  grid: z.tuple([gridSide, gridSide]),
  contrast: z.number().positive(),
  tokenWeight: z.number().positive(),
  originals: z.boolean(),
});

function featuresFit({ preparation: { shape }, classifier }: StoredModel): boolean {
  const { featureMap, transform } = classifier;
  if (featureMap.id === "deep" && !deepSchema.safeParse(featureMap).success) return false;
  try {
    const arrays = Object.entries(stateShapes(shape, featureMap));
    return (
      featureShape(shape, featureMap).join() === classifier.featureShape.join() &&
      arrays.length === Object.keys(transform.state).length &&
      arrays.every(([name, sides]) => transform.state[name]?.length === countOf(sides))
    );
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

function transformFits({ transform, featureShape }: StoredClassifier): boolean {
  const { fill, scale, centre, factor } = transform;
  const isIdentity = centre.every((value) => value === 0) && factor.every((value) => value === 1);
  return (
    [fill, centre, factor].every(({ length }) => length === sizeOf(featureShape)) &&
    (scale === "entry" || scale === "global" || isIdentity)
  );
}

function noveltyFits({ novelty, featureShape }: StoredClassifier): boolean {
  const size = sizeOf(featureShape);
  return !novelty || (novelty.mean.length === size && novelty.axes.length === (novelty.weights.length - 1) * size);
}

function decisionFits(decision: StoredDecision, classifier: StoredClassifier): boolean {
  const { featureShape, featureMap, support, pairs } = classifier;
  const size = sizeOf(featureShape);
  if (decision.kind === "linear") return decision.W.length === size && decision.shape.join() === featureShape.join();
  if (decision.kind === "factors") {
    const rank = decision.left.length / featureShape[0];
    const isLow = Number.isInteger(rank) && rank > 0 && rank <= Math.min(...featureShape);
    return isLow && decision.right.length === rank * featureShape[1] && size * pairs.length <= LIMITS.values.most;
  }
  if (decision.kind === "filters") {
    const { filters, weights } = decision;
    return featureMap.unfitted === true && weights.length > 0 && filters.length === featureShape[0] * weights.length;
  }
  const count = support.length / size;
  return (
    Number.isInteger(count) &&
    count * pairs.length <= LIMITS.values.most &&
    decision.rows.length === decision.coefficients.length &&
    decision.rows.every((row) => row >= 0 && row < count)
  );
}

/** Equal for decisions that an export can evaluate together. */
function familyOf(decision: StoredDecision): string {
  if (decision.kind !== "kernel") return decision.kind === "factors" ? "linear" : decision.kind;
  return [decision.kernel, decision.gamma, decision.degree, decision.offset].join();
}

/** The first thing in a model that contradicts the rest. */
function contradictionOf(model: StoredModel): string | null {
  const { classes, classifier } = model;
  const { pairs, priors } = classifier;
  const expected = classes.flatMap((_, first) => classes.slice(first + 1).map((_, at) => [first, first + 1 + at]));
  if (new Set(classes.map(labelKey)).size < classes.length) return "two of its classes have one name";
  if (model.numericLabels && classes.some((name) => String(Number(name)) !== name)) return "its classes are no numbers";
  if (
    priors.length !== classes.length ||
    pairs.map((pair) => [pair.negative, pair.positive]).join() !== expected.join()
  )
    return "its pairs or priors do not fit its classes";
  if (!featuresFit(model)) return "its features do not fit its shape";
  if (!transformFits(classifier) || !noveltyFits(classifier)) return "its scaling does not fit its shape";
  if (!pairs.every(({ decision }) => decisionFits(decision, classifier))) return "its weights do not fit its shape";
  if (new Set(pairs.map(({ decision }) => familyOf(decision))).size > 1) return "its pairs are of different kinds";
  return null;
}

/** Version 1 did not say that spatial filters take their covariances unfitted. */
function upgraded(model: StoredModel): StoredModel {
  const { featureMap, pairs } = model.classifier;
  if (featureMap.id === "covariance" && pairs[0]?.decision.kind === "filters") featureMap.unfitted ??= true;
  return model;
}

export const modelSchema: z.ZodType<StoredModel> = outline.transform(upgraded).check(({ value, issues }) => {
  const message = issues.length === 0 ? contradictionOf(value) : null;
  if (message) issues.push({ code: "custom", message, input: value });
});
