import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports go one way: renderer → API types; hosts → API → the rest of src-main → native-workers. */
const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});
const electron = { regex: "^electron$", message: "Only the Electron host imports Electron." };
const renderer = { regex: "src-renderer/", message: "Nothing outside the window imports from it." };
const hosts = { regex: "/hosts/", message: "Hosts call the core; the core never calls a host." };
const core = {
  regex: "(\\.\\./){2,}(native-workers|readers|signal|studies|store|export|figures|jobs|models|cluster)/",
  message: "A host reaches the core through src-main/api only.",
};

export default defineConfig(
  { ignores: ["dist", "release", "reproduction", "native-workers/linalg/generated"] },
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
  forbid(
    ["native-workers/**"],
    [
      electron,
      renderer,
      { regex: "src-main/", message: "native-workers is the lowest layer." },
      { regex: "^(node:)?(fs|child_process|net|http)|sqlite", message: "Numbers in, numbers out: no files here." },
    ],
  ),
  forbid(
    ["src-main/**"],
    [electron, renderer, hosts, { regex: "/api/", message: "The API calls the core, not the reverse." }],
    ["src-main/api/**", "src-main/hosts/**"],
  ),
  forbid(["src-main/api/**"], [electron, renderer, hosts]),
  forbid(["src-main/hosts/**"], [electron, renderer, core]),
  forbid(["src-main/hosts/electron/**"], [renderer, core]),
  forbid(
    ["src-renderer/**"],
    [
      electron,
      { regex: "^node:|native-workers/|src-main/(?!api/types\\.ts$)", message: "The window sees API types only." },
      { regex: "src-main/api/types\\.ts$", allowTypeImports: true, message: "Use `import type`." },
    ],
  ),
);
