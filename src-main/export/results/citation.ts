import { heading, paragraph } from "../document/tables.ts";
import type { Block } from "../document/types.ts";

const AUTHORS = ["Xian-Chao Xiu", "Sheng-Hao Sun", "Xin-Rong Li", "Ji-Yuan Tao"];
const TITLE = "Heaviside Low-Rank Support Matrix Machine";
const ARXIV = "2603.00491";

export const PAPER = `${AUTHORS.join(", ")}. ${TITLE}. arXiv:${ARXIV}, 2026.`;

const BIBTEX = `@misc{xiu2026heaviside,
  author = {${AUTHORS.join(" and ")}},
  title = {${TITLE}},
  year = {2026},
  eprint = {${ARXIV}},
  archivePrefix = {arXiv}
}`;

export const CITATION: Block[] = [heading("Citation"), paragraph(PAPER), { kind: "code", text: BIBTEX }];
