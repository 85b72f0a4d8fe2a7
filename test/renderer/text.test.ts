import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { flagOf, specsOf } from "../../src-main/base/options.ts";
import { readOptions } from "../../src-main/data/read-options.ts";
import { modelOptions } from "../../src-main/studies/settings.ts";
import { bytes, difference, duration, listed, number, shortened } from "../../src-renderer/logic/format.ts";
import { fileNameFor, splitPath } from "../../src-renderer/logic/paths.ts";
import { amend, href, parsePlace } from "../../src-renderer/logic/routes.ts";
import { blankWord, withFieldNames } from "../../src-renderer/logic/wording.ts";

const anyText = fc.string({ unit: "grapheme", minLength: 1 });

describe("numbers", () => {
  it("read back to three digits at every size", () => {
    fc.assert(
      fc.property(
        fc.double({ min: -9.99, max: 9.99, noNaN: true }),
        fc.integer({ min: -15, max: 15 }),
        (digits, power) => {
          const value = digits * 10 ** power;
          const read = Number(number(value).replaceAll("−", "-").replaceAll(",", ""));
          expect(Math.abs(read - value)).toBeLessThanOrEqual(0.005001 * Math.abs(value));
        },
      ),
      { numRuns: 500 },
    );
  });

  it("round into the next unit, and never show a negative zero or NaN", () => {
    expect([0.9996, 59.7, 3599.6].map(duration)).toEqual(["1.0 s", "1 min 0 s", "1 h 0 min"]);
    expect([0, 1500, 2e9].map(bytes)).toEqual(["0 B", "1.5 kB", "2 GB"]);
    expect([-0.0001, -0.012, 0.012].map((value) => difference("accuracy", value))).toEqual(["0.0", "−1.2", "+1.2"]);
    expect([NaN, Infinity, null, -0].map((value) => number(value))).toEqual(["–", "–", "–", "0"]);
  });
});

describe("names", () => {
  it("are cut in the middle, so that their ends tell them apart", () => {
    expect(shortened("participant_group_A", 12)).toBe("partici…up_A");
    fc.assert(
      fc.property(anyText, fc.integer({ min: 1, max: 9 }), (text, most) => [...shortened(text, most)].length <= most),
    );
    expect(listed([..."abcdef"])).toBe("a, b, c and 3 more");
  });

  it("make a file name that stays in its folder", () => {
    expect(fileNameFor('../<b>"Größe"\n2', "svg")).toBe("b-Größe-2.svg");
    expect(fileNameFor("../", "svg")).toBe("export.svg");
    expect(splitPath("C:\\data\\a.edf")).toEqual({ folder: "C:\\data\\", name: "a.edf" });
  });

  it("pass through an address unchanged", () => {
    fc.assert(
      fc.property(anyText, anyText, (id, search) => {
        const place = parsePlace(amend(parsePlace(href("runs", id, { search, page: 2 })), { page: null }));
        expect([place.screen, place.id, [...place.params]]).toEqual(["runs", id, [["search", search]]]);
      }),
    );
  });
});

describe("the core's words", () => {
  const specs = [...specsOf(readOptions), ...specsOf(modelOptions)];

  it("name a field for every flag", () => {
    for (const { key, label } of specs) expect(withFieldNames(`Set ${flagOf(key)}.`, specs)).toBe(`Set “${label}”.`);
  });

  it.each([
    ["--colour planes keeps it.", "“Colour: Colour planes” keeps it."],
    ["Lay it out with --shape 3x10, or not.", "Lay it out with “Matrix shape: 3x10”, or not."],
    ["--size sets another.", "“Image size” sets another."],
    ['The class "a --size" in my--size.csv', 'The class "a --size" in my--size.csv'],
    ["Run `hlsmm train --rank 2` with --port.", "Run `hlsmm train --rank 2` with --port."],
  ])("reword %s", (message, expected) => expect(withFieldNames(message, specs)).toBe(expected));

  it("tell what an empty field means", () => {
    const words = Object.fromEntries(specs.map((spec) => [spec.key, blankWord(spec)]));
    expect(words).toMatchObject({ notch: "None", reference: "None", classes: "All", rank: "Tuned", label: "Auto" });
  });
});
