import type { ReadOptions } from "../../data/read-options.ts";

export type RecipeId = NonNullable<ReadOptions["recipe"]>;

export interface Recipe {
  id: RecipeId;
  name: string;
  description: string;
  features: string;
  options: Pick<ReadOptions, "band" | "window" | "reject">;
  /** The rate of the trials, from that of the recordings. Their own, where left out. */
  rate?(recorded: number): number;
}

export const RECIPES: Recipe[] = [
  {
    id: "motor-imagery",
    name: "Motor imagery",
    description: "Mu and beta rhythms (8 to 30 Hz) from 0.5 to 3.5 s after the cue, as covariance between channels.",
    features: "covariance",
    options: { band: [8, 30], window: [0.5, 3.5] },
  },
  {
    id: "evoked",
    name: "Evoked response",
    description: "The waveform (1 to 30 Hz) in the 0.8 s after the stimulus, at 64 Hz, without trials of over 100 µV.",
    features: "raw",
    options: { band: [1, 30], window: [0, 0.8], reject: 100 },
    rate: (recorded) => Math.min(64, recorded),
  },
  {
    id: "flicker",
    name: "Flicker",
    description: "The steady response (1 to 45 Hz) from 0.5 to 3 s after the flicker starts, as a log spectrum.",
    features: "spectrum",
    options: { band: [1, 45], window: [0.5, 3] },
  },
  {
    id: "paper",
    name: "The HL-SMM paper's",
    description: "The unfiltered waveform for 4 s from 0.5 s after the cue, at a twentieth of the rate.",
    features: "raw",
    options: { window: [0.5, 4.5] },
    rate: (recorded) => recorded / 20,
  },
];

export function recipeOf(options: ReadOptions): Recipe | undefined {
  return RECIPES.find(({ id }) => id === options.recipe);
}
