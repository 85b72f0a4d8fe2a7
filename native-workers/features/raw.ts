import type { Feature } from "./types.ts";

/** The samples as they were imported. */
export const raw: Feature = {
  id: "raw",
  label: "Raw",
  shape: (input) => input,
  axes: () => ({}),
  // Standardising each pixel would blow up the quiet ones. But a table's columns, and maybe an array's, each have a
  // unit of their own, and an electrode has its own gain.
  scale: ({ kind }) => (kind === "image" ? "global" : "entry"),
  prose: () => "",
};
