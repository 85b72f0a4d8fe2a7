/** A quick version of `npm run calibrate`. With so few runs, the limits are put on the designs together. */
import { mean } from "d3-array";
import { expect, test } from "vitest";
import { EFFECT_DESIGNS, NULL_DESIGNS, ratesOf } from "../../scripts/calibration/designs.ts";

test("on simulated data with no effect, at most 5% of runs claim one, and intervals cover chance", async () => {
  const all = [];
  for (const { name, train, study } of NULL_DESIGNS) {
    const runs = name.startsWith("Best") ? 8 : 16;
    for (const run of train ? [train, study] : [study]) {
      const rates = await ratesOf(run, runs);
      // At a true rate of 5%, five claims in sixteen come once in 1,000 times.
      expect(rates.claimed, name).toBeLessThanOrEqual(0.25);
      all.push(rates);
    }
  }
  expect(mean(all, ({ claimed }) => claimed)).toBeLessThanOrEqual(0.05);
  expect(mean(all, ({ covered }) => covered)).toBeGreaterThanOrEqual(0.92);
}, 300_000);

test("a study of 24 people finds classes that are three standard deviations apart", async () => {
  expect((await ratesOf(EFFECT_DESIGNS[0].study, 40)).claimed).toBeGreaterThanOrEqual(0.8);
});
