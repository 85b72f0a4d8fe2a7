import type { Classifier } from "../../native-workers/learning/types.ts";
import type { Preparation } from "../data/types.ts";
import type { Origin } from "./model-schema.ts";

/** All that it takes to go from a raw file to a label. A `.hlsmm` file holds exactly this. */
export interface Model {
  name: string;
  classes: string[];
  /** Set where a script gave the library its labels as numbers, and so gets numbers back. */
  numericLabels?: boolean;
  preparation: Preparation;
  classifier: Classifier;
  origin: Origin;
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
