/** What the window relies on, asked of the browser host over HTTP and of the Electron host through its preload. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Push } from "../../src-main/api/types.ts";
import { until, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { ask, type Connection, HOSTS } from "./contract-hosts.ts";

const CLASSES = ['50%_a&b "β"', "右手"];
const model = { rank: 1, beta: 0.1, sigma: 0.01 };
const table = writeTable(join(scratch(), "table.csv"), { classes: CLASSES, gap: 4 });

describe.each(Object.keys(HOSTS))("the %s host", (name) => {
  const workspace = scratch();
  const pushes: Push[] = [];
  let host: Connection, dataset: string, run: string;

  beforeAll(async () => {
    host = await HOSTS[name](workspace);
    await host.subscribe((push) => pushes.push(push));
    dataset = (await ask(host, "datasets.import", { paths: [table] })).id;
    run = (await ask(host, "runs.start", { settings: { kind: "train", dataset, model } })).id;
    await ask(host, "runs.wait", { id: run });
  });
  afterAll(() => host.close());

  test("works in the workspace and with the threads that it was given", async () => {
    expect(await ask(host, "app.info")).toMatchObject({ workspace, threads: 1 });
  });

  test("exports a model that labels the rows as they were written", async () => {
    const [{ id }] = await ask(host, "models.list");
    const out = join(scratch(), "model.hlsmm");
    await ask(host, "export.write", { subject: { kind: "model", id }, format: "hlsmm", out });
    expect(existsSync(out)).toBe(true);
    const { labels } = await ask(host, "models.predict", { model: out, paths: [table] });
    expect(labels).toEqual(Array.from({ length: 90 }, (_, row) => CLASSES[row % 2]));
  });

  test("pushes changes, traces and the end of work", async () => {
    await until(() => pushes.findLast((push) => push.type === "jobs")?.jobs.length === 0);
    expect(pushes).toContainEqual({ type: "changed", what: "runs", id: run });
    expect(pushes).toContainEqual({ type: "trace", run, points: expect.arrayContaining([expect.any(Object)]) });
  });

  test("stops pushing to a listener that has left, and only to that one", async () => {
    const late: Push[] = [];
    (await host.subscribe((push) => late.push(push)))();
    pushes.length = 0;
    await ask(host, "runs.update", { id: run, starred: true });
    await until(() => pushes.some((push) => push.type === "changed"));
    expect(late).toEqual([]);
  });

  test.each([
    ["no.such", {}, "not-found"],
    ["constructor", {}, "not-found"],
    ["runs.get", { id: "r-none" }, "not-found"],
    ["runs.get", { id: 7 }, "bad-input"],
    ["runs.get", "text", "bad-input"],
    ["datasets.list", { extra: true }, "bad-input"],
  ])("refuses %s with %j as %s", async (route, request, reason) => {
    expect(await host.call(route as never, request as never)).toMatchObject({ ok: false, error: { reason } });
  });

  test("names the field at fault", async () => {
    const reply = await host.call("runs.start", { settings: { kind: "train", dataset, model: { rank: -1 } } });
    expect(reply).toMatchObject({ ok: false, error: { reason: "bad-input", option: "rank" } });
  });

  test("keeps apart the replies to calls made at once", async () => {
    const indices = [5, 0, 88, 17, 42];
    const pages = await Promise.all(
      indices.map((index) => ask(host, "datasets.samples", { id: dataset, indices: [index] })),
    );
    expect(pages.map(({ samples }) => samples[0].index)).toEqual(indices);
  });

  test("serves the page and all that it names, under a policy that allows nothing else", async () => {
    const page = await host.page("");
    const policy = page.headers.get("Content-Security-Policy");
    expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(policy).not.toMatch(/unsafe|\*|https?:/);
    const named = [...(await page.text()).matchAll(/(?:src|href)="\.\/(.+?)"/g)].map(([, path]) => path);
    const types = await Promise.all(named.map(async (path) => (await host.page(path)).headers.get("Content-Type")));
    expect(types.map((type) => type?.split(";")[0]).sort()).toEqual(["image/svg+xml", "text/css", "text/javascript"]);
  });

  test.each(["..%2Fcli.js", "assets/..%2F..%2Fcli.js", "..%5Ccli.js", "assets/", "missing.js"])(
    "has no page at %s",
    async (path) => expect((await host.page(path)).status).toBe(404),
  );

  test("gives the other host's replies, value for value", async () => {
    const other = await HOSTS[Object.keys(HOSTS).find((key) => key !== name)!](workspace);
    const calls = [
      ["app.info", {}],
      ...["datasets.get", "datasets.figures", "datasets.samples"].map((route) => [route, { id: dataset }]),
      ...["runs.get", "runs.figures"].map((route) => [route, { id: run }]),
    ] as [string, object][];
    for (const call of calls) expect(await ask(host, ...call)).toStrictEqual(await ask(other, ...call));
    await other.close();
  });

  test("leaves a study resumable when it closes", async () => {
    const settings = { kind: "study", datasets: [dataset], methods: ["hl-smm"], folds: 5, repeats: 40, model };
    const { id } = await ask(host, "runs.start", { settings });
    await until(async () => (await ask(host, "runs.list", { kind: "study" })).runs[0].tasks.done > 0, 1);
    await host.close();
    host = await HOSTS[name](workspace);
    const stopped = await ask(host, "runs.get", { id });
    expect(stopped.status).toBe("interrupted");
    expect(stopped.tasks.done).toBeGreaterThan(0);
    await ask(host, "runs.resume", { id });
    expect(await ask(host, "runs.wait", { id })).toMatchObject({ status: "done", tasks: { done: 200, failed: 0 } });
  });
});
