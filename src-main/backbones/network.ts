/** Runs a network with ONNX Runtime. */
import { createRequire } from "node:module";
import type * as Runtime from "onnxruntime-node";
import { UserError } from "../../native-workers/base/errors.ts";
import { type Shape, sizeOf } from "../../native-workers/base/samples.ts";
import type { Backbone } from "../../native-workers/features/backbone.ts";
import { vendoredPath } from "../base/installation.ts";
import { uninterrupted } from "../base/threads.ts";
import { dimensions } from "../base/words.ts";

export type Layout = Pick<Backbone, "grid" | "token" | "channels">;

export interface Network {
  /** Where the graph fixes them. */
  input: Shape | null;
  /** `pixels` are 3 × rows × columns. The embedding is positions × channels, with the token last. `axes` are the output's own. */
  run(pixels: Float32Array, input: Shape): Promise<Layout & { embedding: Float32Array; axes: number }>;
  close(): Promise<void>;
}

function firstLine(error: unknown): string {
  return (error as Error).message.split("\n")[0].replace(/\.$/, "");
}

/** The copy in the build serves the system that it was built on. On another, one that the user has installed does. */
function loadRuntime(): typeof Runtime {
  const faults: unknown[] = [];
  for (const module of [vendoredPath("onnxruntime-node"), "onnxruntime-node"]) {
    try {
      return createRequire(import.meta.url)(module);
    } catch (error) {
      faults.push(error);
    }
  }
  const cause = `ONNX Runtime does not load on ${process.platform} ${process.arch} (${firstLine(faults[0])})`;
  const cure = "Use a package built on this system, or run `npm install --ignore-scripts onnxruntime-node` beside it";
  throw new UserError(`${cause}. ${cure}. It has no build for Intel Macs. All other features work without it.`);
}

/** Tokens are a square grid, after a class token and up to a few registers, which are left out. */
function fromTokens(values: Float32Array, [tokens, channels]: number[]): Layout & { embedding: Float32Array } {
  const side = Math.floor(Math.sqrt(tokens));
  const token = tokens > side * side;
  const embedding = new Float32Array((side * side + Number(token)) * channels);
  embedding.set(values.subarray((tokens - side * side) * channels));
  if (token) embedding.set(values.subarray(0, channels), side * side * channels);
  return { grid: [side, side], token, channels, embedding };
}

/** A plain vector is a map of one position. */
function fromMaps(values: Float32Array, [channels, rows = 1, columns = 1]: number[]): ReturnType<typeof fromTokens> {
  const positions = sizeOf([rows, columns]);
  const embedding = values.map((_, at) => values[(at % channels) * positions + Math.floor(at / channels)]);
  return { grid: [rows, columns], token: false, channels, embedding };
}

/** `name` is for messages. The graph's first output is taken. */
export async function openNetwork(graph: Uint8Array, name: string, threads: number): Promise<Network> {
  const { InferenceSession, Tensor } = await uninterrupted(loadRuntime);
  const refusal = (cause: string): UserError => {
    const wanted = "take float32 pictures as samples × 3 × rows × columns, and give feature maps, tokens or a vector";
    return new UserError(`${name} ${cause}. A backbone must be one file, ${wanted}.`, "bad-input", "backbone");
  };
  const failed = (error: unknown): never => {
    throw refusal(`does not run (${firstLine(error)})`);
  };
  // Threads that spin between passes would slow the decoding of the next picture, and any other program.
  const extra = { session: { intra_op: { allow_spinning: "0" } } };
  const options = { intraOpNumThreads: threads, logSeverityLevel: 4, extra } as const;
  const session = await uninterrupted(() => InferenceSession.create(graph, options).catch(failed));
  const [[taken], [output]] = [session.inputMetadata, session.outputNames];
  const sides = taken?.isTensor ? taken.shape.slice(2) : [];
  return {
    input: sides.length === 2 && sides.every((side) => typeof side === "number") ? (sides as Shape) : null,
    async run(pixels, input) {
      const feeds = { [taken?.name]: new Tensor(pixels, [1, 3, ...input]) };
      const { data, dims } = (await uninterrupted(() => session.run(feeds, [output]).catch(failed)))[output];
      if (!(data instanceof Float32Array) || dims[0] !== 1 || dims.length < 2 || dims.length > 4 || data.length === 0)
        throw refusal(`gives an output of ${dimensions(dims)} for one picture`);
      return { ...(dims.length === 3 ? fromTokens : fromMaps)(data, dims.slice(1)), axes: dims.length };
    },
    close: () => uninterrupted(() => session.release()),
  };
}
