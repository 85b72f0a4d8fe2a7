// Whole processes on either side. Ours also fits whole trials and runs the cluster test, which MNE's side leaves out.
import { join } from "node:path";
import { mean } from "../../src-main/studies/statistics/moments.ts";
import { writeResponses } from "../support/make-responses.ts";
import { least } from "./bench.ts";
import { race, type Rows, scores } from "./lines.ts";

/** 250 Hz: windows of 48 ms, 24 ms apart. */
const WINDOWS = { width: 12, step: 6 };
const TRIALS = { trials: 200, channels: 32, rate: 250, size: 0.3 };

export const overTimeRows: Rows = {
  "over-time": (bench) => {
    const path = writeResponses(join(bench.folder, "responses.npz"), TRIALS);
    const [width, step] = [WINDOWS.width, WINDOWS.step].map((points) => points / TRIALS.rate);
    const words = ["study", path, "--over-time", "--time-width", width, "--time-step", step, "--threads", 1];
    const { seconds, result } = least(2, () => bench.hlsmm(words));
    const [{ folds, overTime }] = result.results;
    const tests = folds.map(({ test }: { test: number[] }) => test);
    const peer = bench.peer("over_time.decode", { path, tests, ...WINDOWS });
    const [ours, theirs] = [
      { seconds, value: mean(overTime.scores) },
      { seconds: peer.seconds, value: mean(peer.scores) },
    ];
    const names = {
      work: `Score over time and its matrix, ${overTime.times.length} windows of 200 simulated trials`,
      against: "MNE's SlidingEstimator and GeneralizingEstimator",
    };
    return [race(names, [ours, theirs], scores("mean AUC", ours, theirs), 3)];
  },
};
