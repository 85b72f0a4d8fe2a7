import type { DataHints } from "../../../native-workers/features/types.ts";
import type { ReadOptions } from "../../data/read-options.ts";

export type RecipeId = NonNullable<ReadOptions["recipe"]>;

export interface Recipe {
  id: RecipeId;
  name: string;
  description: string;
  features: string;
  options: Pick<ReadOptions, "band" | "window" | "reject">;
  /** Seconds at each end of that window which only give the features' own filters a run-up. */
  margin?: number;
  /** The band for trials that come ready cut and last that many seconds, where it is another. */
  bandOfEpochs?(seconds: number): [number, number] | undefined;
  /** The rate of the trials, from that of the recordings. Their own, where left out. */
  rate?(recorded: number): number;
}

export const RECIPES: Recipe[] = [
  {
    id: "rhythms",
    name: "Rhythms",
    description:
      "Motor imagery and other changes of rhythm: seven bands from 8 to 32 Hz, from 0.5 to 3.5 s after the cue, in trials of 4 s.",
    features: "filter-bank",
    options: { band: [8, 32], window: [0, 4] },
    margin: 0.5,
  },
  {
    id: "erp",
    name: "Event-related potential",
    description:
      "The P300 and its like: the whitened waveform (1 to 30 Hz) in the 0.8 s after the stimulus, with noisy trials turned down instead of dropped.",
    features: "evoked",
    options: { band: [1, 30], window: [0, 0.8] },
    // A high-pass at 1 Hz rings for longer than a short trial lasts, and would bend all of it.
    bandOfEpochs: (seconds) => (seconds < 3 ? [0, 30] : undefined),
    rate: (recorded) => Math.min(64, recorded),
  },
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

/** What the recipe tells the features. Its margin goes with its own window, and with no other. */
export function recipeHints(options: ReadOptions): Pick<DataHints, "features" | "margin"> {
  const recipe = recipeOf(options);
  const hasOwnWindow = String(options.window) === String(recipe?.options.window);
  return { features: recipe?.features, margin: hasOwnWindow ? recipe?.margin : undefined };
}
