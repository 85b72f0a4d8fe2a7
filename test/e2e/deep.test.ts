import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { tinyBackbone, writePatchPictures } from "../support/backbones.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { press } from "./keyboard.ts";

describe.skipIf(lacksWindow())("deep features", () => {
  const app = useApp();
  const [pictures, network] = [writePatchPictures(scratch(), 12), scratch()];
  const choices = () => app.page.getByRole("group", { name: "Describe pictures by" }).getByRole("button");

  it("are offered with their terms, come first once a backbone is at hand, and show their evidence", async () => {
    const { id } = await app.call("datasets.import", { paths: [pictures] });
    await app.visit(`new?dataset=${id}`);
    await press(app.button("Pretrained network"));
    await app.page.getByText(/a download of 88 MB from .*dinov2-small, under the Apache-2.0 licence/).waitFor();
    await app.button("Download dinov2-small").waitFor();
    expect(await choices().first().innerText()).toBe("Pixels");

    await app.visit("workspace");
    await app.choose("Add a file…", tinyBackbone(join(network, "tiny.onnx")));
    await app.button(/^Remove tiny-/).waitFor();
    await app.visit(`new?dataset=${id}`);
    await expect.poll(() => choices().first().innerText(), PATIENCE).toBe("Pretrained network");
    expect(await choices().first().getAttribute("aria-pressed")).toBe("true");
    await app
      .region("Plan")
      .getByText(/--features deep/)
      .waitFor();
    await press(app.button("Start the run"));
    await app.region("Verdict").waitFor();
    expect((await app.shownRun("train")).result?.test?.accuracy).toBe(1);

    await app.openTab("What carries it");
    await app.figure(/^Component 1 .*red against green/).waitFor();
    await press(app.region("Each picture with its evidence").getByRole("button", { name: /red\/0\.png/ }));
    await app
      .figure("red/0.png: red")
      .getByText(/Red speaks for red, blue for green/)
      .waitFor();
  });

  it("have a cache that can be cleared", async () => {
    await app.visit("workspace");
    await app.page.getByText(/features of 24 pictures/).waitFor();
    await press(app.button("Clear the cache"));
    await app.page.getByText(/features of 0 pictures/).waitFor();
  });
});
