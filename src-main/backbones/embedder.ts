import { UserError } from "../../native-workers/base/errors.ts";
import { sizeOf } from "../../native-workers/base/samples.ts";
import { type Backbone, combineRows, fineGrid, pooling, rowCount } from "../../native-workers/features/backbone.ts";
import { openPicture } from "../formats/images/decode.ts";
import { toRgb } from "../formats/images/rgb.ts";
import { cachePath, readCached, trimCache, writeCached } from "./cache.ts";
import { readBackbone } from "./installed.ts";
import { type Network, openNetwork } from "./network.ts";

const PASSES_BETWEEN_TRIMS = 1000;

function normalised(rgb: Uint8Array, { input, mean, deviation }: Backbone): Float32Array {
  const [pixels, planes] = [sizeOf(input), new Float32Array(rgb.length)];
  for (let colour = 0; colour < 3; colour++) {
    for (let at = 0; at < pixels; at++)
      planes[colour * pixels + at] = (rgb[3 * at + colour] / 255 - mean[colour]) / deviation[colour];
  }
  return planes;
}

/** Gives pictures' embeddings on the fine grid. The network is opened only if the cache lacks one. */
export class Embedder {
  readonly #backbone: Backbone;
  readonly #threads: number;
  readonly #pooling: number[][];
  readonly #length: number;
  #network: Network | undefined;
  #passes = 0;

  constructor(backbone: Backbone, threads: number) {
    this.#backbone = backbone;
    this.#threads = threads;
    this.#pooling = pooling(backbone, backbone.grid, fineGrid(backbone));
    this.#length = this.#pooling.length * backbone.channels;
  }

  /** `picture` is a file of any format. */
  cached(picture: Uint8Array): Float32Array | null {
    return readCached(cachePath(this.#backbone, picture), this.#length);
  }

  async embed(picture: Uint8Array): Promise<Float32Array> {
    const known = this.cached(picture);
    if (known) return known;
    const backbone = this.#backbone;
    this.#network ??= await this.#open();
    const rgb = await toRgb([openPicture(picture, "A picture")], backbone.input);
    const { embedding } = await this.#network.run(normalised(rgb, backbone), backbone.input);
    const pooled = combineRows(this.#pooling, embedding, new Float32Array(this.#length));
    if (embedding.length !== rowCount(backbone, backbone.grid) * backbone.channels || !pooled.every(Number.isFinite))
      throw new UserError(`The backbone ${backbone.name} gives values that are no numbers, or too few or too many.`);
    writeCached(cachePath(backbone, picture), pooled);
    if (++this.#passes % PASSES_BETWEEN_TRIMS === 0) trimCache();
    return pooled;
  }

  async close(): Promise<void> {
    await this.#network?.close();
    if (this.#passes > 0) trimCache();
  }

  async #open(): Promise<Network> {
    const { graphOf } = await import("./graph.ts");
    const { path, bytes } = readBackbone(this.#backbone);
    return openNetwork(graphOf(bytes, path, this.#backbone.input), path, this.#threads);
  }
}
