import type { Interval } from "../score-types.ts";

/** Windows in a row that survive the cluster test. In seconds, from half a step before their centres to half after. */
export interface TimeSpan {
  from: number;
  to: number;
  /** One-sided, and corrected for all windows. */
  p: number;
}

/** What chance looks like in the cluster test. */
export interface ClusterTest {
  /**
   * `scores` flips the signs of people's scores, and `refits` fits the method to shuffled labels. `trials`, `groups`
   * and `people` take the distance between the classes, with the labels shuffled among those units.
   */
  by: "scores" | "refits" | "trials" | "groups" | "people";
  shuffles: number;
  spans: TimeSpan[];
}

/** A method's score in a window that slides over the trial. Scores are means over the finished folds. */
export interface OverTime {
  /** Balanced accuracy where some test part holds one class. */
  metric: "auc" | "balancedAccuracy";
  chance: number;
  /** Seconds from the event to each window's centre, and the length of a window. */
  times: number[];
  width: number;
  /** Whether a window is each channel's mean. Otherwise it is a short trial, with the method's own features. */
  averaged: boolean;
  scores: number[];
  /** 95%, for each window by itself. */
  intervals: Interval[];
  /** Training times × test times. */
  matrix: number[][];
  /** Null until the tasks that it needs have ended. */
  test: ClusterTest | null;
}

/** What a task keeps. The first fold's also holds the test that needs no other task. */
export interface FoldOverTime extends Omit<OverTime, "chance" | "intervals"> {
  /** The fold's part in a mean; 0 where it has no score. */
  weight: number;
  /** The scores of each person, or else group, whose test trials hold several classes. */
  units: { unit: number; scores: number[] }[];
}
