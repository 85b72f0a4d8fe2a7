import { mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import lock from "../../package-lock.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { filesIn } from "../../scripts/build/files.ts";
import { GRACE_MS, Output } from "../../scripts/build/output.ts";
import { ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

function staged(files: Record<string, string>) {
  const folder = scratch();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const builtFiles = (dist: string) => filesIn(dist).filter((name) => name !== ".build.json");
function age(path: string) {
  const past = new Date(Date.now() - 2 * GRACE_MS);
  utimesSync(path, past, past);
}

test("a part is made again when its sources change or one of its files goes", () => {
  const dist = scratch();
  new Output(dist).publish("part", "one", staged({ "a/b.js": "1" }));
  expect(["one", "two"].map((print) => new Output(dist).isCurrent("part", print))).toEqual([true, false]);
  rmSync(join(dist, "a", "b.js"));
  expect(new Output(dist).isCurrent("part", "one")).toBe(false);
});

test("a build leaves the last one's files to running programs for a while, however old they are", () => {
  const dist = staged({ "stray.js": "" });
  const output = new Output(dist);
  output.publish("part", "one", staged({ "main.js": "old", "old.js": "", "same.node": "" }));
  for (const name of builtFiles(dist)) age(join(dist, name));
  const inode = (name: string) => statSync(join(dist, name)).ino;
  const before = ["main.js", "same.node"].map(inode);

  output.publish("part", "two", staged({ "main.js": "new", "new.js": "", "same.node": "" }));
  output.sweep(["part"], GRACE_MS);
  expect(builtFiles(dist)).toEqual(["main.js", "new.js", "old.js", "same.node"]);
  expect(readFileSync(join(dist, "main.js"), "utf8")).toBe("new");
  // One was swapped rather than written into; the other was not touched.
  expect(["main.js", "same.node"].map((name, at) => inode(name) === before[at])).toEqual([false, true]);

  output.sweep(["part"], 0);
  expect(builtFiles(dist)).toEqual(["main.js", "new.js", "same.node"]);
});

test("the lock file matches package.json and names no host", () => {
  const { dependencies, devDependencies, optionalDependencies } = manifest;
  expect(lock.packages[""]).toMatchObject({ dependencies, devDependencies, optionalDependencies });
  expect(Object.entries(lock.packages).filter(([, entry]) => "resolved" in entry)).toEqual([]);
});

test.each([
  ["core", "zod", "LICENSE"],
  ["core", "@stdlib/stats-base-dists-t-cdf", "NOTICE"],
  ["electron", "zod", "LICENSE"],
  ["window", "chart.js", "LICENSE.md"],
  ["window", "@fontsource-variable/inter", "LICENSE"],
])("the notices of the %s bundle hold %s's %s", (bundle, name, file) => {
  const notices = readFileSync(join(ROOT, "dist", "licences", `${bundle}.txt`), "utf8");
  expect(notices).toContain(readFileSync(join(ROOT, "node_modules", name, file), "utf8").trim());
});
