/** ResNet (He et al. 2015, arXiv:1512.03385), as timm and torchvision name its weights. */
import type { Graph } from "../formats/onnx-graph.ts";
import type { Architecture, Weights } from "./architecture.ts";

const STAGES = [1, 2, 3, 4];

/** A convolution that keeps the size, but for its stride, and the batch normalisation after it. */
function convolve(graph: Graph, weights: Weights, [name, norm]: string[], x: string, stride: number): string {
  const pad = Math.floor(weights.get(`${name}.weight`).shape[2] / 2);
  const attributes = { strides: [stride, stride], pads: [pad, pad, pad, pad] };
  const convolved = graph.node("Conv", [x, weights.constant(`${name}.weight`)], attributes);
  const learned = ["weight", "bias", "running_mean", "running_var"].map((part) => weights.constant(`${norm}.${part}`));
  return graph.node("BatchNormalization", [convolved, ...learned]);
}

/** Two convolutions, or a bottleneck of three. The first one of 3 × 3 takes the stride. */
function block(graph: Graph, weights: Weights, name: string, x: string, stride: number): string {
  const steps = weights.has(`${name}.conv3.weight`) ? 3 : 2;
  let branch = x;
  for (let step = 1; step <= steps; step++) {
    const names = [`${name}.conv${step}`, `${name}.bn${step}`];
    branch = convolve(graph, weights, names, branch, step === steps - 1 ? stride : 1);
    if (step < steps) branch = graph.node("Relu", [branch]);
  }
  const shortcut = weights.has(`${name}.downsample.0.weight`)
    ? convolve(graph, weights, [`${name}.downsample.0`, `${name}.downsample.1`], x, stride)
    : x;
  return graph.node("Relu", [graph.node("Add", [branch, shortcut])]);
}

export const resnet: Architecture = {
  name: "ResNet",
  telltale: "layer1.0.conv1.weight",
  unused: /^fc\./,
  write(graph, weights, pixels) {
    const stem = graph.node("Relu", [convolve(graph, weights, ["conv1", "bn1"], pixels, 2)]);
    let x = graph.node("MaxPool", [stem], { kernel_shape: [3, 3], strides: [2, 2], pads: [1, 1, 1, 1] });
    for (const stage of STAGES) {
      for (let at = 0; weights.has(`layer${stage}.${at}.conv1.weight`); at++)
        x = block(graph, weights, `layer${stage}.${at}`, x, stage > 1 && at === 0 ? 2 : 1);
    }
    return x;
  },
};
