import { singleLine } from "../text.ts";
import type { Block, Cell, Document, Table } from "./types.ts";

/** Inline markup, HTML, table pipes and GitHub's mathematics. Brackets only make a link before `(` or `:`. */
function escaped(text: string): string {
  return singleLine(text)
    .trim()
    .replace(/[\\`*_|~$#]|(?<=\])[(:]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

/** At the start of a line, a dash or a number would begin a list or a rule. */
function escapedLine(text: string): string {
  return escaped(text).replace(/^([-+=])|^(\d+)([.)])(?= |$)/, "$2\\$1$3");
}

function cellText({ text, aside, bold }: Cell): string {
  return (bold ? `**${escaped(text)}**` : escaped(text)) + (aside ? ` ${escaped(aside)}` : "");
}

function tableText({ caption, header, nameColumns, rows }: Table): string {
  const rule = header.map((_, column) => (column < nameColumns ? ":--" : "--:"));
  const lines = [header.map(escaped), rule, ...rows.map((row) => row.map(cellText))];
  return `${escapedLine(caption)}\n\n${lines.map((line) => `| ${line.join(" | ")} |`).join("\n")}`;
}

function blockText(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `## ${escaped(block.text)}`;
    case "paragraph":
      return escapedLine(block.text);
    case "list":
      return block.items.map((item) => `- ${escapedLine(item)}`).join("\n");
    case "code": {
      const fence = (block.text.match(/`{3,}/g) ?? []).reduce(
        (longest, run) => (run >= longest ? `${run}\`` : longest),
        "```",
      );
      return `${fence}\n${block.text}\n${fence}`;
    }
    case "table":
      return tableText(block);
    case "figure": {
      const { title, caption } = block.figure;
      return block.file
        ? `![${block.figure.id}](${encodeURI(block.file)})\n\n${escapedLine(`${title}. ${caption}`)}`
        : "";
    }
  }
}

export function toMarkdown({ title, blocks }: Document): string {
  return `${[`# ${escaped(title)}`, ...blocks.map(blockText)].filter(Boolean).join("\n\n")}\n`;
}
