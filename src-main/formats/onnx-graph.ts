/** Builds an ONNX graph. Its values go by their names, which the methods return. */
import proto, { type onnx as Proto } from "onnx-proto";
import { bytesOf } from "./arrays/npy-header.ts";

const { onnx } = proto;
export const { FLOAT, DOUBLE, INT64, STRING, UINT8 } = onnx.TensorProto.DataType;
const { FLOAT: REAL, INT, INTS } = onnx.AttributeProto.AttributeType;

type Versions = Pick<Proto.IModelProto, "irVersion" | "opsetImport">;

export class Graph {
  readonly nodes: Proto.INodeProto[] = [];
  readonly tensors: Proto.ITensorProto[] = [];
  /** Of the tensors' values. */
  bytes = 0;
  readonly opset: number;
  readonly versions: Versions;

  /** Opset 13 dates from 2020, and every current runtime has it. */
  constructor(opset: number = 13, versions?: Versions) {
    this.opset = opset;
    this.versions = versions ?? { irVersion: opset > 13 ? 8 : 7, opsetImport: [{ domain: "", version: opset }] };
  }

  #tensor(name: string, dataType: number, dims: number[], values: ArrayBufferView): string {
    this.tensors.push({ name, dataType, dims, rawData: bytesOf(values) });
    this.bytes += values.byteLength;
    return name;
  }

  /** 32-bit values are stored as such, and widened in the graph. */
  doubles(name: string, values: Float64Array | Float32Array, shape: number[] = [values.length]): string {
    if (values instanceof Float64Array) return this.#tensor(name, DOUBLE, shape, values);
    return this.node("Cast", [this.#tensor(name, FLOAT, shape, values)], { to: DOUBLE });
  }

  floats(values: Float32Array, shape: number[] = [values.length]): string {
    return this.#tensor(`floats_${this.tensors.length}`, FLOAT, shape, values);
  }

  float(value: number): string {
    return this.floats(Float32Array.of(value), []);
  }

  number(value: number): string {
    return this.doubles(`number_${this.tensors.length}`, Float64Array.of(value), []);
  }

  integers(values: number[], shape: number[] = [values.length]): string {
    return this.#tensor(`integers_${this.tensors.length}`, INT64, shape, BigInt64Array.from(values, BigInt));
  }

  strings(name: string, texts: string[]): string {
    this.tensors.push({
      name,
      dataType: STRING,
      dims: [texts.length],
      stringData: texts.map((text) => Buffer.from(text)),
    });
    return name;
  }

  node(
    opType: string,
    input: string[],
    attributes: Record<string, number | number[]> = {},
    output: string = `${opType}_${this.nodes.length}`,
  ): string {
    const attribute = Object.entries(attributes).map(([name, value]) => {
      if (Array.isArray(value)) return { name, type: INTS, ints: value };
      return Number.isInteger(value) ? { name, type: INT, i: value } : { name, type: REAL, f: value };
    });
    this.nodes.push({ name: `node_${this.nodes.length}`, opType, input, output: [output], attribute });
    return output;
  }

  /** A length of 0 keeps that of the input. */
  reshape(value: string, shape: number[], output?: string): string {
    return this.node("Reshape", [value, this.integers(shape)], {}, output);
  }

  max(value: string, axis: number): string {
    if (this.opset < 18) return this.node("ReduceMax", [value], { axes: [axis] });
    return this.node("ReduceMax", [value, this.integers([axis])]);
  }

  sum(value: string, axis: number, keepsAxis: boolean = false): string {
    return this.node("ReduceSum", [value, this.integers([axis])], { keepdims: Number(keepsAxis) });
  }
}

/** A graph's input or output, whose first axis is the batch. A name stands for a side of any length. */
export function batchOf(
  name: string,
  elemType: number,
  shape: (number | string)[],
  docString: string,
): Proto.IValueInfoProto {
  const dim = ["samples", ...shape].map((side) => (typeof side === "string" ? { dimParam: side } : { dimValue: side }));
  return { name, docString, type: { tensorType: { elemType, shape: { dim } } } };
}

export function encodeModel({ versions, nodes, tensors }: Graph, model: Proto.IModelProto): Uint8Array {
  return onnx.ModelProto.encode({
    ...versions,
    ...model,
    graph: { ...model.graph, node: nodes, initializer: tensors },
  }).finish();
}
