import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { decode } from "fast-png";
import { chromium } from "playwright-core";
import { describe, expect, it } from "vitest";
import { FIGURE_FORMATS } from "../../src-main/export/figure-formats.ts";
import type { Figure, HeatFigure } from "../../src-main/figures/types.ts";
import { gallery } from "../figures/gallery.ts";
import { CHROMIUM, lacks, python } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const figures = new Map(gallery());
const write = async (id: string, figure: Figure, print = {}) =>
  FIGURE_FORMATS.find((format) => format.id === id)!.write({ figure, print });
const text = async (id: string, figure: Figure) => (await write(id, figure)).content as string;
const rowsOf = async (figure: Figure) => Papa.parse<string[]>((await text("csv", figure)).trim()).data;

/** Red in the top left quarter alone. */
function corner(side: number): HeatFigure {
  const axis = { label: "Place", ticks: Array.from({ length: side }, (_, at) => `p${at}`) };
  const values = Array.from({ length: side * side }, (_, at) => Number(at % side < side / 2 && at < (side * side) / 2));
  const colours = { label: "Value", min: 0, max: 1, stops: ["#0000ff", "#ff0000"] };
  return {
    kind: "heat",
    id: "corner",
    title: "Corner",
    caption: "",
    section: "data",
    x: axis,
    y: axis,
    values,
    colours,
    square: true,
  };
}

describe("PNG", () => {
  it.each([2, 80])("puts the cells of a %i-row map where they belong, at 300 dpi", async (side) => {
    const { width, height, data, channels, resolution } = decode(
      (await write("png", corner(side))).content as Uint8Array,
      { checkCrc: true },
    );
    const pixels = (colour: string) =>
      Array.from({ length: width * height }, (_, at) => at).filter((at) =>
        (colour === "red" ? [255, 0, 0] : [0, 0, 255]).every(
          (level, channel) => data[channels * at + channel] === level,
        ),
      );
    const [red, blue] = [pixels("red"), pixels("blue")];
    const centre = (places: number[], of: (at: number) => number) =>
      places.reduce((sum, at) => sum + of(at), 0) / places.length;
    expect(blue.length / red.length).toBeCloseTo(3, 1);
    for (const of of [(at: number) => at % width, (at: number) => at / width])
      expect(centre(red, of)).toBeLessThan(centre(blue, of) - 100);
    expect(resolution).toEqual({ x: 11811, y: 11811, unit: 1 });
  });

  it("has Greek and the symbols of our own labels, and says which letters it lacks", async () => {
    for (const name of ["table-step", "sweep-sweep", "eeg-patterns"])
      expect((await write("png", figures.get(name)!)).notes).toEqual([]);
    expect((await write("png", figures.get("awkward-by-class")!)).notes![0]).toContain("脳 波");
  });
});

describe("CSV", () => {
  it("lists a heat map cell by cell", async () => {
    expect(await text("csv", corner(2))).toBe("Place,Place (column),Value\np0,p0,1\np0,p1,0\np1,p0,0\np1,p1,0\n");
  });

  it("gives intervals beside a line's points", async () => {
    expect((await rowsOf(figures.get("noise-noise-outlier")!))[2]).toEqual(["HL-SMM", "10", "75", "72.5", "77.5"]);
  });

  it("joins a panel's maps and curves in one table", async () => {
    const [header, ...rows] = await rowsOf(figures.get("eeg-patterns")!);
    expect(rows).toHaveLength(19 + 50);
    expect(rows.find((row) => row[header.indexOf("Channel")] === "C3")![header.indexOf("Pattern (a.u.)")]).toBe("1");
  });
});

describe("SVG", () => {
  it.skipIf(lacks("python"))("is well-formed XML whose names are text", async () => {
    const script = `import json, sys, xml.etree.ElementTree as tree
root = tree.fromstring(json.load(sys.stdin).encode())
print(json.dumps([[node.tag.split("}")[1], node.text] for node in root.iter()]))`;
    const nodes: string[][] = python(
      script,
      await text("svg", { ...figures.get("awkward-confusion")!, title: "a\u0000b\ud800 ]]> <!--" }),
    );
    expect(new Set(nodes.map(([tag]) => tag))).toEqual(
      new Set(["svg", "title", "desc", "style", "rect", "path", "text", "image"]),
    );
    expect(nodes).toContainEqual(["text", "<script>alert(1)</script>"]);
  });

  it.skipIf(lacks("chromium"))("has no text that is clipped or overlaps other text, as Chromium sets it", async () => {
    const drawings = await Promise.all(
      [...figures].map(async ([name, figure]) => `<div id="${name}">${await text("svg", figure)}</div>`),
    );
    expect(drawings.join("").replace(/base64,[\w+/=]+/g, "")).not.toMatch(/NaN|Infinity|undefined/);
    const file = join(scratch(), "gallery.html");
    writeFileSync(file, `<meta charset="utf-8">${drawings.join("\n")}`);
    const browser = await chromium.launch({ executablePath: CHROMIUM });
    try {
      const page = await browser.newPage();
      await page.goto(`file://${file}`);
      await page.evaluate(() => document.fonts.ready);
      expect(await page.locator("svg").count()).toBe(figures.size);
      expect(await page.evaluate(layoutFaults)).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});

/** Runs in the page. A text's box includes the space above and below its letters, so boxes may share a little. */
function layoutFaults() {
  return [...document.querySelectorAll("svg")].flatMap((svg) => {
    const page = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll("text")].map((node) => ({ node, box: node.getBoundingClientRect() }));
    const clipped = texts.filter(
      ({ box }) => box.left < page.left || box.right > page.right || box.top < page.top || box.bottom > page.bottom,
    );
    const straight = texts.filter(({ node }) => !node.getAttribute("transform")?.includes("(-45"));
    const shared = (a: DOMRect, b: DOMRect) =>
      Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top);
    const crossed = straight.filter(({ box }, at) =>
      straight.slice(0, at).some((other) => shared(box, other.box) > 2.5),
    );
    return [...clipped, ...crossed].map(({ node }) => `${svg.parentElement!.id}: ${node.textContent}`);
  });
}
