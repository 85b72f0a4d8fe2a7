import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { adoptBackbone } from "../../src-main/backbones/adopt.ts";
import { Embedder } from "../../src-main/backbones/embedder.ts";
import { backboneNamed } from "../../src-main/backbones/installed.ts";
import { BACKBONES, lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { NAMES, PICTURES, STORED, thinned } from "./reference.ts";

const dot = (a: number[], b: number[]) => a.reduce((total, value, at) => total + value * b[at], 0);

describe.skipIf(lacks("backbones"))("the published backbones", () => {
  it.each(NAMES)("%s agrees with PyTorch", async (name) => {
    vi.stubEnv("HLSMM_BACKBONES", BACKBONES);
    const embedder = new Embedder(backboneNamed(name), 1);
    onTestFinished(() => (vi.unstubAllEnvs(), embedder.close()));
    const stored: number[][] = JSON.parse(readFileSync(STORED, "utf8"))[name];
    for (const [at, picture] of Object.values(PICTURES).entries()) {
      const [ours, theirs] = [thinned(await embedder.embed(picture)), stored[at]];
      expect(ours).toHaveLength(theirs.length);
      expect(dot(ours, theirs) / Math.sqrt(dot(ours, ours) * dot(theirs, theirs))).toBeGreaterThan(0.999);
      expect(dot(ours, ours) / dot(theirs, theirs)).toBeCloseTo(1, 1);
    }
  });

  it("knows a copied folder by its hash, and finds the layout of other weights of the same family", async () => {
    expect(await adoptBackbone(join(BACKBONES, "resnet18"))).toEqual(backboneNamed("resnet18"));
    const [weights, folder] = [readFileSync(join(BACKBONES, "resnet18", "model.safetensors")), scratch()];
    weights[weights.length - 4] ^= 1;
    writeFileSync(join(folder, "tuned.safetensors"), weights);
    writeFileSync(join(folder, "preprocessor_config.json"), '{ "image_mean": [0.5, 0.5, 0.5] }');
    expect(await adoptBackbone(folder)).toMatchObject({
      name: expect.stringMatching(/^tuned-\w{8}$/),
      mean: [0.5, 0.5, 0.5],
      grid: [7, 7],
      channels: 512,
    });

    weights.write("xx.weight", weights.indexOf("fc.weight"));
    writeFileSync(join(folder, "tuned.safetensors"), weights);
    await expect(adoptBackbone(folder)).rejects.toThrow('is a variant of ResNet, with the tensor "xx.weight"');
  });
});

it.each(["net.onnx", "net.safetensors", "net.pt"])("names a file that is no network: %s", async (name) => {
  const path = join(scratch(), name);
  writeFileSync(path, "Not a network, whatever its name.");
  await expect(adoptBackbone(path)).rejects.toMatchObject({
    name: "UserError",
    message: expect.stringContaining(name),
  });
});
