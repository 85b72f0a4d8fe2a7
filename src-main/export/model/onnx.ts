/**
 * A model as an ONNX graph: fill, scale, decide for all pairs at once, couple. It computes in 64 bits, so that tiny
 * units and large offsets lose nothing, and its nodes do not grow in number with the classes.
 */
import { UserError } from "../../../native-workers/base/errors.ts";
import { type Shape, sizeOf } from "../../../native-workers/base/samples.ts";
import { isDeep } from "../../../native-workers/features/deep.ts";
import type { Transform } from "../../../native-workers/features/types.ts";
import type { Classifier } from "../../../native-workers/learning/types.ts";
import { LEAST_POWER } from "../../../native-workers/linalg/csp.ts";
import { joined } from "../../../native-workers/linalg/vectors.ts";
import { VERSION } from "../../base/installation.ts";
import { batchOf, DOUBLE, encodeModel, FLOAT, Graph, STRING } from "../../formats/onnx-graph.ts";
import { compactFactors } from "../../models/low-rank.ts";
import type { Model } from "../../models/types.ts";
import type { Exported } from "../types.ts";
import { padded, type Stacked, stackDecisions } from "./decisions.ts";
import { featureVariables, inputSentences } from "./input.ts";
import { deepGraph, PIXELS, PIXELS_NOTE } from "./onnx-backbone.ts";
import { describeModel } from "./variables.ts";

/** Past this ratio of an entry's size to its spread, rounding the input to 32 bits would show in the scores. */
const LARGE_OFFSET = 1000;
/** A protocol buffer holds under 2 GiB. */
const MOST_BYTES = 1.9 * 2 ** 30;

function hasLargeOffset({ scale, fill, centre, factor }: Transform): boolean {
  if (scale !== "sample") return centre.some((value, entry) => Math.abs(value * factor[entry]) > LARGE_OFFSET);
  const mean = fill.reduce((sum, value) => sum + value / fill.length, 0);
  return fill.every((value) => LARGE_OFFSET * Math.abs(value - mean) < Math.abs(mean));
}

/** samples × entries */
function addScaling(graph: Graph, { scale, fill, centre, factor }: Transform): string {
  const flat = graph.node("Flatten", ["X"]);
  // Older runtimes have IsNaN for 32 bits only.
  const missing = graph.node("IsNaN", [graph.node("Cast", [flat], { to: FLOAT })]);
  const wide = graph.node("Cast", [flat], { to: DOUBLE });
  const filled = graph.node("Where", [missing, graph.doubles("fill", fill), wide]);
  if (scale === "none") return filled;
  if (scale !== "sample") {
    const centred = graph.node("Sub", [filled, graph.doubles("centre", centre)]);
    return graph.node("Mul", [centred, graph.doubles("factor", factor)]);
  }
  const mean = (value: string): string => graph.node("Div", [graph.sum(value, 1, true), graph.number(fill.length)]);
  const centred = graph.node("Sub", [filled, mean(filled)]);
  const deviation = graph.node("Sqrt", [mean(graph.node("Mul", [centred, centred]))]);
  // A constant sample stays 0.
  return graph.node("Div", [centred, graph.node("Max", [deviation, graph.number(1e-300)])]);
}

/** pairs × entries. The weights of many pairs are stored as their factors where those are compact. */
function addWeights(graph: Graph, weights: Float64Array[], shape: Shape): string {
  const count = weights.length;
  const factors = count > 1 ? weights.flatMap((W) => compactFactors(W, shape) ?? []) : [];
  if (factors.length < count) return graph.doubles("W", new Float32Array(joined(weights)), [count, sizeOf(shape)]);
  const rank = Math.max(...factors.map(({ left }) => left.length / shape[0]));
  const [left, right] = (["left", "right"] as const).map((side, axis) => {
    const values = joined(factors.map((each) => padded(each[side], rank * shape[axis])));
    return graph.doubles(side, values, [count, rank, shape[axis]]);
  });
  return graph.node("Flatten", [graph.node("MatMul", [graph.node("Transpose", [left], { perm: [0, 2, 1] }), right])]);
}

/** samples × support vectors */
function addKernel(graph: Graph, scaled: string, stacked: Extract<Stacked, { gamma: number }>, size: number): string {
  const { kind, gamma, degree, offset, count } = stacked;
  const support = graph.doubles("support", stacked.support, [count, size]);
  const products = graph.node("MatMul", [scaled, graph.node("Transpose", [support])]);
  const times = (value: string, factor: number): string => graph.node("Mul", [value, graph.number(factor)]);
  if (kind === "poly") {
    // ONNX Runtime would fold a single factor into the product before it, and round it to 32 bits.
    const stretched = graph.node("Mul", [products, graph.doubles("gamma", new Float64Array(count).fill(gamma))]);
    return graph.node("Pow", [graph.node("Add", [stretched, graph.number(offset)]), graph.number(degree)]);
  }
  const norms = [scaled, support].map((rows) => graph.sum(graph.node("Mul", [rows, rows]), 1, rows === scaled));
  const distances = graph.node("Sub", [graph.node("Add", norms), times(products, 2)]);
  return graph.node("Exp", [times(distances, -gamma)]);
}

