import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { FIGURE_FORMATS } from "../../src-main/export/figure-formats.ts";
import { layOut } from "../../src-main/export/figure/layout.ts";
import { loadSkia } from "../../src-main/export/figure/skia.ts";
import { channelFigure } from "../../src-main/figures/scalp.ts";
import type { Figure } from "../../src-main/figures/types.ts";
import { gallery } from "../figures/gallery.ts";
import { hlsmm, writeTable } from "../support/cli.ts";
import { lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const figures = new Map(gallery());
const write = async (id: string, figure: Figure, print = {}) =>
  FIGURE_FORMATS.find((format) => format.id === id)!.write({ figure, print });

const rows = ["AF", "F", "FC", "C", "CP", "P", "PO"].flatMap((row) => [..."z12345678"].map((side) => row + side));
const CAP = [...rows.filter((name) => !/^(FC|C|CP)[78]$/.test(name)), ..."T7 T8 T9 T10 Fp1 Fp2 Nz O1 O2 Iz".split(" ")];
const scalp = (names: string[]) =>
  channelFigure(
    { id: "map", title: "Map", caption: "", section: "data" },
    { label: "Channel", names },
    names.map((_, at) => at - 9),
    "µV",
  );

describe("a figure for a journal", () => {
  it("has the width and the type size that were asked for", async () => {
    const [figure, print] = [figures.get("table-roc")!, { width: 127, fontSize: 12 }];
    expect(decode((await write("png", figure, print)).content as Uint8Array).width).toBe(1500);
    const svg = (await write("svg", figure, print)).content as string;
    const [points, units] = [/width="([\d.]+)pt"/, /viewBox="0 0 ([\d.]+)/].map((form) => Number(form.exec(svg)![1]));
    const size = Number(/font-size="([\d.]+)"[^>]*>False positive/.exec(svg)![1]);
    expect([points, (size * points) / units]).toEqual([360, 12]);
  });

  it("is refused where the type leaves no room for a plot, with the width that would do", async () => {
    const figure = figures.get("eeg-patterns")!;
    await expect(write("svg", figure, { width: 50, fontSize: 16 })).rejects.toThrow("87 mm or more");
    expect((await write("svg", figure, { width: 87, fontSize: 16 })).content).not.toMatch(/="[^"]{0,20}(NaN|Infinity)/);
  });

  it.skipIf(lacks("poppler"))("is a PDF that Poppler reads and draws as our PNG is drawn", async () => {
    const folder = scratch();
    const [figure, file] = [figures.get("eeg-patterns")!, join(folder, "figure.pdf")];
    writeFileSync(file, (await write("pdf", figure, { width: 127 })).content as Uint8Array);
    const poppler = (program: string, ...words: string[]) => execFileSync(program, words, { encoding: "utf8" });
    expect(poppler("pdfinfo", file)).toMatch(/Pages: +1\n[^]*Page size: +360 x/);
    expect(poppler("pdftotext", file, "-")).toContain("Pattern (a.u.)");
    for (const font of poppler("pdffonts", file).trim().split("\n").slice(2)) expect(font).toMatch(/Arimo.* yes +yes/);

    poppler("pdftoppm", "-r", "300", "-png", "-singlefile", file, join(folder, "drawn"));
    const theirs = decode(readFileSync(join(folder, "drawn.png")));
    const ours = decode((await write("png", figure, { width: 127 })).content as Uint8Array);
    let [inked, unlike] = [0, 0];
    for (let at = 0; at < ours.width * (ours.height - 1); at++) {
      const [own, other] = [ours, theirs].map(({ data, channels }) => data[channels * at + 1]);
      inked += Number(own < 250);
      unlike += Number(Math.abs(own - other) > 100);
    }
    expect(unlike / inked).toBeLessThan(0.05);
  });

  it("takes its sizes from the command line", async () => {
    const folder = scratch();
    writeTable(join(folder, "table.csv"), { rows: 30 });
    const { id } = await hlsmm(folder, "import", join(folder, "table.csv"));
    const out = join(folder, "chart.pdf");
    await hlsmm(folder, "export", id, "--format", "pdf", "--out", out, "--width", "254", "--font-size", "9");
    expect(readFileSync(out, "latin1")).toContain("/MediaBox [0 0 720 ");
    await expect(hlsmm(folder, "export", id, "--format", "npz", "--out", out, "--width", "89")).rejects.toThrow(
      "--width",
    );
  });
});

describe("electrodes' names", () => {
  const texts = async (names: string[], print: object) => {
    const { measure } = await loadSkia();
    const { marks, notes } = layOut(scalp(names), measure, print);
    const written = marks.filter((mark) => mark.kind === "text").filter(({ text }) => names.includes(text));
    const head = marks.find((mark) => mark.kind === "path" && mark.stroke && mark.path.includes("A"))!;
    const [left, level, radius] = (head as { path: string }).path.match(/[\d.]+/g)!.map(Number);
    const onOutline = written.filter(({ text, x, y, size }) =>
      Array.from({ length: 2000 }, (_, step) => (step * Math.PI) / 1000).some(
        (angle) =>
          Math.abs(left + radius + radius * Math.cos(angle) - x) < measure(text, size) / 2 &&
          Math.abs(level + radius * Math.sin(angle) - y) < size / 2,
      ),
    );
    return { count: written.length, onOutline, notes };
  };

  it("are written for a whole cap on request, and never across the head's outline", async () => {
    expect((await texts(CAP, {})).count).toBe(0);
    expect(await texts(CAP, { electrodeNames: "on" })).toEqual({ count: CAP.length, onOutline: [], notes: [] });
    const headband = ["TP9", "AF7", "AF8", "TP10"];
    expect(await texts(headband, {})).toEqual({ count: 4, onOutline: [], notes: [] });
    expect((await texts(headband, { electrodeNames: "off" })).count).toBe(0);
  });

  it("are left out where there is no room, and the export says so", async () => {
    const { count, onOutline, notes } = await texts(CAP, { electrodeNames: "on", width: 50 });
    expect(onOutline).toEqual([]);
    expect(notes[0]).toContain(`no room to name ${CAP.length - count} electrodes`);
  });
});
