/** The start of a deep model's ONNX graph: from pictures, through the backbone, to the matrix of features. */
import proto, { type onnx as Proto } from "onnx-proto";
import { UserError } from "../../../native-workers/base/errors.ts";
import { sizeOf } from "../../../native-workers/base/samples.ts";
import { type Backbone, fineGrid, pooling } from "../../../native-workers/features/backbone.ts";
import { type DeepMap, mixing } from "../../../native-workers/features/deep.ts";
import { graphOf } from "../../backbones/graph.ts";
import { readBackbone } from "../../backbones/installed.ts";
import { openNetwork } from "../../backbones/network.ts";
import { batchOf, encodeModel, FLOAT, Graph, UINT8 } from "../../formats/onnx-graph.ts";
import { addPixels } from "./onnx-pixels.ts";

const OLDEST_OPSET = 13;

export const PIXELS_NOTE =
  "The input pixels is uint8, samples × rows × columns × 3: upright pictures of any one size, as red, green and blue. Repeat a grey picture three times; spread one of more than 8 bits from its darkest level to its brightest.";
export const PIXELS = batchOf("pixels", UINT8, ["rows", "columns", 3], PIXELS_NOTE);

/** Keeps the backbone's names apart from the classifier's. An empty name is an input that is left out. */
function renamed(name: string | null | undefined): string {
  return name ? `backbone/${name}` : "";
}

function rename({ node, initializer, input, output, valueInfo }: Proto.IGraphProto): void {
  for (const named of [node, initializer, input, output, valueInfo].flatMap((list) => list ?? []))
    named.name = renamed(named.name);
  for (const each of node ?? []) {
    [each.input, each.output] = [each.input?.map(renamed), each.output?.map(renamed)];
    for (const { g: branch } of each.attribute ?? []) if (branch) rename(branch);
  }
}

/** samples × rows × channels, with the token last, as backbones/network.ts lays them out. */
function addEmbedding(graph: Graph, output: string, axes: number, { grid, token, channels }: Backbone): string {
  if (axes !== 3) return graph.node("Transpose", [graph.reshape(output, [0, channels, -1])], { perm: [0, 2, 1] });
  const positions = Array.from({ length: sizeOf(grid) }, (_, at) => at - sizeOf(grid));
  return graph.node("Gather", [output, graph.integers(token ? [...positions, 0] : positions)], { axis: 1 });
}

async function outputAxes(bytes: Uint8Array, path: string, { input }: Backbone): Promise<number> {
  const network = await openNetwork(bytes, path, 1);
  return (await network.run(new Float32Array(3 * sizeOf(input)), input).finally(network.close)).axes;
}

/** A graph that takes `PIXELS` and ends in "X". */
export async function deepGraph(map: DeepMap): Promise<Graph> {
  const { backbone } = map;
  const { bytes: file, path } = readBackbone(backbone);
  const bytes = graphOf(file, path, backbone.input);
  const { graph: inner, opsetImport, irVersion } = proto.onnx.ModelProto.decode(bytes);
  const opset = Number(opsetImport.find(({ domain }) => !domain || domain === "ai.onnx")?.version);
  if (!inner || !(opset >= OLDEST_OPSET)) {
    const cure = `Export that network again with opset ${OLDEST_OPSET} or later, and train again`;
    throw new UserError(`${backbone.name} uses ONNX's opset ${opset}, which is too old to join. ${cure}.`);
  }
  rename(inner);
  const graph = new Graph(opset, { irVersion: Number(irVersion), opsetImport });
  const weights = new Set(inner.initializer?.map(({ name }) => name));
  addPixels(graph, "pixels", backbone, inner.input?.find(({ name }) => !weights.has(name))?.name ?? "");
  graph.nodes.push(...(inner.node ?? []));
  graph.tensors.push(...(inner.initializer ?? []));
  graph.bytes += bytes.length;

  const axes = await outputAxes(bytes, path, backbone);
  const embedding = addEmbedding(graph, inner.output?.[0].name ?? "", axes, backbone);
  const [fine, coarse] = [pooling(backbone, backbone.grid, fineGrid(backbone)), mixing(map)].map((rows) =>
    graph.floats(Float32Array.from(rows.flat()), [rows.length, rows[0].length]),
  );
  graph.node("MatMul", [graph.node("MatMul", [coarse, fine]), embedding], {}, "X");
  return graph;
}

/** The same as a file of its own, for a program that classifies the features itself. */
export async function featureNetwork(map: DeepMap): Promise<Uint8Array> {
  const output = [batchOf("X", FLOAT, [mixing(map).length, map.backbone.channels], "Positions × channels.")];
  return encodeModel(await deepGraph(map), { graph: { name: map.backbone.name, input: [PIXELS], output } });
}
