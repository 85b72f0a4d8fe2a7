import { linkSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli, writeTable } from "../support/cli.ts";
import { openCore } from "../support/core.ts";
import { scratch } from "../support/scratch.ts";

const { core, add, train } = openCore(1);

/** A second name for a file that no comparison of paths would find, as on a disk that ignores case. */
function aliasOf(path: string) {
  linkSync(path, `${path}.alias`);
  return `${path}.alias`;
}

test("no host saves anything over a file that it was made from, under whichever name", async () => {
  const folder = scratch();
  const [training, fresh] = [0, 1].map((seed) => writeTable(join(folder, `${seed}.csv`), { seed }));
  const before = [training, fresh].map((path) => readFileSync(path));
  const [trainingAlias, freshAlias] = [training, fresh].map(aliasOf);
  const dataset = await add(training);
  const { id } = await train({ dataset, method: "linear-svm", model: { cost: 1 } });
  const predictions = await core.request("models.predict", { model: id, paths: [fresh] });
  for (const request of [
    { subject: { kind: "dataset", id: dataset }, format: "npz", out: trainingAlias },
    { subject: { kind: "run", id }, format: "csv", out: trainingAlias },
    { subject: { kind: "predictions", predictions }, format: "csv", out: freshAlias },
  ] as const)
    await expect(core.request("export.write", request)).rejects.toThrow("was made from that file");
  const command = await runCli(scratch(), "train", training, "--test", fresh, "--out", freshAlias);
  expect(command).toMatchObject({ status: 2, stderr: expect.stringContaining("reads that file") });
  expect([training, fresh].map((path) => readFileSync(path))).toEqual(before);
});
