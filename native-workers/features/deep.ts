/**
 * A pretrained network's description of a picture, as a matrix of positions × channels. The network itself is run by
 * src-main/models/deep-features.ts.
 */
import { UserError } from "../base/errors.ts";
import { type Shape, sizeOf } from "../base/samples.ts";
import { type Backbone, fineGrid, pooling, rowCount } from "./backbone.ts";
import type { Feature, FeatureMap } from "./types.ts";

declare module "./types.ts" {
  interface FeatureOptions {
    backbone?: string;
  }
  interface DataHints {
    /** For deep features only, and never stored: the backbone that the option names, and whether originals are kept. */
    network?: { backbone: Backbone; originals: boolean };
  }
}

export interface DeepMap extends FeatureMap {
  backbone: Backbone;
  /** The rows and columns of positions that a solver sees. */
  grid: Shape;
  /** What is kept of each position's difference from the mean of all positions. */
  contrast: number;
  /** What the token's row is multiplied by. */
  tokenWeight: number;
  /** Whether the network sees the original pictures. Otherwise it sees the matrices, in training and ever after. */
  originals: boolean;
}

/** Positions × channels stay within this, so that 10,000 pictures take about 300 MB. */
const MOST_VALUES = 8192;
const COARSEST_SIDE = 4;
/**
 * The pooled embedding is the case of a flat map. Shrinking the positions towards their mean makes any other map cost
 * more in ‖W‖, so that few pictures give nearly the pooled classifier. A transformer's positions, which attend to the
 * whole picture, are that close to their mean already: shrinking them gained nothing on held-out training pictures.
 */
const CONTRAST = { convolutional: 0.5, transformer: 1 };
const SMALLEST_SIDE = 8;

export function isDeep(map: FeatureMap): map is DeepMap {
  return map.id === "deep";
}

/** The matrix that makes a sample's rows from those of its embedding on the fine grid. */
export function mixing({ backbone, grid, contrast, tokenWeight }: DeepMap): number[][] {
  const [mean] = pooling(backbone, fineGrid(backbone), [1, 1]);
  return pooling(backbone, fineGrid(backbone), grid).map((row, position) =>
    row.map((weight, at) =>
      position < sizeOf(grid) ? contrast * weight + (1 - contrast) * mean[at] : tokenWeight * weight,
    ),
  );
}

export const deep: Feature<DeepMap> = {
  id: "deep",
  label: "Deep (a pretrained network)",
  parameters: {
    backbone: {
      label: "Backbone",
      placeholder: "NAME",
      values: "text",
      help: "For deep features: a name, folder or ONNX file. dinov2-small by default.",
    },
  },

  configure({ hints: { kind, rate, planes = 1, network }, shape: [rows, columns] }) {
    const isTiny = !network?.originals && Math.min(rows, columns / planes) < SMALLEST_SIDE;
    if (kind === "recording" || rate || isTiny) {
      const cause = `Deep features are for pictures of at least ${SMALLEST_SIDE} × ${SMALLEST_SIDE} pixels`;
      throw new UserError(`${cause}, and these samples are none. Choose other features.`, "bad-input", "features");
    }
    if (!network) throw new Error("The backbone was not looked up.");
    const { backbone, originals } = network;
    const side = Math.max(1, Math.min(COARSEST_SIDE, Math.floor(Math.sqrt(MOST_VALUES / backbone.channels))));
    const grid: Shape = [Math.min(side, backbone.grid[0]), Math.min(side, backbone.grid[1])];
    const contrast = backbone.token ? CONTRAST.transformer : CONTRAST.convolutional;
    // The token varies more than the mean of the positions does, and so gets half of that mean's weight.
    return { backbone, grid, contrast, tokenWeight: Math.sqrt(sizeOf(grid)) / 2, originals, planes };
  },

  shape: (_, { backbone, grid }) => [rowCount(backbone, grid), backbone.channels],
  axes: () => ({ rows: { label: "Position" }, columns: { label: "Channel of the network" } }),
  prose: () => "Each image was described by a frozen, pretrained network, as a matrix of positions by channels.",
  describe: (_, { backbone }) => `the features that the network ${backbone.name} finds in the picture`,
};
