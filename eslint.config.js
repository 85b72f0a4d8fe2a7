import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import imports from "./scripts/lint/imports.js";

const forbid = (files, patterns) => ({
  files,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});
const electron = { regex: "^electron$", message: "Only the Electron host imports Electron." };
const renderer = { regex: "src-renderer/", message: "Nothing outside the window imports from it." };
const core = {
  regex: "(\\.\\./){2,}(native-workers|jobs|export|store|figures|library|studies|readers|models|formats|data|signal)/",
  message: "A host reaches the core through src-main/api only.",
};

export default defineConfig(
  { ignores: [".venv", "data", "dist", "release", "reproduction", "native-workers/linalg/generated"] },
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.svelte", "**/*.svelte.ts"], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    files: ["{native-workers,src-main,src-renderer,scripts}/**/*.{ts,svelte}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  { plugins: { imports }, rules: { "imports/circles": "error" } },
  { files: ["{native-workers,src-main}/**/*.ts"], rules: { "imports/layers": "error" } },
  forbid(
    ["native-workers/**"],
    [
      electron,
      renderer,
      { regex: "^(node:)?(fs|child_process|net|http)|sqlite", message: "Numbers in, numbers out: no files here." },
    ],
  ),
  forbid(["src-main/**"], [electron, renderer]),
  forbid(["src-main/hosts/**"], [electron, renderer, core]),
  forbid(["src-main/hosts/electron/**"], [renderer, core]),
  forbid(
    ["src-renderer/**"],
    [
      electron,
      {
        regex: "^node:|native-workers/|src-main/(?!api/(types|drawing)\\.ts$)",
        message: "The window sees the API only.",
      },
      { regex: "src-main/api/types\\.ts$", allowTypeImports: true, message: "Use `import type`." },
    ],
  ),
);
