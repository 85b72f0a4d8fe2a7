import { writeFileSync } from "node:fs";
import { Random } from "../../native-workers/base/random.ts";
import { encodeNumbers, makeNpz, rawNpy, vector } from "./make-arrays.ts";

export interface Responses {
  trials?: number;
  channels?: number;
  rate?: number;
  /** Seconds. */
  from?: number;
  to?: number;
  /** The response's size at each channel beside the noise's 1. It lasts from 300 to 400 ms. */
  size?: number;
  /** Set to have the response be a burst of noise in one source, which only its power shows. It lasts from 1 to 2 s. */
  burst?: boolean;
  classes?: number;
  /** Each person has trials of their own, one after another, and offsets of their own. */
  people?: number;
  /** Who responds; by default everyone. */
  responds?: (person: number) => boolean;
  /** Whether each person is of one class. */
  patients?: boolean;
  seed?: number;
}

/** Simulated trials, whose noise is smooth in time and shared between neighbouring channels. Classes take turns. */
export function simulateResponses(design: Responses = {}) {
  const { trials = 90, channels = 6, rate = 100, from = -0.2, to = 0.8, size = 0.7, burst = false } = design;
  const { classes = 2, people = 1, responds = () => true, patients = false, seed = 0 } = design;
  const random = new Random(seed, "responses");
  const times = Math.round((to - from) * rate);
  const normals = () => Array.from({ length: channels }, () => random.normal());
  const patterns = Array.from({ length: classes }, (_, label) => normals().map((value) => label && Math.sign(value)));
  const offsets = Array.from({ length: people }, () => normals().map((value) => (people > 1 ? value : 0)));
  const person = Array.from({ length: trials }, (_, trial) => Math.floor((trial * people) / trials));
  const labels = person.map((own, trial) => (patients ? own : trial) % classes);
  const [onset, end] = (burst ? [1, 2] : [0.3, 0.4]).map((time) => Math.round((time - from) * rate));
  const values = new Float32Array(trials * channels * times);
  labels.forEach((label, trial) => {
    let noise = normals();
    for (let t = 0; t < times; t++) {
      noise = noise.map((value) => 0.8 * value + 0.6 * random.normal());
      const response = t >= onset && t < end && responds(person[trial]) ? size * (burst ? random.normal() : 1) : 0;
      noise.forEach((value, k) => {
        const mixed = 0.8 * value + 0.6 * noise[(k + 1) % channels] + offsets[person[trial]][k];
        values[(trial * channels + k) * times + t] = mixed + response * patterns[label][k];
      });
    }
  });
  return { values, shape: [trials, channels, times], labels, person, rate, from };
}

export function writeResponses(path: string, design: Responses = {}) {
  const { values, shape, labels, person, rate, from } = simulateResponses(design);
  const X = rawNpy("'<f4'", shape, encodeNumbers([...values], "float32"));
  const people = design.people ? { subject: person.map((own) => `S${own + 1}`) } : undefined;
  writeFileSync(path, makeNpz({ X, y: vector(labels), rate: vector([rate]), tmin: vector([from]), ...people }, false));
  return path;
}
