import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { MIGRATIONS } from "../../src-main/store/migrations.ts";
import { hlsmm, peek } from "../support/cli.ts";
import { writeRecordingFiles } from "../support/make-recording.ts";
import { scratch } from "../support/scratch.ts";

const saved = readdirSync(join(import.meta.dirname, "files")).map((name) => {
  const folder = scratch();
  writeRecordingFiles(folder, unzipSync(readFileSync(join(import.meta.dirname, "files", name))));
  const workspace = join(folder, "workspace");
  const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  return { name, folder, workspace, expected, version: peek(workspace, "PRAGMA user_version") };
});

const near = (value: unknown): unknown => (Array.isArray(value) ? value.map(near) : expect.closeTo(value as number, 5));
const modelVersion = (path: string) =>
  JSON.parse(Buffer.from(unzipSync(readFileSync(path))["manifest.json"]).toString()).version;

test("files of the formats that this build writes have been saved", async () => {
  expect(saved.map(({ version }) => version)).toContain(MIGRATIONS.length);
  const out = join(scratch(), "new.hlsmm");
  await hlsmm(scratch(), "train", join(saved[0].folder, "table.csv"), "--out", out);
  expect(saved.map(({ folder }) => modelVersion(join(folder, "table.hlsmm")))).toContain(modelVersion(out));
});

describe.each(saved)("the files in $name", ({ folder, workspace, expected }) => {
  test("the workspace opens whole", async () => {
    expect(await hlsmm(workspace, "list")).toMatchObject(expected.list);
    expect((await hlsmm(workspace, "check")).ok).toBe(true);
    const [train, study] = expected.shown;
    const { parameters, objective, test, setAside, settings } = train;
    expect(await hlsmm(workspace, "show", train.id)).toMatchObject({ parameters, objective, test, setAside, settings });
    expect((await hlsmm(workspace, "show", study.id)).results).toMatchObject(
      study.results.map(({ folds }: { folds: unknown }) => ({ folds })),
    );
    for (const name of ["covariance", "compared"]) {
      const out = join(folder, `${name}.html`);
      await hlsmm(workspace, "export", name, "--format", "html", "--out", out);
      expect(readFileSync(out, "utf8")).toContain("<svg");
    }
    const [{ labels }] = expected.predictions;
    expect((await hlsmm(workspace, "predict", train.model, "table")).labels).toEqual(labels);
    expect(await hlsmm(workspace, "resume", "stopped")).toMatchObject({ status: "done", tasks: { done: 24 } });
  });

  test("each model classifies raw files as it did", async () => {
    for (const { name, data, labels, scores, probabilities } of expected.predictions) {
      const now = await hlsmm(scratch(), "predict", join(folder, `${name}.hlsmm`), join(folder, data));
      expect(now, name).toMatchObject({ labels, scores: near(scores), probabilities: near(probabilities) });
    }
  });

  test("the archive opens, and the settings file runs", async () => {
    const elsewhere = scratch();
    const [, { id, results }] = expected.shown;
    const archived = await hlsmm(elsewhere, "import", join(folder, "study.hlsmm-run"));
    expect(archived).toMatchObject({
      id,
      results: results.map(({ accuracy }: { accuracy: number }) => ({ accuracy })),
    });
    expect((await hlsmm(elsewhere, "study", join(folder, "study.json"))).tasks.done).toBe(6);
  });
});
