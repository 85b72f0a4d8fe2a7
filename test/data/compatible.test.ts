import { expect, test } from "vitest";
import { checkCompatible } from "../../src-main/data/compatible.ts";
import type { DatasetDetail } from "../../src-main/data/records.ts";
import type { Preparation } from "../../src-main/data/types.ts";

const picture: Preparation = {
  kind: "image",
  shape: [2, 8],
  options: {},
  hints: { kind: "image" },
  rows: { label: "Row" },
  columns: { label: "Column" },
};
const trial: Preparation = {
  ...picture,
  kind: "recording",
  options: { window: [0, 1], band: [8, 30] },
  hints: { kind: "recording" },
  rows: { label: "Channel", names: ["C3", "C4"] },
};

function check(expected: Preparation, change: Partial<Preparation>) {
  const preparation = { ...expected, ...change };
  checkCompatible(expected, "the model", { name: "new", shape: preparation.shape, preparation } as DatasetDetail);
}

test("a dataset that was prepared alike is accepted", () => {
  expect(() => check(picture, { white: 255 })).not.toThrow();
  expect(() => check(trial, { rows: { label: "Channel", names: ["c3", "c4"] } })).not.toThrow();
});

test.each<[RegExp, Preparation, Partial<Preparation>]>([
  [/holds 8 × 2 matrices/, picture, { shape: [8, 2] }],
  [/range of grey levels/, picture, { white: 65535 }],
  [/channels/, trial, { rows: { label: "Channel", names: ["C4", "C3"] } }],
  [/filter/, trial, { options: { window: [0, 1] } }],
  [/window/, trial, { options: { window: [1, 2], band: [8, 30] } }],
])("one that would mean something else is refused: %s", (message, expected, change) => {
  expect(() => check(expected, change)).toThrow(message);
});
