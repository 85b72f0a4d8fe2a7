import type { RunHeadline } from "./score-types.ts";
import type { RunSettings } from "./settings.ts";

/** A reason not to trust a result, or to read it with care. */
export interface Caution {
  code:
    | "few-samples"
    | "few-units"
    | "few-shuffles"
    | "chance"
    | "groups-split"
    | "overlap"
    | "duplicates"
    | `leak-${Leak["kind"]}`
    | "imbalance"
    | "grid-edge"
    | "not-converged"
    | "edited"
    | "screened"
    | "aligned"
    | "failed-tasks"
    | "solver";
  message: string;
  /** Where there is a run that would not have this caution. The route `runs.remedy` starts it. */
  remedy?: Remedy;
}

export interface Remedy {
  /** What a button would say. */
  label: string;
  settings: RunSettings;
  /** A new version of a dataset, to be made first and used in its place. */
  change?: DataChange;
}

export interface DataChange {
  dataset: string;
  dropDuplicates?: true;
  groupTwins?: true;
  /** Columns or channels. */
  without?: string[];
}

/** Something in the values that lets a model score without knowing the classes. */
export interface Leak {
  dataset: string;
  kind: "column" | "twins" | "neighbours" | "sequence";
  /** For a column, those that give the class away. */
  columns: string[];
  /** False where it may be a real measurement, which leaves the verdict as it is. */
  decisive: boolean;
  /** The cross-validated score without it. Null where that could not be had. */
  safer: RunHeadline | null;
}
