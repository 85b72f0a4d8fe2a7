import { afterAll, vi } from "vitest";
import { scratch } from "../support/scratch.ts";
import { mockElectron } from "./electron-mock.ts";

type Mock = ReturnType<typeof mockElectron>;
type Options = Parameters<typeof mockElectron>[1] & { userData?: string; beforeReady?: (mock: Mock) => void };

const running: Mock[] = [];
afterAll(async () => {
  for (const { electron } of running) electron.app.quit();
  await Promise.all(running.map(({ exited }) => exited));
});

/** Runs the real main process, from source, and the built preload over the mock. `words` follow the program's name. */
export async function startElectron(words: string[], { userData = scratch(), beforeReady, ...options }: Options = {}) {
  const mock = mockElectron(userData, options);
  running.push(mock);
  vi.resetModules();
  vi.doMock("electron", () => mock.electron);
  const { argv } = process;
  process.argv = ["hl-smm", ...words];
  await import("../../src-main/hosts/electron/main.ts").finally(() => (process.argv = argv));
  beforeReady?.(mock);
  const window = (await mock.becomeReady())!;
  async function quit() {
    mock.electron.app.quit();
    return mock.exited;
  }
  return { ...mock, app: mock.electron.app, window, bridge: window?.page.hlsmm, quit };
}
