import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { optionsPage } from "../../scripts/options.ts";
import { createProgram } from "../../src-main/hosts/cli/program.ts";
import { ROOT } from "../support/needs.ts";
import { found, pages } from "./pages.ts";

test("the flag reference is current", () => {
  const { text } = pages.find(({ path }) => path === "docs/options.md")!;
  expect(text, "Run: npm run options").toBe(optionsPage());
});

test.each(pages)("what $path names exists", ({ path, text }) => {
  const links = found(text, /\]\((?!https?:)([^)#]+)[^)]*\)/g).map((link) => join(dirname(path), link));
  const files = found(text, /`((?:src-main|src-renderer|native-workers|scripts|test|resources|examples)\/[\w./-]+)`/g);
  expect([...links, ...files].filter((file) => !existsSync(join(ROOT, file)))).toEqual([]);
  expect(found(text, /npm run ([\w:-]+)/g).filter((name) => !(name in manifest.scripts))).toEqual([]);

  const program = createProgram();
  const flags = ["--help", ...[program, ...program.commands].flatMap(({ options }) => options.map(({ long }) => long))];
  const shown = found(text, /(?<![.\w])hlsmm ([^`\n|]+)/g).flatMap((command) => found(command, / (--[\w-]+)/g));
  expect(shown.filter((flag) => !flags.includes(flag))).toEqual([]);
});

test("the README leads to every page", () => {
  expect(
    pages
      .slice(1)
      .filter(({ path }) => !pages[0].text.includes(`](${path})`))
      .map(({ path }) => path),
  ).toEqual([]);
});
