/**
 * Run by desktop.test.ts in a plain Node: starts the main process of an unpacked app over the mock of Electron, works
 * through its preload, and prints what came of it. Arguments: the app's folder, a scratch folder, a MAT 7.3 file.
 */
import { readFileSync } from "node:fs";
import { registerHooks } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { mockElectron } from "../hosts/electron-mock.ts";

const [folder, scratch, matFile] = process.argv.splice(2);
const { electron, becomeReady, exited } = mockElectron(scratch);
Object.assign(globalThis, { electron });
const source = `export const { ${Object.keys(electron).join()} } = globalThis.electron;`;
registerHooks({
  resolve: (name, context, next) => next(name === "electron" ? `data:text/javascript,${source}` : name, context),
});

process.argv = ["hl-smm", `--workspace=${join(scratch, "workspace")}`];
const { main } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
await import(pathToFileURL(join(folder, main)).href);
const window = (await becomeReady())!;

async function ask(route: string, request: object) {
  const reply = await window.page.hlsmm.call(route as never, request as never);
  if (!reply.ok) throw new Error(`${route}: ${reply.error.message}`);
  return reply.result as never;
}

const dataset: { id: string } = await ask("datasets.importSample", { id: "breast-cancer" });
const { id } = await ask("runs.start", { settings: { kind: "train", dataset: dataset.id } });
const run = await ask("runs.wait", { id });
const [figure] = (await ask("runs.figures", { id })) as object[];
await ask("export.write", { subject: { kind: "figure", figure }, format: "png", out: join(scratch, "figure.png") });
const imported = await ask("datasets.import", { paths: [matFile] });
window.close();
console.log(JSON.stringify({ run, imported, icon: window.options.icon, status: await exited }));
