import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { makeCsv } from "../support/make-table.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { press } from "./keyboard.ts";

describe.skipIf(lacksWindow())("the reading of files", () => {
  const app = useApp();
  const reading = () => app.region("How the files are read");

  it("asks how to class a rating, says what it took, and changes that in a click", async () => {
    const path = join(scratch(), "assay.csv");
    const rows = Array.from({ length: 48 }, (_, row) => [
      `${309 + (row >> 2)}_${row % 4}`,
      Math.sin(row),
      Math.cos(3 * row),
      1.1 + row / 8,
    ]);
    writeFileSync(path, makeCsv([["MouseID", "urea", "zinc", "label"], ...rows]));
    await app.drop(path);

    const question = reading().getByRole("group", { name: "Where does the class come from?" });
    await press(question.getByRole("button", { name: /above its median, 4$/ }));
    await expect
      .poll(() => reading().innerText(), PATIENCE)
      .toMatch(
        /Each sample is a row, its class comes from whether the column "label" is above 4, and its group from the start of the column "MouseID"/,
      );
    await press(reading().getByRole("button", { name: "nothing" }));
    await expect.poll(() => reading().innerText(), PATIENCE).toMatch(/is above 4, and it is in no group/);

    await press(app.button("Import"));
    await expect
      .poll(() => app.call("datasets.list", {}), PATIENCE)
      .toMatchObject([{ groups: [], classes: [{ name: "high", count: 24 }, { name: "low" }] }]);
  });
});
