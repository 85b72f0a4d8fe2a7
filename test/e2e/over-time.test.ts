import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeResponses } from "../support/make-responses.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { type } from "./keyboard.ts";

describe.skipIf(lacksWindow())("the score over time", { timeout: 2 * PATIENCE.timeout }, () => {
  const app = useApp();

  it("has a preset, whose run opens on the curve and the matrix", async () => {
    const paths = [writeResponses(join(scratch(), "responses.npz"))];
    const { id } = await app.call("datasets.import", { paths, options: {} });
    await app.visit(`new?dataset=${id}&preset=time`);
    await type(app.field("Window step (s)"), "0.03");
    await app.region("Plan").getByText("--over-time --time-step 0.03").waitFor();
    await expect.poll(() => app.page.getByRole("checkbox", { name: "Shrinkage LDA" }).isChecked()).toBe(true);
    await app.page.keyboard.press("ControlOrMeta+Enter");
    await app.status("Done").waitFor();
    await app.page.getByText(/the classes differ from 2\d\d to 4\d\d ms/).waitFor();
    await app
      .figure(/^Generalisation across time/)
      .getByRole("img")
      .waitFor();
    await app.page.getByText(/Shaded spans survive/).waitFor();
    const { text } = await app.save(app.button(/^Save Score over time/), /^CSV/);
    expect(text).toMatch(/Shrinkage LDA[^]*Chance[^]*Survives the cluster test/);
  });
});
