import type { Classifier } from "../../native-workers/learning/types.ts";
import type { Preparation } from "../data/types.ts";

/** What a model can be expected to score on new samples. */
export interface ModelScore {
  metric: "accuracy" | "balancedAccuracy" | "f1" | "kappa" | "auc";
  value: number;
  interval: [number, number] | null;
  /** What guessing gives on this measure. */
  chance: number;
  accuracy: number;
  aboveChance: boolean;
  /** How the test samples were chosen, as a phrase. */
  source: string;
  /** For a final model: the run that measured it, on other fits of the same recipe. */
  run?: string;
}

/** All that it takes to go from a raw file to a label. A `.hlsmm` file holds exactly this. */
export interface Model {
  name: string;
  classes: string[];
  /** Set where a script gave the library its labels as numbers, and so gets numbers back. */
  numericLabels?: boolean;
  preparation: Preparation;
  classifier: Classifier;
  origin: {
    /** The app's version. */
    version: string;
    created: string;
    dataset: string;
    dataHash: string;
    seed: number;
    trainSamples: number;
    /** How many the dataset has, or its `subject`. This key and the next two are newer than the first release. */
    availableSamples?: number;
    /** The one person whose samples it was fitted on. */
    subject?: string;
    score?: ModelScore;
    testAccuracy: number | null;
  };
}

export interface Predictions {
  classes: string[];
  names: string[];
  labels: string[];
  /** Decision values: one a sample for two classes, one a class for more. */
  scores: number[] | number[][];
  probabilities: number[][];
  /** Each sample's distance from the training data, where 1 is the limit. Null for a model that cannot tell. */
  novelty: number[] | null;
  /** Whether that is over 1. Such a sample may belong to none of the classes, whatever its probabilities say. */
  unfamiliar: boolean[];
  /** The files' own labels and the share that the model matched, where they have labels. */
  truth: (string | null)[] | null;
  accuracy: number | null;
  warnings: string[];
}
