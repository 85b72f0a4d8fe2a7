import type { Shape } from "../../native-workers/base/samples.ts";
import type { Graph } from "../formats/onnx-graph.ts";
import type { Tensor } from "../formats/safetensors.ts";

/** A network's tensors, by the names that PyTorch gave them. */
export interface Weights {
  has(name: string): boolean;
  /** Throws a UserError where it is missing. */
  get(name: string): Tensor;
  /** Adds it to the graph as it is. */
  constant(name: string): string;
}

/** A family of networks whose graph can be written from the weights alone. */
export interface Architecture {
  name: string;
  /** A tensor that only this family has. */
  telltale: string;
  /** Tensors that play no part in the features. */
  unused: RegExp;
  /** From `pixels`, samples × 3 × rows × columns, to samples × tokens × channels or samples × channels × the grid. */
  write(graph: Graph, weights: Weights, pixels: string, input: Shape): string;
}
