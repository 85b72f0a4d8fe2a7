import { expect } from "vitest";
import type { Figure } from "../../src-main/figures/types.ts";

/** The figure with this id, which must be of this kind. */
export function pick<Kind extends Figure["kind"]>(figures: Figure[], id: string, kind: Kind) {
  const figure = figures.find((each) => each.id === id);
  expect(figure?.kind, id).toBe(kind);
  return figure as Extract<Figure, { kind: Kind }>;
}
