// The ESLint rules that keep imports going down the layers and out of circles. Type imports count in both.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { mayImport, rowOf } from "./layers.js";

/** @typedef {import("eslint").Rule.RuleModule} Rule */
/** @typedef {import("eslint").Rule.RuleContext} Context */

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*"(\.\.?\/[^"]+)"/g;

/** @type {Map<string, { modified: number, paths: string[] }>} */
const cache = new Map();

/**
 * @param {string} file
 * @param {string} text
 */
function importsIn(file, text) {
  return [...text.matchAll(RELATIVE_IMPORT)].map(({ 1: path, index }) => ({
    path: resolve(dirname(file), path),
    index,
  }));
}

/** @param {string} file */
function importedBy(file) {
  if (!existsSync(file)) return [];
  const modified = statSync(file).mtimeMs;
  let known = cache.get(file);
  if (known?.modified !== modified) {
    known = { modified, paths: importsIn(file, readFileSync(file, "utf8")).map(({ path }) => path) };
    cache.set(file, known);
  }
  return known.paths;
}

/**
 * A chain of imports from `file` to `goal`, both included, or null where there is none.
 * @param {string} file
 * @param {string} goal
 * @param {Set<string>} seen
 * @returns {string[] | null}
 */
function chainTo(file, goal, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return null;
  seen.add(file);
  for (const next of importedBy(file)) {
    const chain = chainTo(next, goal, seen);
    if (chain) return [file, ...chain];
  }
  return null;
}

/**
 * @param {Context} context
 * @param {string} file
 */
function fromRoot(context, file) {
  return relative(context.cwd, file).replaceAll("\\", "/");
}

/** @type {Rule} */
const layers = {
  create: (context) => ({
    Program(node) {
      const { filename, sourceCode } = context;
      const importer = fromRoot(context, filename);
      if (rowOf(importer) < 0) {
        context.report({
          node,
          message: "This file is in no layer. Move it, or list its folder in scripts/lint/layers.js.",
        });
        return;
      }
      for (const { path, index } of importsIn(filename, sourceCode.text)) {
        const imported = fromRoot(context, path);
        if (mayImport(importer, imported)) continue;
        context.report({
          loc: sourceCode.getLocFromIndex(index),
          message: `${imported} is not in a layer below this file's.`,
        });
      }
    },
  }),
};

/** @type {Rule} */
const circles = {
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const seen = new Set();
      for (const { path, index } of importsIn(filename, sourceCode.text)) {
        const names = chainTo(path, filename, seen)?.map((file) => fromRoot(context, file));
        if (!names) continue;
        context.report({
          loc: sourceCode.getLocFromIndex(index),
          message: `This import closes a circle: ${names.join(" → ")}.`,
        });
      }
    },
  }),
};

export default { rules: { layers, circles } };
