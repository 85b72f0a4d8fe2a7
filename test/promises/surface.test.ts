import { expect, test } from "vitest";
import { scratch } from "../support/scratch.ts";
import pinned from "./surface.json" with { type: "json" };
import { surface } from "./surface.ts";

test("no pinned flag, JSON key, route or export is gone, and no new one is unpinned", async () => {
  const current = await surface(scratch());
  for (const part of Object.keys(pinned) as (keyof typeof pinned)[]) {
    expect(
      pinned[part].filter((line) => !current[part].includes(line)),
      `${part} that programs rely on`,
    ).toEqual([]);
    expect(
      current[part].filter((line) => !pinned[part].includes(line)),
      `${part} for \`npm run freeze\` to pin`,
    ).toEqual([]);
  }
});
