import { expect, it } from "vitest";
import { fuzz } from "../../scripts/fuzz/run.ts";
import type { Outcome } from "../../scripts/fuzz/worker.ts";
import { scratch } from "../support/scratch.ts";

it("ends every damaged file of every format in a result or a clear error", async () => {
  const outcomes: Outcome[] = [];
  await fuzz({ seed: 0, from: 0, to: 1080, only: "", out: scratch() }, (outcome) => outcomes.push(outcome));

  expect(outcomes.filter(({ end }) => end === "fault")).toEqual([]);
  // Damage that is always refused, or never, would be testing little.
  const formatsWith = (wanted: string) =>
    new Set(outcomes.flatMap(({ format, end }) => (end === wanted ? format : [])));
  expect([formatsWith("result").size, formatsWith("refusal").size]).toEqual([32, 32]);
});
