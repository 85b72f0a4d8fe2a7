import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import type { Parameters } from "../../../native-workers/solvers/types.ts";
import type { solverJobs } from "../../../native-workers/thread/jobs.ts";
import { Pool } from "../../../src-main/base/pool.ts";
import { fitFirst, simulate } from "../../learning/support.ts";
import { ROOT } from "../../support/needs.ts";
import { SOLVERS } from "./support.ts";

const pool = new Pool<typeof solverJobs>(join(ROOT, "native-workers/thread/worker.ts"), 1);
afterAll(() => pool.close());

test.each(SOLVERS)("an endless %s fit is cancelled in its thread, and the next fit is as if alone", async (solver) => {
  const data = simulate(80, [5, 6]);
  const options: Parameters = { solver, rank: 2, beta: 0.1, sigma: 0.01 };
  const request = { options, calibrate: false };
  const stop = new AbortController();
  const endless = fitFirst(
    data,
    60,
    { ...request, options: { ...options, tolerance: 0, maxIterations: 1e12 } },
    { runStep: (step) => pool.run("step", step, { signal: stop.signal, onUpdate: () => stop.abort() }) },
  );
  await expect(endless).rejects.toMatchObject({ reason: "cancelled" });

  const inThread = await fitFirst(data, 60, request, { runStep: (step) => pool.run("step", step) });
  expect(inThread.classifier.pairs).toEqual((await fitFirst(data, 60, request)).classifier.pairs);
});
