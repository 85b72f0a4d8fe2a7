/** What the window does to a workspace, done by the built command and by the built library. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { hlsmm, runCli, writeTable } from "../support/cli.ts";
import { ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const table = writeTable(join(scratch(), "table.csv"), { classes: ["1", "2"], rows: 40 });

test("the command edits, compares, renames, stars, notes and undoes", async () => {
  const workspace = scratch();
  const run = (...words: string[]) => hlsmm(workspace, ...words, "--threads", "1");
  const first = await run("train", table, "--method", "linear-svm", "--cost", "1", "--classes", "left=1,right=2");
  const { samples } = await run("show", "table", "--samples");
  const edited = await run("edit", "table", "--exclude", `0,${samples[2].name}`, "--relabel", "left=1", "--name", "e");
  expect([edited.classes, edited.edit.parent]).toEqual([{ left: 19, right: 19 }, first.data[0].id]);
  const again = await run("edit", "e", "--shape", "1x6");
  expect([again.shape, again.classes]).toEqual([[1, 6], edited.classes]);

  const second = await run("train", again.id, "--method", "linear-svm", "--cost", "2");
  expect((await run("compare", first.id, second.id)).settings).toContainEqual({
    label: "Cost C",
    values: ["1", "2"],
    differs: true,
  });
  await run("rename", first.id, "best");
  await run("star", "best");
  await run("note", "best", "for the paper");
  await run("delete", "best");
  expect((await run("list", "--starred")).runs).toEqual([]);
  await run("undo");
  expect((await run("list", "--starred")).runs).toMatchObject([{ id: first.id, name: "best", note: "for the paper" }]);
  expect(await runCli(workspace, "undo")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no deleted run"),
  });
});

test("so does the library, and a script that never closes its workspace ends", () => {
  const [workspace, out] = [scratch(), join(scratch(), "final.hlsmm")];
  const code = `import { loadModel, openWorkspace } from "${pathToFileURL(join(ROOT, "dist", "library.js"))}";
    const [folder, table, out] = ${JSON.stringify([workspace, table, out])};
    const workspace = await openWorkspace(folder, { threads: 1 });
    const raw = await workspace.import(table, { classes: ["left=1", "right=2"] });
    const edited = await workspace.edit(raw, { exclude: [0, 2], relabel: [{ index: 1, label: "left" }] });
    const data = await workspace.prepareAgain(edited, { shape: [1, 6] });
    const study = await workspace.study(data, { methods: ["linear-svm"], cost: 1, folds: 2 });
    const [final] = await workspace.finalModels(study);
    await workspace.rename(final.result.model, "mine");
    await workspace.export("model", "mine", "hlsmm", out);
    await workspace.star(study);
    await workspace.note(study, "for the paper");
    await workspace.delete(study);
    const gone = (await workspace.list({ starred: true })).runs;
    await workspace.undo();
    console.log(JSON.stringify({
      classes: data.classes, gone, fitted: (await workspace.show("mine")).fitted, shape: (await loadModel(out)).shape,
      starred: (await workspace.list({ starred: true })).runs.map(({ note }) => note),
      compared: (await workspace.compare([study, final])).scores[0].values.length,
      refused: await workspace.train(data, { rnak: 2 }).catch(({ name, message }) => [name, message]),
    }));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", code], {
    encoding: "utf8",
    timeout: 150_000,
  });
  expect(JSON.parse(output)).toEqual({
    classes: ["left", "right"].map((name) => ({ name, count: 19 })),
    gone: [],
    fitted: "all 38 samples",
    shape: [1, 6],
    starred: ["for the paper"],
    compared: 2,
    refused: ["UserError", expect.stringContaining("rnak")],
  });
});
