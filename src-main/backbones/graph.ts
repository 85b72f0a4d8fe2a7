import { UserError } from "../../native-workers/base/errors.ts";
import type { Shape } from "../../native-workers/base/samples.ts";
import { listed, quoted } from "../base/words.ts";
import { batchOf, encodeModel, FLOAT, Graph } from "../formats/onnx-graph.ts";
import { readSafetensors, type Tensor } from "../formats/safetensors.ts";
import type { Architecture, Weights } from "./architecture.ts";
import { dinov2 } from "./dinov2.ts";
import { resnet } from "./resnet.ts";

const ARCHITECTURES: Architecture[] = [dinov2, resnet];
/** The first with LayerNormalization. */
const OPSET = 17;

/** The network in a file as an ONNX model: the file itself, or a graph written around the weights that it holds. */
export function graphOf(bytes: Uint8Array, path: string, input: Shape): Uint8Array {
  if (/\.onnx$/i.test(path)) return bytes;
  const tensors = readSafetensors(bytes, path);
  const refusal = (cause: string): UserError => {
    const known = listed(ARCHITECTURES.map(({ name }) => name));
    const cure = `Only plain ${known} are read from weights. Export any other network as ONNX.`;
    return new UserError(`${path} ${cause}. ${cure}`, "bad-input", "backbone");
  };
  const architecture = ARCHITECTURES.find(({ telltale }) => tensors.has(telltale));
  if (!architecture) throw refusal("holds an unknown network");

  const graph = new Graph(OPSET);
  const left = new Set([...tensors.keys()].filter((name) => !architecture.unused.test(name)));
  const get = (name: string): Tensor => {
    const tensor = tensors.get(name);
    if (!tensor) throw refusal(`lacks the tensor ${quoted(name)}`);
    left.delete(name);
    return tensor;
  };
  const weights: Weights = {
    has: (name) => tensors.has(name),
    get,
    constant: (name) => graph.floats(get(name).values, get(name).shape),
  };
  const output = architecture.write(graph, weights, "pixels", input);
  // A variant with more parts would run without them, and give wrong features.
  for (const name of left) throw refusal(`is a variant of ${architecture.name}, with the tensor ${quoted(name)}`);
  return encodeModel(graph, {
    graph: {
      name: architecture.name,
      input: [batchOf("pixels", FLOAT, [3, ...input], "Red, green and blue, normalised.")],
      output: [{ name: output, type: { tensorType: { elemType: FLOAT } } }],
    },
  });
}
