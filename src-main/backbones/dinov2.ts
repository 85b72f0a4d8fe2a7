/** DINOv2 (Oquab et al. 2023, arXiv:2304.07193), as the Dinov2Model of Hugging Face's transformers names its weights. */
import type { Shape } from "../../native-workers/base/samples.ts";
import type { Graph } from "../formats/onnx-graph.ts";
import type { Tensor } from "../formats/safetensors.ts";
import { cubic } from "../signal/resize.ts";
import type { Architecture, Weights } from "./architecture.ts";

/** The same in every size of the network. */
const HEAD_WIDTH = 64;
const EPSILON = 1e-6;
/** The parameter of PyTorch's bicubic interpolation. */
const SHARPNESS = -0.75;

/** The four neighbours that make a position of a resampled side, with the edge repeated. */
function neighbours(position: number, from: number, to: number): { index: number; weight: number }[] {
  const centre = ((position + 0.5) * from) / to - 0.5;
  return [-1, 0, 1, 2].map((step) => {
    const index = Math.floor(centre) + step;
    return { index: Math.min(from - 1, Math.max(0, index)), weight: cubic(index - centre, SHARPNESS) };
  });
}

/** The position embeddings, which were learned on a larger square grid, brought to `grid`. The token's comes first. */
function positionEmbeddings({ shape: [, tokens, width], values }: Tensor, grid: Shape): Float32Array {
  const side = Math.round(Math.sqrt(tokens - 1));
  const out = new Float32Array((1 + grid[0] * grid[1]) * width);
  out.set(values.subarray(0, width));
  for (let position = 0; position < grid[0] * grid[1]; position++) {
    for (const row of neighbours(Math.floor(position / grid[1]), side, grid[0])) {
      for (const column of neighbours(position % grid[1], side, grid[1])) {
        const [from, to] = [(1 + row.index * side + column.index) * width, (1 + position) * width];
        for (let at = 0; at < width; at++) out[to + at] += row.weight * column.weight * values[from + at];
      }
    }
  }
  return out;
}

function normalise(graph: Graph, weights: Weights, name: string, x: string): string {
  const learned = [weights.constant(`${name}.weight`), weights.constant(`${name}.bias`)];
  return graph.node("LayerNormalization", [x, ...learned], { epsilon: EPSILON });
}

/** A linear layer. What its outputs are then multiplied by is folded into its weights. */
function linear(graph: Graph, weights: Weights, name: string, x: string, gain?: (output: number) => number): string {
  const { shape, values } = weights.get(`${name}.weight`);
  const [outputs, inputs] = shape;
  const transposed = new Float32Array(values.length);
  for (let output = 0; output < outputs; output++) {
    const factor = gain?.(output) ?? 1;
    for (let at = 0; at < inputs; at++) transposed[at * outputs + output] = factor * values[output * inputs + at];
  }
  const bias = weights.get(`${name}.bias`).values.map((value, output) => value * (gain?.(output) ?? 1));
  const product = graph.node("MatMul", [x, graph.floats(transposed, [inputs, outputs])]);
  return graph.node("Add", [product, graph.floats(bias)]);
}

function attention(graph: Graph, weights: Weights, name: string, x: string): string {
  const heads = (part: string, perm: number[], gain: number): string => {
    const projected = linear(graph, weights, `${name}.${part}`, x, () => gain);
    return graph.node("Transpose", [graph.reshape(projected, [0, 0, -1, HEAD_WIDTH])], { perm });
  };
  const [queries, keys] = [heads("query", [0, 2, 1, 3], HEAD_WIDTH ** -0.5), heads("key", [0, 2, 3, 1], 1)];
  const shares = graph.node("Softmax", [graph.node("MatMul", [queries, keys])], { axis: -1 });
  const mixed = graph.node("MatMul", [shares, heads("value", [0, 2, 1, 3], 1)]);
  return graph.reshape(graph.node("Transpose", [mixed], { perm: [0, 2, 1, 3] }), [0, 0, -1]);
}

/** x (1 + erf(x / √2)) / 2, in the order that ONNX Runtime knows and fuses. */
function gelu(graph: Graph, x: string): string {
  const erf = graph.node("Erf", [graph.node("Div", [x, graph.float(Math.SQRT2)])]);
  return graph.node("Mul", [graph.node("Mul", [x, graph.node("Add", [erf, graph.float(1)])]), graph.float(0.5)]);
}

function layer(graph: Graph, weights: Weights, name: string, x: string): string {
  const addTo = (residual: string, branch: string, projection: string, scale: string): string => {
    const { values } = weights.get(`${name}.${scale}.lambda1`);
    return graph.node("Add", [residual, linear(graph, weights, `${name}.${projection}`, branch, (at) => values[at])]);
  };
  const mixed = attention(graph, weights, `${name}.attention.attention`, normalise(graph, weights, `${name}.norm1`, x));
  const attended = addTo(x, mixed, "attention.output.dense", "layer_scale1");
  const hidden = linear(graph, weights, `${name}.mlp.fc1`, normalise(graph, weights, `${name}.norm2`, attended));
  return addTo(attended, gelu(graph, hidden), "mlp.fc2", "layer_scale2");
}

function embed(graph: Graph, weights: Weights, pixels: string, input: Shape): string {
  const projection = "embeddings.patch_embeddings.projection";
  const [width, , patch] = weights.get(`${projection}.weight`).shape;
  const grid: Shape = [Math.floor(input[0] / patch), Math.floor(input[1] / patch)];
  const learned = [weights.constant(`${projection}.weight`), weights.constant(`${projection}.bias`)];
  const patches = graph.node("Conv", [pixels, ...learned], { strides: [patch, patch] });
  const tokens = graph.node("Transpose", [graph.reshape(patches, [0, 0, -1])], { perm: [0, 2, 1] });
  // The class token is the same for every picture, so it is added to a blank along with its position.
  const offsets = positionEmbeddings(weights.get("embeddings.position_embeddings"), grid);
  weights.get("embeddings.cls_token").values.forEach((value, at) => (offsets[at] += value));
  const withBlank = graph.node("Pad", [tokens, graph.integers([0, 1, 0, 0, 0, 0])]);
  return graph.node("Add", [withBlank, graph.floats(offsets, [offsets.length / width, width])]);
}

export const dinov2: Architecture = {
  name: "DINOv2",
  telltale: "encoder.layer.0.layer_scale1.lambda1",
  unused: /^embeddings\.mask_token$/,
  write(graph, weights, pixels, input) {
    let x = embed(graph, weights, pixels, input);
    for (let at = 0; weights.has(`encoder.layer.${at}.norm1.weight`); at++)
      x = layer(graph, weights, `encoder.layer.${at}`, x);
    return normalise(graph, weights, "layernorm", x);
  },
};
