import { describe, expect, it } from "vitest";
import { reasonFacts, reasonOf, type Suspect } from "../../src-renderer/screens/run/edits.ts";
import { fitStory } from "../../src-renderer/screens/run/fit-story.ts";

type Fit = Parameters<typeof fitStory>[0];

const suspect = (reason: Suspect["reason"], size = 7): Suspect => ({ index: 0, name: "", label: 0, reason, size });
const tuned = (...shares: number[]): Fit["tuning"] => ({
  folds: 5,
  atEdge: [],
  candidates: shares.map((share, at) => ({ parameters: {}, score: 1, chosen: at === 0, share })),
});

function story(fit: Partial<Fit>) {
  const steps = fitStory({ classes: ["a", "b"], pairs: [], parameters: {}, setAside: [], tuning: null, ...fit });
  return Object.fromEntries(steps.map(({ label, value }) => [label, value]));
}

describe("how a model was made", () => {
  it("tells of no step that was not taken", () => {
    expect(story({})).toEqual({ Tuning: expect.stringMatching(/^None/) });
    expect(Object.keys(story({ tuning: tuned(1, 0, 0), parameters: { classWeight: "none" } }))).toEqual(["Tuning"]);
  });

  it("counts the settings compared, those averaged, and the samples left out", () => {
    const setAside = [suspect("norm"), suspect("norm"), suspect("slack")];
    expect(
      story({ tuning: tuned(0.6, 0.4, 0), parameters: { screen: "on", classWeight: "threshold" }, setAside }),
    ).toEqual({
      Screening: expect.stringMatching(/^2 training samples/),
      Tuning: expect.stringMatching(/^3 settings .* 5 folds/),
      Averaging: expect.stringMatching(/best 2\. .* 60\.0%/),
      "Uneven classes": expect.stringMatching(/threshold was moved/),
    });
  });

  it("tells the kinds of suspect apart", () => {
    const facts = reasonFacts([suspect("norm"), suspect("out-of-fold"), suspect("out-of-fold")]);
    expect(facts.map(({ label }) => label)).toEqual(["Far from the rest: 1", "Label in doubt: 2"]);
    expect(reasonOf(suspect("slack", 3.5))).toBe("Given up on (slack 3.5)");
  });
});
