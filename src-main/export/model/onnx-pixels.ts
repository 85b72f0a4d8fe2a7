/** The part of an ONNX graph that brings pictures of any size to a backbone, as formats/images/rgb.ts does. */
import type { Backbone } from "../../../native-workers/features/backbone.ts";
import { FLOAT, type Graph } from "../../formats/onnx-graph.ts";

/** Keys' cubic with a = −0.5, by powers of the distance from the highest down: within 1, and from there to 2. */
const CUBIC = { near: [1.5, -2.5, 0, 1], far: [-0.5, 2.5, -4, 2] };

function polynomial(graph: Graph, x: string, [highest, ...lower]: number[]): string {
  const step = (value: string, term: number): string =>
    graph.node("Add", [graph.node("Mul", [value, x]), graph.float(term)]);
  return lower.reduce(step, graph.float(highest));
}

/** to × from: the weights of Pillow's bicubic filter. ONNX's own Resize has no anti-aliasing before opset 18. */
function resampling(graph: Graph, from: string, to: number): string {
  const scale = graph.node("Div", [from, graph.float(to)]);
  const middles = Float32Array.from({ length: to }, (_, at) => at + 0.5);
  const centres = graph.node("Mul", [graph.floats(middles, [to, 1]), scale]);
  const offsets = graph.node("Sub", [graph.node("Range", [graph.float(0.5), from, graph.float(1)]), centres]);
  const widened = graph.node("Div", [graph.node("Abs", [offsets]), graph.node("Max", [scale, graph.float(1)])]);
  const distance = graph.node("Min", [widened, graph.float(2)]);
  const pieces = [CUBIC.near, CUBIC.far].map((terms) => polynomial(graph, distance, terms));
  const weights = graph.node("Where", [graph.node("Less", [distance, graph.float(1)]), ...pieces]);
  return graph.node("Div", [weights, graph.sum(weights, 1, true)]);
}

/** From bytes, samples × rows × columns × 3, to the backbone's input. */
export function addPixels(graph: Graph, pixels: string, { input, mean, deviation }: Backbone, output: string): void {
  const sides = graph.node("Cast", [graph.node("Shape", [pixels])], { to: FLOAT });
  const [down, across] = input.map((to, axis) =>
    resampling(graph, graph.node("Gather", [sides, graph.integers([1 + axis], [])]), to),
  );
  const clipped = (levels: string): string => graph.node("Clip", [levels, graph.float(0), graph.float(255)]);
  const planes = graph.node("Transpose", [graph.node("Cast", [pixels], { to: FLOAT })], { perm: [0, 3, 1, 2] });
  const narrow = graph.node("MatMul", [planes, graph.node("Transpose", [across])]);
  const bytes = clipped(graph.node("Floor", [graph.node("Add", [narrow, graph.float(0.5)])]));
  const resized = clipped(graph.node("Round", [graph.node("MatMul", [down, bytes])]));
  const inBytes = (levels: number[]): Float32Array => Float32Array.from(levels, (level) => 255 * level);
  const [centre, spread] = [mean, deviation].map((levels) => graph.floats(inBytes(levels), [3, 1, 1]));
  graph.node("Div", [graph.node("Sub", [resized, centre]), spread], {}, output);
}
