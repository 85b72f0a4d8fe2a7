// Plain JavaScript, because ESLint's configuration imports it.

/**
 * The folders of each tree from the top down. A folder imports only from the rows below its own, so folders that
 * share a row know nothing of each other. docs/architecture.md shows the same rows.
 * @type {Record<string, string[][]>}
 */
export const LAYERS = {
  "src-main": [
    ["hosts"],
    ["api"],
    ["jobs"],
    ["export"],
    ["store", "figures", "library"],
    ["studies"],
    ["readers", "models"],
    ["backbones"],
    ["formats"],
    ["data"],
    ["signal"],
    ["base"],
  ],
  "native-workers": [["thread"], ["learning"], ["solvers", "features"], ["linalg", "signal"], ["kernels"], ["base"]],
};

const ROWS = Object.entries(LAYERS).flatMap(([tree, rows]) =>
  rows.map((folders) => folders.map((folder) => `${tree}/${folder}/`)),
);

/**
 * The row of a file, from 0 at the top; -1 for a file in none.
 * @param {string} path From the project's root, with forward slashes.
 */
export function rowOf(path) {
  return ROWS.findIndex((folders) => folders.some((folder) => path.startsWith(folder)));
}

/**
 * Whether the layers let one file import another. Files outside both trees, such as package.json, are not ranked.
 * @param {string} importer
 * @param {string} imported
 */
export function mayImport(importer, imported) {
  const [tree, folder] = imported.split("/");
  return !(tree in LAYERS) || importer.startsWith(`${tree}/${folder}/`) || rowOf(imported) > rowOf(importer);
}
