// Whole processes on either side. Ours also fits whole trials and runs the cluster test, which MNE's side leaves out.
import { join } from "node:path";
import { mean } from "../../src-main/studies/statistics/moments.ts";
import { writeResponses } from "../support/make-responses.ts";
import { inTurns } from "./bench.ts";
import { race, type Rows, scores } from "./lines.ts";

/** 250 Hz: windows of 48 ms, 24 ms apart. */
const WINDOWS = { width: 12, step: 6 };
const TRIALS = { trials: 200, channels: 32, rate: 250, size: 0.3 };

export const overTimeRows: Rows = {
  "over-time": (bench) => {
    const path = writeResponses(join(bench.folder, "responses.npz"), TRIALS);
    const [width, step] = [WINDOWS.width, WINDOWS.step].map((points) => points / TRIALS.rate);
    const words = ["study", path, "--over-time", "--time-width", width, "--time-step", step, "--threads", 1];
    const [{ folds, overTime }] = bench.hlsmm(words).result.results;
    const tests = folds.map(({ test }: { test: number[] }) => test);
    const [ours, theirs] = inTurns(3, [
      () => ({ seconds: bench.hlsmm(words).seconds, value: mean(overTime.scores) }),
      () => {
        const { seconds, scores } = bench.peer("over_time.decode", { path, tests, ...WINDOWS });
        return { seconds, value: mean(scores) };
      },
    ]);
    const names = {
      work: `Score over time and its matrix, ${overTime.times.length} windows of 200 simulated trials`,
      against: "MNE's SlidingEstimator and GeneralizingEstimator",
    };
    return [race(names, [ours, theirs], scores("mean AUC", ours, theirs), 3)];
  },
};
