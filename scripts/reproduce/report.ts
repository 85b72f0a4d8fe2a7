import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { sum } from "d3-array";
import type { Figure } from "../../src-main/api/types.ts";
import { VERSION } from "../../src-main/base/installation.ts";
import { writeWhole } from "../../src-main/base/whole-files.ts";
import { counted, dimensions } from "../../src-main/base/words.ts";
import { toHtml } from "../../src-main/export/document/html.ts";
import { toMarkdown } from "../../src-main/export/document/markdown.ts";
import { cells } from "../../src-main/export/document/tables.ts";
import type { Block, Document } from "../../src-main/export/document/types.ts";
import { FIGURE_FORMATS } from "../../src-main/export/figure-formats.ts";
import { CITATION } from "../../src-main/export/results/citation.ts";
import { NOISE_WORDS } from "../../src-main/studies/wording.ts";
import { paperFigures } from "./figures.ts";
import type { Measured, Protocol } from "./protocol.ts";
import { NOISE_KINDS } from "./published.ts";
import { accuracyTable, cleanRows, cleanTable, gridTable, noiseRows, setTitle, standings } from "./tables.ts";

function protocolText({ repeats, retune, seed }: Protocol): string {
  return [
    `Scores are means over ${counted(repeats, "stratified 70/30 split")}; a file with its own test part keeps it, and gets ${counted(repeats, "draw")} of each noise (CIFAR10: one, except for Figure 2).`,
    "Every method is tuned within the training part, on the same inner folds. The paper tuned only HL-SMM. Outlier screening and averaging, which it does not have, are off.",
    retune
      ? "Each method is tuned again under each noise."
      : "Each method is tuned once for each split, on its clean training part, and is refitted with those values under each noise.",
    "Tables fill their matrix row by row, and each entry is standardised. A Gaussian noise's level is its standard deviation; salt-and-pepper noise turns that share of the entries into +1 or −1, as in the authors' code.",
    "Noise is added after scaling, to the training and the test part. HL-SMM is solved by the Newton method, except in Figure 4.",
    "The rankings go by the means alone: with so few splits, a gap of a point may be luck.",
    `HL-SMM Studio ${VERSION}, seed ${seed}.`,
  ].join(" ");
}

function fitWarnings(own: Measured): string[] {
  const results = [...own.tuned, ...own.paperGrid, ...own.defaults, ...own.noisy];
  const failures = results.flatMap((result) => result.failures);
  const capped = sum(results, ({ folds }) => folds.filter((fold) => !fold.converged).length);
  const fits = sum(results, ({ folds }) => folds.length);
  return [
    ...(own.set.difference ? [own.set.difference] : []),
    ...(failures.length > 0
      ? [
          `${counted(failures.length, "fit")} failed, and the means leave them out. The first said: ${failures[0].message}`,
        ]
      : []),
    ...(capped > 0 ? [`${capped} of ${counted(fits, "fit")} stopped at the cap on iterations.`] : []),
  ].map((text) => `${own.set.title}: ${text}`);
}

function dataTable(measured: Measured[]): Block {
  return {
    kind: "table",
    caption: "The data that were used.",
    header: ["Data set", "Split", "Matrix", "Training samples", "Test samples"],
    nameColumns: 2,
    rows: measured.map((own) => {
      const { samples, testSamples, shape } = own.dataset;
      const tested = own.tuned.flatMap(({ folds }) => folds).at(0)?.test.length ?? testSamples;
      return cells(
        setTitle(own),
        testSamples > 0 ? "the file's own" : "70/30",
        dimensions(shape),
        samples - tested,
        tested,
      );
    }),
  };
}

/** `absent` says which data sets are not in it, and why. */
export function reproduction(measured: Measured[], absent: string[], protocol: Protocol): Document {
  const warnings = [...absent, ...measured.flatMap(fitWarnings)];
  const noiseBlocks = NOISE_KINDS.flatMap((kind, position): Block[] => {
    const rows = noiseRows(measured, kind, protocol.levels);
    return [
      { kind: "heading", text: `Table ${3 + position}: ${NOISE_WORDS[kind].name}` },
      accuracyTable(`Accuracy (%) under ${NOISE_WORDS[kind].name}.`, ["Data set", "Noise"], rows),
      { kind: "paragraph", text: "On the mean over the levels:" },
      { kind: "list", items: standings(rows) },
    ];
  });
  return {
    title: "The HL-SMM paper's experiments, repeated",
    blocks: [
      { kind: "paragraph", text: protocolText(protocol) },
      ...(warnings.length > 0 ? [{ kind: "list", items: warnings, warning: true } satisfies Block] : []),
      dataTable(measured),
      { kind: "heading", text: "Table 2: no added noise" },
      cleanTable(measured),
      { kind: "list", items: standings(cleanRows(measured)) },
      gridTable(measured),
      ...noiseBlocks,
      { kind: "heading", text: "Figures" },
      ...paperFigures(measured).map((figure): Block => ({ kind: "figure", figure, file: `figures/${figure.id}.png` })),
      ...CITATION,
    ],
  };
}

async function writeFigure(folder: string, figure: Figure): Promise<void> {
  for (const { extension, write } of FIGURE_FORMATS) {
    writeWhole(join(folder, `${figure.id}.${extension}`), (await write({ figure })).content);
  }
}

export async function writeReproduction(folder: string, document: Document): Promise<void> {
  mkdirSync(join(folder, "figures"), { recursive: true });
  for (const block of document.blocks)
    if (block.kind === "figure") await writeFigure(join(folder, "figures"), block.figure);
  writeWhole(join(folder, "index.html"), await toHtml(document));
  writeWhole(join(folder, "README.md"), toMarkdown(document));
}
