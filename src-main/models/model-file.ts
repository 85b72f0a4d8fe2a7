import { z } from "zod";
import { sizeOf } from "../../native-workers/samples.ts";
import type { Preparation } from "../readers/types.ts";
import { packBundle, unpackBundle } from "../store/bundle.ts";
import type { Model } from "./types.ts";

const FORMAT = { id: "hlsmm-model", version: 1, noun: "a model file" };

const shape = z.tuple([z.int().positive(), z.int().positive()]);
const doubles = z.instanceof(Float64Array);
const axis = z.looseObject({ label: z.string() });

const decision = z.discriminatedUnion("kind", [
  z.looseObject({ kind: z.literal("linear"), shape, W: doubles, b: z.number() }),
  z.looseObject({
    kind: z.literal("kernel"),
    kernel: z.enum(["rbf", "poly"]),
    support: z.instanceof(Float32Array),
    coefficients: doubles,
    b: z.number(),
  }),
  z.looseObject({ kind: z.literal("filters"), filters: doubles, weights: doubles, b: z.number() }),
]);

/** The checksum catches damage; this catches a file that another program put together wrongly. */
const outline = z.looseObject({
  name: z.string(),
  classes: z.array(z.string()).min(2),
  preparation: z.looseObject({
    kind: z.enum(["table", "array", "image", "recording"] satisfies Preparation["kind"][]),
    shape,
    options: z.looseObject({}),
    rows: axis,
    columns: axis,
  }),
  classifier: z.looseObject({
    method: z.string(),
    classCount: z.int(),
    inputShape: shape,
    featureShape: shape,
    featureMap: z.looseObject({ id: z.string() }),
    transform: z.looseObject({ fill: doubles, centre: doubles, factor: doubles }),
    pairs: z.array(z.looseObject({ decision, calibration: z.looseObject({ slope: z.number() }) })),
  }),
  origin: z.looseObject({ dataset: z.string(), testAccuracy: z.number().nullable() }),
});

function sizesAgree({ classes, classifier }: Model): boolean {
  const size = sizeOf(classifier.featureShape);
  const { centre, factor } = classifier.transform;
  return (
    classifier.classCount === classes.length &&
    classifier.pairs.length === (classes.length * (classes.length - 1)) / 2 &&
    [centre, factor].every(({ length }) => length === size) &&
    classifier.pairs.every(({ decision }) => {
      if (decision.kind === "linear") return decision.W.length === size;
      if (decision.kind === "kernel") return decision.support.length === size * decision.coefficients.length;
      return decision.filters.length === classifier.featureShape[0] * decision.weights.length;
    })
  );
}

const schema = outline
  .transform((model) => model as unknown as Model)
  .refine(sizesAgree, "its arrays do not fit its shapes");

/** The bytes of a `.hlsmm` file. */
export function packModel(model: Model): Uint8Array {
  return packBundle(FORMAT, model);
}

/** `name` is what messages call the file. */
export function unpackModel(bytes: Uint8Array, name: string): Model {
  return unpackBundle(FORMAT, bytes, name, schema);
}
