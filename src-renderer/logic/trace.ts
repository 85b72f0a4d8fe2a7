import type { TracePoint } from "../../src-main/api/types.ts";

const MOST_POINTS = 400;
/** The first iterations are where most happens, so none of them is dropped. */
const FIRST_KEPT = 50;

/** A trace of bounded length that spans the same iterations, so that a fit of millions is as quick to draw as one of ten. */
export function thinned(trace: TracePoint[]): TracePoint[] {
  if (trace.length <= MOST_POINTS + FIRST_KEPT) return trace;
  const last = trace.length - 1;
  const gap = (trace[last].iteration - trace[0].iteration) / (MOST_POINTS - 1);
  let kept = -Infinity;
  return trace.filter(({ iteration }, at) => {
    if (at >= FIRST_KEPT && at < last && iteration - kept < gap) return false;
    kept = iteration;
    return true;
  });
}
