import { least, max, range } from "d3-array";
import type { Exported } from "../types.ts";
import { escapeLatex, unprintableInLatex } from "./latex-text.ts";
import type { Cell, Document, Table } from "./types.ts";

/** A float cannot break across pages, and LaTeX holds only so many floats at once. */
const LINES_PER_TABLE = 40;
const TABLES_PER_FLUSH = 12;
/** A longer name wraps. */
const LONGEST_NAME = 40;
/** A table with more columns has no room for intervals beside its scores. */
const MOST_COLUMNS_BESIDE = 4;
const SHORTEST_BROKEN_HEADING = 14;
/** Shrinks a table that is wider than the text, where graphicx is loaded. */
const FIT_WIDTH = String.raw`\providecommand{\resizebox}[3]{#3}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi`;

/** `\@nodocument` is `\relax` once a document has begun, which tells `\input` from being compiled alone. */
const OPENING = String.raw`% Compile this file by itself, or \input it (or paste a table) where \usepackage{booktabs} is loaded.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\hlsmmbegin{}\def\hlsmmend{}
\else
  \def\hlsmmbegin{\documentclass{article}\usepackage{booktabs,graphicx}\textwidth=6.5in\oddsidemargin=0in\begin{document}}
  \def\hlsmmend{\end{document}}
\fi
\hlsmmbegin`;

function numberLatex(text: string): string {
  const escaped = escapeLatex(text.replace(/(?<![\de])-(?=\d)/g, "−"));
  return escaped.replace(/(?<=\d)e(-?\d+)/g, String.raw`\ensuremath{\times10^{$1}}`);
}

/** A long name may also break after an underscore or a slash, since it may hold no space. */
function nameLatex(text: string): string {
  if (text.length <= LONGEST_NAME) return escapeLatex(text);
  const parts = text.split(/(?<=[_/])|(?<=\p{L}{20})(?=\p{L})/u).map(escapeLatex);
  return `\\parbox[t]{19em}{\\raggedright ${parts.join("\\allowbreak{}")}\\strut}`;
}

function lineLatex(parts: string[]): string {
  return `    ${parts.join(" & ")} \\\\`;
}

function hasLineBelow(row: Cell[]): boolean {
  return row.length > MOST_COLUMNS_BESIDE && row.some((cell) => cell.aside);
}

/** In a wide table, intervals go on a line of their own, under their scores, so that it fits a page. */
function rowLatex(row: Cell[], nameColumns: number): string {
  const values = row.map(({ text, bold }, column) => {
    const escaped = column < nameColumns ? nameLatex(text) : numberLatex(text);
    return bold ? `\\textbf{${escaped}}` : escaped;
  });
  const asides = row.map(({ aside }) => (aside ? `{\\scriptsize ${numberLatex(aside)}}` : ""));
  if (hasLineBelow(row)) return `${lineLatex(values)}[-0.4ex]\n${lineLatex(asides)}`;
  return lineLatex(values.map((value, column) => `${value} ${asides[column]}`.trimEnd()));
}

/** A heading that is wider than its column is broken after the space or hyphen nearest its middle. */
function headingLatex(text: string, width: number): string {
  const breaks = [...text.matchAll(/(?<=\p{L})[ -]/gu)].map(({ index }) => index + 1);
  const cut = least(breaks, (at: number) => Math.abs(at - text.length / 2));
  if (text.length <= width || cut === undefined) return escapeLatex(text);
  return `\\shortstack{${escapeLatex(text.slice(0, cut).trim())}\\\\${escapeLatex(text.slice(cut))}}`;
}

function tableLatex({ caption, header, nameColumns, rows }: Table): string {
  const widths = header.map((_, column) => max(rows, (row) => row[column].text.length) ?? 0);
  const columns = header.map((_, at) => (at < nameColumns ? "l" : "r"));
  return [
    "\\begin{table}[htbp]",
    `  \\caption{${escapeLatex(caption)}}`,
    "  \\smallskip\\centering\\small",
    `  \\sbox0{\\begin{tabular}{${columns.join("")}}`,
    "    \\toprule",
    lineLatex(header.map((text, at) => headingLatex(text, Math.max(SHORTEST_BROKEN_HEADING - 1, widths[at])))),
    "    \\midrule",
    ...rows.map((row) => rowLatex(row, nameColumns)),
    "    \\bottomrule",
    "  \\end{tabular}}%",
    `  ${FIT_WIDTH}`,
    "\\end{table}",
  ].join("\n");
}

function pagesOf(table: Table): Table[] {
  const lines = (row: Cell[]): number =>
    Number(hasLineBelow(row)) + (max(row, ({ text }) => Math.ceil(text.length / LONGEST_NAME)) ?? 1);
  const count = Math.ceil(LINES_PER_TABLE / (max(table.rows, lines) ?? 1));
  return range(0, table.rows.length, count).map((first) => ({
    ...table,
    caption: table.caption + (first > 0 ? " (Continued.)" : ""),
    rows: table.rows.slice(first, first + count),
  }));
}

/** The document's tables, in ASCII. Its warnings become comments. */
export function toLatex({ title, blocks }: Document): Exported {
  const tables = blocks.filter((block) => block.kind === "table").flatMap(pagesOf);
  const warnings = blocks.flatMap((block) => (block.kind === "list" && block.warning ? block.items : []));
  const comments = [title, ...warnings].map((text) => `% ${escapeLatex(text)}`).join("\n");
  const body = tables.map(
    (table, at) => (at > 0 && at % TABLES_PER_FLUSH === 0 ? "\\clearpage\n" : "") + tableLatex(table),
  );
  const texts = tables.flatMap(({ caption, header, rows }) => [
    caption,
    ...header,
    ...rows.flat().map((cell) => cell.text),
  ]);
  const lost = unprintableInLatex(texts.join(" "));
  const note = `pdfLaTeX's own fonts lack ${lost.slice(0, 8).join(" ")}, so these are written as code points.`;
  const content = `${[comments, OPENING, ...body, "\\hlsmmend"].join("\n\n")}\n`;
  return { content, notes: lost.length > 0 ? [note] : [] };
}
