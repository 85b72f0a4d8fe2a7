import { max, range, sum } from "d3-array";
import type { Exported } from "../types.ts";
import { escapeLatex, unprintableInLatex } from "./latex-text.ts";
import type { Cell, Document, Table } from "./types.ts";

/** A float cannot break across pages, and LaTeX holds only so many floats at once. */
const ROWS_PER_TABLE = 36;
const TABLES_PER_FLUSH = 12;
/** A column of longer names wraps. */
const LONGEST_NAME = 28;
/** About how many characters fit across a page at each size. */
const SIZES = [
  [72, "\\small"],
  [84, "\\footnotesize"],
  [Infinity, "\\scriptsize"],
] as const;

/** `\@nodocument` is `\relax` once a document has begun, which tells `\input` from being compiled alone. */
const OPENING = String.raw`% Compile this file by itself, or \input it (or paste a table) where \usepackage{booktabs} is loaded.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\hlsmmbegin{}\def\hlsmmend{}
\else
  \def\hlsmmbegin{\documentclass{article}\usepackage{booktabs}\textwidth=7in\oddsidemargin=-0.25in\begin{document}}
  \def\hlsmmend{\end{document}}
\fi
\hlsmmbegin`;

function cellLatex({ text, aside, bold }: Cell, numeric: boolean): string {
  const signed = (part: string): string => escapeLatex(numeric ? part.replace(/(?<![\de])-(?=\d)/g, "−") : part);
  return (bold ? `\\textbf{${signed(text)}}` : signed(text)) + (aside ? ` {\\tiny ${signed(aside)}}` : "");
}

/** A heading on two lines, where that makes its column narrower. */
function headingLatex(text: string, width: number): string {
  const space = text.lastIndexOf(" ", Math.max(width, text.length * 0.65));
  if (text.length <= width || space < 0) return escapeLatex(text);
  return `\\shortstack[r]{${escapeLatex(text.slice(0, space))}\\\\${escapeLatex(text.slice(space + 1))}}`;
}

function tableLatex({ caption, header, nameColumns, rows }: Table): string {
  const widths = header.map(
    (_, at) => max(rows, ({ [at]: cell }) => cell.text.length + 0.7 * (cell.aside?.length ?? 0)) ?? 0,
  );
  const columns = widths.map((width, at) =>
    at >= nameColumns ? "r" : width > LONGEST_NAME ? "p{0.25\\linewidth}" : "l",
  );
  const total = sum(widths, (width, at) => Math.min(LONGEST_NAME, Math.max(width, header[at].length / 2)) + 2);
  const line = (parts: string[]): string => `    ${parts.join(" & ")} \\\\`;
  return [
    "\\begin{table}[htbp]",
    `  \\caption{${escapeLatex(caption)}}`,
    `  \\centering${SIZES.find(([fits]) => total <= fits)?.[1]}\\setlength{\\tabcolsep}{4pt}`,
    `  \\begin{tabular}{${columns.join("")}}`,
    "    \\toprule",
    line(header.map((text, at) => headingLatex(text, Math.max(8, widths[at])))),
    "    \\midrule",
    ...rows.map((row) => line(row.map((cell, at) => cellLatex(cell, at >= nameColumns)))),
    "    \\bottomrule",
    "  \\end{tabular}",
    "\\end{table}",
  ].join("\n");
}

function pagesOf(table: Table): Table[] {
  return range(0, table.rows.length, ROWS_PER_TABLE).map((first) => ({
    ...table,
    caption: table.caption + (first > 0 ? " (Continued.)" : ""),
    rows: table.rows.slice(first, first + ROWS_PER_TABLE),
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
  return {
    content: `${[comments, OPENING, ...body, "\\hlsmmend"].join("\n\n")}\n`,
    notes:
      lost.length > 0
        ? [`pdfLaTeX's own fonts lack ${lost.slice(0, 8).join(" ")}, so these are written as code points.`]
        : [],
  };
}
