import type { Clustering } from "../../src-main/studies/units.ts";

/** Samples that lie in no clusters. */
export const INDEPENDENT: Clustering = {
  nesting: { noun: "sample", person: null, group: null, block: null, manyGroups: false },
  confounder: null,
};