/** samples × pairs, before b is added. */
function addSums(graph: Graph, scaled: string, classifier: Classifier): string {
  const { featureShape: shape, pairs } = classifier;
  const stacked = stackDecisions(classifier);
  const weigh = (values: string, weights: string): string =>
    graph.node("MatMul", [values, graph.node("Transpose", [weights])]);
  if (stacked.kind === "linear") return weigh(scaled, addWeights(graph, stacked.W, shape));
  const byPair = [pairs.length, stacked.count];
  if (stacked.kind !== "filters") {
    const coefficients = graph.doubles("coefficients", joined(stacked.coefficients), byPair);
    return weigh(addKernel(graph, scaled, stacked, sizeOf(shape)), coefficients);
  }
  const filters = graph.doubles("filters", joined(stacked.filters), [pairs.length * stacked.count, shape[0]]);
  const columns = graph.node("Transpose", [filters]);
  const filtered = graph.node("MatMul", [graph.reshape(scaled, [0, ...shape]), columns]);
  const powers = graph.node("Max", [graph.sum(graph.node("Mul", [filtered, columns]), 1), graph.number(LEAST_POWER)]);
  const logarithms = graph.reshape(graph.node("Log", [powers]), [0, ...byPair]);
  return graph.sum(graph.node("Mul", [logarithms, graph.doubles("weights", joined(stacked.weights), byPair)]), 2);
}

/** The outputs, by the formulas of learning/coupling.ts. */
function addCoupling(graph: Graph, decisions: string, { classes, classifier }: Model): void {
  const { pairs, priors } = classifier;
  // classes × rivals: each class's pairs, and what turns a pair's decision into the log odds against that class.
  const contests = classes.flatMap((_, label) =>
    pairs.flatMap(({ negative, positive, calibration: { slope } }, pair) =>
      label === negative ? [{ pair, slope }] : label === positive ? [{ pair, slope: -slope }] : [],
    ),
  );
  const table = [classes.length, classes.length - 1];
  const [positions, slopes] = [contests.map(({ pair }) => pair), Float64Array.from(contests, ({ slope }) => slope)];
  const gathered = graph.node("Gather", [decisions, graph.integers(positions, table)], { axis: 1 });
  const odds = graph.node("Mul", [gathered, graph.doubles("slopes", slopes, table)]);
  const largest = graph.max(odds, 2);
  const shares = graph.sum(graph.node("Exp", [graph.node("Sub", [odds, largest])]), 2);
  const against = graph.node("Add", [graph.node("Flatten", [largest]), graph.node("Log", [shares])]);
  const scores = graph.node("Neg", [against], {}, classes.length > 2 ? "scores" : undefined);
  if (classes.length === 2) graph.reshape(decisions, [0], "scores");
  const winners = graph.node("ArgMax", [scores], { axis: 1, keepdims: 0 });
  graph.node("Gather", [graph.strings("classes", classes), winners], {}, "labels");

  // log(1 + exp(against)), without overflow. Runtimes have Softplus for 32 bits only.
  const tail = graph.node("Exp", [graph.node("Min", [against, scores])]);
  const softplus = graph.node("Add", [
    graph.node("Max", [against, graph.number(0)]),
    graph.node("Log", [graph.node("Add", [tail, graph.number(1)])]),
  ]);
  const logits = graph.node("Sub", [graph.doubles("log_priors", priors.map(Math.log)), softplus]);
  graph.node("Softmax", [logits], { axis: 1 }, "probabilities");
}

export async function exportOnnx(model: Model): Promise<Exported> {
  const { name, classes, classifier } = model;
  const deep = isDeep(classifier.featureMap) && classifier.featureMap;
  const graph = deep ? await deepGraph(deep) : new Graph();
  const sums = addSums(graph, addScaling(graph, classifier.transform), classifier);
  const b = Float64Array.from(classifier.pairs, ({ decision }) => decision.b);
  addCoupling(graph, graph.node("Add", [sums, graph.doubles("b", b)]), model);
  if (graph.bytes > MOST_BYTES) {
    const cause = `The model takes ${(graph.bytes / 2 ** 30).toFixed(1)} GiB, and an ONNX file holds less than 2`;
    throw new UserError(`${cause}. Export it as npz instead.`, "limit", "format");
  }

  const isWide = hasLargeOffset(classifier.transform);
  const type = isWide ? "float64, as its values lie far from 0 beside their differences" : "float32";
  const input = deep ? [PIXELS_NOTE] : [...inputSentences(model), `X is ${type}.`];
  const notes = [...input, "The outputs are labels, scores and probabilities."];
  const expects = notes.join(" ");
  const { channels, feature_names } = featureVariables(model);
  const metadata = Object.entries({ classes, channels, feature_names, ...describeModel(model) })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ key, value: JSON.stringify(value) }));
  const each = [classes.length];
  const content = encodeModel(graph, {
    producerName: "HL-SMM Studio",
    producerVersion: VERSION,
    docString: expects,
    metadataProps: [{ key: "expects", value: expects }, ...metadata],
    graph: {
      name: name || "model",
      input: [deep ? PIXELS : batchOf("X", isWide ? DOUBLE : FLOAT, classifier.featureShape, expects)],
      output: [
        batchOf("labels", STRING, [], "The name of each sample's class."),
        batchOf("scores", DOUBLE, classes.length > 2 ? each : [], "Decision values."),
        batchOf("probabilities", DOUBLE, each, "In the order of the classes in the metadata."),
      ],
    },
  });
  return { content, notes };
}
