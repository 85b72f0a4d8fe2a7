/** The two ways in which the window is shown. HLSMM_E2E=electron picks the desktop app; the default is a browser. */
import { basename, dirname, join } from "node:path";
import { _electron, chromium, type Page } from "playwright-core";
import { startCli, until } from "../support/cli.ts";
import { CHROMIUM, lacks, ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { press, tick, type } from "./keyboard.ts";

export interface Host {
  page: Page;
  /** Answers the file dialog that `open` brings up. The paths share a folder. */
  choose(open: () => Promise<void>, paths: string[]): Promise<void>;
  /** Gives the path of the file that `start` saves. */
  save(start: () => Promise<void>): Promise<string>;
  close(): Promise<void>;
}

export const IN_ELECTRON = process.env.HLSMM_E2E === "electron";

export function lacksWindow() {
  return !IN_ELECTRON && lacks("chromium");
}

async function openBrowser(workspace: string): Promise<Host> {
  const server = startCli(workspace, ["serve", "--json"]);
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
  const page = await (await browser.newContext()).newPage();
  await until(() => server.output.stdout.includes("}") || server.child.exitCode !== null);
  if (server.child.exitCode !== null) throw new Error(`hlsmm serve ended: ${server.output.stderr}`);
  await page.goto(JSON.parse(server.output.stdout).url);
  return {
    page,
    async choose(open, paths) {
      await open();
      const dialog = page.getByRole("dialog");
      await dialog.getByRole("list", { name: "In this folder" }).waitFor();
      await type(dialog.getByLabel("Path"), dirname(paths[0]));
      await page.keyboard.press("Enter");
      for (const path of paths) await tick(dialog.getByRole("checkbox", { name: basename(path), exact: true }));
      await press(dialog.getByRole("button", { name: /^Choose \d/ }));
    },
    async save(start) {
      const [download] = await Promise.all([page.waitForEvent("download"), start()]);
      const path = join(scratch(), download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async close() {
      await browser.close();
      server.child.kill("SIGINT");
      await server.ended;
    },
  };
}

/** Native dialogs cannot be driven, so they are replaced in the main process. */
async function openElectron(workspace: string): Promise<Host> {
  const env = { ...process.env, HLSMM_WORKSPACE: workspace } as Record<string, string>;
  const executablePath = process.env.HLSMM_ELECTRON && join(process.env.HLSMM_ELECTRON, "electron");
  const args = [ROOT, "--disable-gpu", `--user-data-dir=${scratch()}`];
  const app = await _electron.launch({ executablePath, args, env });
  const page = await app.firstWindow();
  await app.evaluate(({ dialog }) => {
    dialog.showMessageBox = async () => ({ response: 0, checkboxChecked: false });
    dialog.showMessageBoxSync = () => 0;
  });
  return {
    page,
    async choose(open, paths) {
      await app.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      }, paths);
      await open();
    },
    async save(start) {
      const folder = scratch();
      await app.evaluate(({ dialog }, into) => {
        dialog.showSaveDialog = async (...given: object[]) => {
          const { defaultPath } = given.at(-1) as { defaultPath: string };
          return { canceled: false, filePath: `${into}/${defaultPath.split(/[\\/]/).at(-1)}` };
        };
      }, folder);
      await start();
      // The file has its name only once it is whole, which the notice tells.
      const notice = page.getByRole("region", { name: "Notices" }).getByText(basename(folder));
      return (await notice.innerText()).replace(/^Saved /, "");
    },
    close: () => app.close(),
  };
}

export const openHost = IN_ELECTRON ? openElectron : openBrowser;
