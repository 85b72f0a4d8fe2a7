/** Takes a lab's own network, or a copy of a published one, in among the installed backbones. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
import { sizeOf } from "../../native-workers/base/samples.ts";
import type { Backbone } from "../../native-workers/features/backbone.ts";
import { readWhole } from "../base/whole-files.ts";
import { graphOf } from "./graph.ts";
import { backboneSchema, descriptionIn, GRAPH_FILE, hashOf, installBackbone, networkIn } from "./installed.ts";
import { openNetwork } from "./network.ts";
import { IMAGENET, PUBLISHED, WEIGHTS_FILE } from "./published.ts";

const NETWORK_FILE = /\.(onnx|safetensors)$/i;
const levels = z.array(z.number()).length(3).optional();
/** What transformers and timm keep beside their weights. */
const settings = z.object({
  image_mean: levels,
  image_std: levels,
  pretrained_cfg: z.object({ mean: levels, std: levels }).optional(),
});

function networkAt(path: string): string {
  const isFolder = statSync(path).isDirectory();
  const files = isFolder ? readdirSync(path).map((name) => join(path, name)) : [path];
  const networks = files.filter((file) => NETWORK_FILE.test(file));
  const found = (isFolder && networkIn(path)) || (networks.length === 1 && networks[0]);
  if (found) return found;
  const cure = `Give an .onnx or .safetensors file, or a folder with ${WEIGHTS_FILE} or ${GRAPH_FILE}`;
  throw new UserError(`${path} is no backbone. ${cure}.`, "bad-input", "backbone");
}

function normalisationBeside(path: string): Pick<Backbone, "mean" | "deviation"> {
  let { mean, deviation } = IMAGENET;
  for (const file of ["config.json", "preprocessor_config.json"].map((name) => join(dirname(path), name))) {
    if (!existsSync(file)) continue;
    try {
      const found = settings.parse(JSON.parse(new TextDecoder().decode(readWhole(file))));
      mean = found.image_mean ?? found.pretrained_cfg?.mean ?? mean;
      deviation = found.image_std ?? found.pretrained_cfg?.std ?? deviation;
    } catch {
      throw new UserError(
        `${file} does not give three means and deviations as JSON. Mend it.`,
        "bad-input",
        "backbone",
      );
    }
  }
  return { mean, deviation };
}

/** Learns the network's layout by showing it one picture. Its name ends in a hash, so that it never comes to mean another. */
async function describe(path: string, bytes: Uint8Array, hash: string): Promise<Backbone> {
  const normalisation = normalisationBeside(path);
  const network = await openNetwork(graphOf(bytes, path, IMAGENET.input), path, 1);
  try {
    const input = network.input ?? IMAGENET.input;
    const layout = await network.run(new Float32Array(3 * sizeOf(input)), input);
    const stem = basename(path).replace(NETWORK_FILE, "");
    const words = (stem === "model" ? basename(dirname(path)) : stem).match(/[a-z\d]+/gi) ?? ["network"];
    const tag = hashOf(Buffer.from(JSON.stringify([hash, normalisation]))).slice(0, 8);
    const described = { name: `${words.join("-").slice(0, 40)}-${tag}`, hash, input, ...normalisation, ...layout };
    const { data } = backboneSchema.safeParse(described);
    if (data) return data;
    throw new UserError(`${path} has too large an input or output, or a deviation of 0.`, "limit", "backbone");
  } finally {
    await network.close();
  }
}

export async function adoptBackbone(given: string): Promise<Backbone> {
  const path = networkAt(resolve(given));
  const bytes = readWhole(path);
  const hash = hashOf(bytes);
  const known = [...PUBLISHED, descriptionIn(dirname(path))].find((each) => each?.hash === hash);
  const backbone = known ? backboneSchema.parse(known) : await describe(path, bytes, hash);
  installBackbone(backbone, bytes, /\.onnx$/i.test(path) ? GRAPH_FILE : WEIGHTS_FILE);
  return backbone;
}
