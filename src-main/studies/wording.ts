import type { Noise, NoiseKind } from "../../native-workers/learning/types.ts";
import { percentage, shortNumber } from "../base/numbers.ts";
import { counted } from "../base/words.ts";
import { modelOptionLabel } from "./settings.ts";
import type { UnitKind, Units } from "./types.ts";

const SYMBOLS = new Map([
  ["rank", "r"],
  ["cost", "C"],
  ["nuclear", "α"],
  ["truncate", "s"],
]);

/** `share` marks the kinds whose level is a fraction, shown in per cent. */
export const NOISE_WORDS: Record<NoiseKind, { name: string; axis: string; share: boolean }> = {
  gaussian: { name: "Gaussian noise", axis: "Standard deviation of the noise (scaled units)", share: false },
  "salt-pepper": { name: "salt-and-pepper noise", axis: "Entries replaced (%)", share: true },
  "label-flip": { name: "flipped labels", axis: "Training labels flipped (%)", share: true },
  outlier: { name: "outliers", axis: "Training samples replaced by outliers (%)", share: true },
};

export function describeNoise(noise: Noise | null): string {
  if (!noise?.level) return "no added noise";
  const { name, share } = NOISE_WORDS[noise.kind];
  return share ? `${percentage(noise.level)}% ${name}` : `${name} of SD ${shortNumber(noise.level)}`;
}

/** As a parameter is called within a sentence: "rank" → "r". */
export function optionSymbol(key: string): string {
  return SYMBOLS.get(key) ?? modelOptionLabel(key).toLowerCase();
}

export function optionValue(value: unknown): string {
  return typeof value === "number" ? shortNumber(value, 3) : String(value);
}

/** { rank: 2, beta: 0.1 } → "r = 2, β = 0.1" */
export function describeValues(values: object): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${optionSymbol(key)} = ${optionValue(value)}`)
    .join(", ");
}

export const UNIT_NOUNS: Record<UnitKind, [one: string, many: string]> = {
  sample: ["sample", "samples"],
  person: ["person", "people"],
  group: ["group", "groups"],
  block: ["block of time", "blocks of time"],
};

export function countedUnits(count: number, kind: UnitKind): string {
  return counted(count, ...UNIT_NOUNS[kind]);
}

/** "240 windows from 4 people" */
export function describeUnits({ kind, count, samples, noun }: Units): string {
  return counted(samples, noun) + (kind === "sample" ? "" : ` from ${countedUnits(count, kind)}`);
}
