/** Scores, and how far they can be trusted. */

export type Metric = "accuracy" | "balancedAccuracy" | "f1" | "kappa" | "auc";
/** Fractions. AUC is null where the test samples are all of one class. */
export type Scores = Record<Exclude<Metric, "auc">, number> & { auc: number | null };
/** A 95% interval. */
export type Interval = [number, number];
export type UnitKind = "sample" | "person" | "group" | "block";

/** The score by person or by group, each of which gets the class that most of its samples got. */
export interface UnitVote {
  right: number;
  /** [true][predicted] */
  confusion: number[][];
  accuracy: number;
  balancedAccuracy: number;
  /** Of the balanced accuracy. */
  interval: Interval;
}

/** The independent units that a score rests on. */
export interface Units {
  kind: UnitKind;
  count: number;
  /** The distinct samples that were tested, and what one is called: "window". */
  samples: number;
  noun: string;
  /** How many independent samples of a single test would give the same interval of balanced accuracy. */
  effective: number;
  /** What the split lets a model recognise in place of the class, if anything. Nothing is claimed then. */
  confounder: UnitKind | null;
  /** Where even a perfect score could be luck: how many units would show a perfect score, and how many `score`. */
  needed: { least: number; typical: number; score: number } | null;
  /** Where each unit has a single class. */
  vote: UnitVote | null;
}

/** How far a score can be trusted. */
export interface Assessment {
  intervals: Record<Metric, Interval | null>;
  /** Of balanced accuracy against chance. It is below 0.05 exactly when that score's interval lies above chance. */
  p: number | null;
  aboveChance: boolean;
  /** Null where they are not known. */
  units: Units | null;
}

/** The one number by which a result is known in its verdict, in lists, in models and in reports. */
export interface Headline {
  metric: Metric;
  value: number;
  interval: Interval | null;
  /** What guessing gives on this measure. */
  chance: number;
}

export interface RunHeadline extends Headline {
  method: string;
  aboveChance: boolean;
}
