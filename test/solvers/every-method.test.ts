import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { heapBytesInUse } from "../../native-workers/linalg/heap.ts";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { Core } from "../../src-main/api/core.ts";
import type { TrainRun } from "../../src-main/api/types.ts";
import { simulateTwoClasses } from "../support/problems.ts";
import { scratch } from "../support/scratch.ts";
import { solve } from "./baselines-support.ts";

const folder = scratch();
const [trainer, user] = ["trainer", "user"].map((name) => new Core({ workspace: join(folder, name), threads: 1 }));
afterAll(() => Promise.all([trainer.close(), user.close()]));

const READ = { window: [0, 0.2] as [number, number], rate: 100 };
const FREQUENCIES = [12, 19, 30];

/** Simulated, at 100 Hz: after an event of class k, channel k has both a higher level and a rhythm of the class's own. */
function writeRecording(classCount: number, seed: number) {
  const random = new Random(seed, "recording");
  const lines = Array.from({ length: 12 * classCount * 25 }, (_, step) => {
    const label = Math.floor(step / 25) % classCount;
    const rhythm = Math.sin((2 * Math.PI * FREQUENCIES[label] * (step % 25)) / 100);
    const values = [0, 1, 2].map((channel) => random.normal() + (channel === label ? 2 + 12 * rhythm : 0));
    return [step / 100, ...values, step % 25 === 0 ? label + 1 : 0].join();
  });
  const path = join(folder, `${classCount}-classes-${seed}.csv`);
  writeFileSync(path, ["time,C3,Cz,C4,marker", ...lines].join("\n"));
  return path;
}

describe.each([2, 3])("with %i classes", (classCount) => {
  const [trained, fresh] = [0, 1].map((seed) => [writeRecording(classCount, seed)]);

  it.each(METHODS.map(({ id }) => id))("%s is tuned, saved, and labels a new file elsewhere", async (method) => {
    const dataset = await trainer.request("datasets.import", { paths: trained, options: READ });
    const model = { frequencies: FREQUENCIES.slice(0, classCount) };
    const settings = { kind: "train", dataset: dataset.id, method, model, holdout: 0 } as const;
    const { id } = await trainer.request("runs.start", { settings });
    const result = ((await trainer.request("runs.wait", { id })) as TrainRun).result!;
    expect(result.converged).toBe(true);
    expect(result.pairs).toHaveLength((classCount * (classCount - 1)) / 2);
    if (method !== "hl-smm") for (const { gap } of result.pairs) expect(gap).toBeLessThan(1e-4);

    const out = join(folder, `${method}-${classCount}.hlsmm`);
    await trainer.request("export.write", { subject: { kind: "model", id: result.model! }, format: "hlsmm", out });
    const here = await trainer.request("models.predict", { model: result.model!, paths: fresh });
    const there = await user.request("models.predict", { model: out, paths: fresh });
    expect(there.scores).toEqual(here.scores);
    expect(there.labels).toEqual(there.labels.map((_, trial) => String((trial % classCount) + 1)));
    expect(there.labels).toHaveLength(12 * classCount);
    for (const row of there.probabilities) expect(row.reduce((sum, each) => sum + each)).toBeCloseTo(1, 6);
  });
});

describe.each(METHODS.filter(({ id }) => id !== "hl-smm"))("$id", (method) => {
  const scale = { count: 60, shape: [4, 4] as [number, number], spread: 16 };

  it("offers complete settings, and keeps those that the user fixed", () => {
    const own = Object.keys(method.parameters).filter((name) => name !== "maxIterations" && name !== "tolerance");
    const { candidates, preferred } = method.grid(scale, {}, "default");
    expect(candidates[preferred]).toBeDefined();
    for (const candidate of candidates) expect(Object.keys(candidate).sort()).toEqual(own.toSorted());
    const fixed = Object.fromEntries(own.map((name) => [name, 1]));
    expect(method.grid(scale, fixed, "default")).toEqual({ candidates: [fixed], preferred: 0 });
  });

  it("frees its working memory", () => {
    const { candidates, preferred } = method.grid(scale, {}, "default");
    const before = heapBytesInUse();
    for (const count of [10, 60]) solve(method.id, simulateTwoClasses(count, scale.shape), candidates[preferred]);
    expect(heapBytesInUse()).toBe(before);
  });
});
