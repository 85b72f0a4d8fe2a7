import { embeddedFonts, figureSvg } from "../figure/svg.ts";
import { escapeMarkup } from "../text.ts";
import type { Block, Cell, Document, Table } from "./types.ts";

/** The page runs nothing and fetches nothing, whatever the names in it hold. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

const STYLE = `
:root { color-scheme: light; font: 15px/1.5 system-ui, "Segoe UI", Arial, sans-serif; color: #1a1a1a; background: #fff; }
main { max-width: 60rem; margin: 2.5rem auto; padding: 0 1.5rem; overflow-wrap: break-word; }
h1 { font-size: 1.7rem; line-height: 1.2; }
h2 { font-size: 1.2rem; margin-top: 2.2rem; padding-bottom: 0.2rem; border-bottom: 1px solid #ddd; break-after: avoid; }
.lead { font-size: 1.1rem; }
.warning { padding: 0.7rem 1rem 0.7rem 2rem; border-left: 4px solid #e69f00; background: #fff8e8; }
pre { padding: 0.7rem 1rem; background: #f4f4f4; white-space: pre-wrap; font-size: 0.85rem; }
.table { margin: 1.4rem 0; overflow-x: auto; }
table { min-width: min(100%, 36rem); border-collapse: collapse; border-block: 1.5px solid; font-size: 0.87rem; }
caption, figcaption { text-align: left; font-size: 0.87rem; color: #444; padding-block: 0.4rem; }
th, td { padding: 0.2rem 0.5rem; text-align: left; vertical-align: top; }
td { overflow-wrap: anywhere; }
td:first-child { min-width: 9em; }
thead th { border-bottom: 1px solid; vertical-align: bottom; }
tbody tr:nth-child(even) { background: #f7f7f7; }
.number { text-align: right; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
small { color: #595959; white-space: nowrap; }
tr:has(td:nth-child(6)) small { display: block; }
figure { display: inline-table; margin: 1rem 1.2rem 1rem 0; vertical-align: top; break-inside: avoid; }
figcaption { display: table-caption; caption-side: bottom; }
svg { max-width: calc(100vw - 3rem); height: auto; }
tr, pre { break-inside: avoid; }
@page { margin: 13mm; }
@media print {
  :root { font-size: 10pt; print-color-adjust: exact; }
  main { margin: 0; padding: 0; max-width: none; }
  figure { margin: 0.6rem 0; zoom: 0.96; }
  figcaption { padding-inline: 0.5rem; }
  svg { max-width: 183mm; max-height: 235mm; }
  .table { overflow: visible; }
  .table:not(:has(tr:nth-child(15))) { break-inside: avoid; }
  caption { break-after: avoid; }
}`;

function cellHtml({ text, aside, bold }: Cell): string {
  const value = bold ? `<strong>${escapeMarkup(text)}</strong>` : escapeMarkup(text);
  return aside ? `${value} <small>${escapeMarkup(aside)}</small>` : value;
}

function tableHtml({ caption, header, nameColumns, rows }: Table): string {
  const row = (tag: string, contents: string[]): string => {
    const opening = (column: number): string => (column < nameColumns ? tag : `${tag} class="number"`);
    return `<tr>${contents.map((content, column) => `<${opening(column)}>${content}</${tag}>`).join("")}</tr>`;
  };
  const body = rows.map((own) => row("td", own.map(cellHtml))).join("\n");
  const head = `<caption>${escapeMarkup(caption)}</caption><thead>${row("th", header.map(escapeMarkup))}</thead>`;
  return `<div class="table"><table>${head}<tbody>\n${body}\n</tbody></table></div>`;
}

async function blockHtml(block: Block, position: number): Promise<string> {
  switch (block.kind) {
    case "heading":
      return `<h2>${escapeMarkup(block.text)}</h2>`;
    case "paragraph":
      return `<p${block.lead ? ' class="lead"' : ""}>${escapeMarkup(block.text)}</p>`;
    case "list": {
      const items = block.items.map((item) => `<li>${escapeMarkup(item)}</li>`);
      return `<ul${block.warning ? ' class="warning"' : ""}>${items.join("")}</ul>`;
    }
    case "code":
      return `<pre>${block.text.split("\n").map(escapeMarkup).join("\n")}</pre>`;
    case "table":
      return tableHtml(block);
    case "figure": {
      const svg = await figureSvg(block.figure, `figure-${position}`);
      return `<figure>${svg}<figcaption>${escapeMarkup(block.figure.caption)}</figcaption></figure>`;
    }
  }
}

/** One file, with its figures inside it. */
export async function toHtml({ title, blocks }: Document): Promise<string> {
  const body = await Promise.all(blocks.map(blockHtml));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escapeMarkup(title)}</title>
<style>${embeddedFonts()}${STYLE}</style>
</head>
<body>
<main>
<h1>${escapeMarkup(title)}</h1>
${body.join("\n")}
</main>
</body>
</html>
`;
}
