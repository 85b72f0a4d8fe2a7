import { describe, expect, it } from "vitest";
import { cacheState } from "../../src-main/backbones/cache.ts";
import { writePatchPictures } from "../support/backbones.ts";
import { peek, startCli, until } from "../support/cli.ts";
import { BACKBONES, lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

describe.skipIf(lacks("backbones"))("a run that is stopped during the network's pass", () => {
  it("ends cleanly on Ctrl-C, survives a kill, and keeps its pictures each time", async () => {
    const [workspace, pictures] = [scratch(), writePatchPictures(scratch(), 20)];
    const start = (...words: string[]) =>
      startCli(workspace, [...words, "--threads", "1", "--json"], [], { env: { HLSMM_BACKBONES: BACKBONES } });
    async function stop({ child, ended }: ReturnType<typeof start>, signal: NodeJS.Signals) {
      const before = cacheState().pictures;
      await until(() => cacheState().pictures > before + 1, 5);
      child.kill(signal);
      return ended;
    }

    const { status, stderr } = await stop(start("train", pictures, "--backbone", "resnet18"), "SIGINT");
    expect([status, stderr]).toEqual([expect.any(Number), expect.stringContaining("does the rest")]);
    const id = String(peek(workspace, "SELECT id FROM runs"));
    await stop(start("resume", id), "SIGKILL");
    expect(cacheState().pictures).toBeLessThan(40);
    const { stdout } = await start("resume", id).ended;
    expect([JSON.parse(stdout).test.accuracy, cacheState().pictures]).toEqual([1, 40]);
  });
});
