import type { Shape } from "./samples.ts";

/** A parameter of a method or a feature map. Its flag, help, form field and validation all follow from this. */
export interface Parameter {
  label: string;
  /** One sentence, which also gives the default. */
  help: string;
  /** What stands after the flag in the help. */
  placeholder?: string;
  /** A list gives the choices. `count` is a whole number from 1, and `numbers` several positive ones. */
  values: "positive" | "nonnegative" | "count" | "numbers" | "text" | [string, ...string[]];
  most?: number;
  /** Whether a study may sweep it. */
  sweepable?: boolean;
  /** Those ends of a tuning grid beyond which there is more to try. */
  openEnds?(least: number, most: number, shape: Shape): number[];
}

/** By the key of the option: `maxIterations` is the flag `--max-iterations`. */
export type ParameterTable<Values> = Partial<Record<keyof Values, Parameter>>;
