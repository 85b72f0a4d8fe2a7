import type { TracePoint } from "../solvers/types.ts";

/** Every one of the first iterations is kept, and after them about this many each time that their number grows e-fold. */
const DENSE = 1000;

/** A fit's iterations, thinned so that a million of them take under 8,000 points. */
export class Trace {
  readonly #kept: TracePoint[] = [];
  #last?: TracePoint;

  /** Says whether the point is kept. */
  add(point: TracePoint): boolean {
    const since = point.iteration - (this.#kept.at(-1)?.iteration ?? -Infinity);
    const isKept = since * DENSE >= point.iteration;
    if (isKept) this.#kept.push(point);
    this.#last = isKept ? undefined : point;
    return isKept;
  }

  /** Always ends with the last iteration. */
  points(): TracePoint[] {
    return this.#last ? [...this.#kept, this.#last] : this.#kept;
  }
}
