import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { patchPicture, tinyBackbone, writePatchPictures } from "../support/backbones.ts";
import { hlsmm } from "../support/cli.ts";
import { makeJpeg, makePng, noise } from "../support/make-images.ts";
import { writeRecordingFiles } from "../support/make-recording.ts";
import { lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { callPython, expectAgreement } from "./standalone-support.ts";

const root = scratch();
const [workspace, model, folder] = ["workspace", "deep.hlsmm", "program"].map((name) => join(root, name));
const PICTURES = {
  "new/0.png": makePng(patchPicture("red", 50)),
  "new/1.jpg": makeJpeg(patchPicture("green", 51), 6),
  "new/2.png": makePng(noise(90, 70, 1, 16)),
  "new/3.png": makePng(noise(30, 40, 1)),
};

beforeAll(async () => {
  writeRecordingFiles(root, PICTURES);
  const deep = ["--features", "deep", "--backbone", tinyBackbone(join(root, "tiny.onnx"))];
  await hlsmm(workspace, "train", writePatchPictures(join(root, "train"), 8), ...deep, "--rank", "2", "--out", model);
});

test.skipIf(lacks("python", "onnxruntime"))(
  "Python goes from pictures through the network to the app's scores",
  async () => {
    await hlsmm(workspace, "export", model, "--format", "python", "--out", folder);
    const [result] = callPython([{ folder, input: JSON.stringify(Object.keys(PICTURES).map((name) => `../${name}`)) }]);
    expectAgreement(result, await hlsmm(workspace, "predict", model, join(root, "new")), "deep", 1e-3);
  },
);

test("MATLAB's export refuses deep features, and names ONNX", async () => {
  await expect(hlsmm(workspace, "export", model, "--format", "matlab", "--out", folder)).rejects.toThrow(
    "--format onnx",
  );
});
