import type { Preview } from "../../data/types.ts";
import type { Plan } from "./plan.ts";
import type { Column, Table } from "./table.ts";

const ROWS = 12;
/** A page can show only so many. The last few are kept, since the label is often there. */
const [FIRST_COLUMNS, LAST_COLUMNS] = [1990, 10];

/** The first table's first rows. Without a plan, every column shows as a feature. */
export function previewOf(tables: Table[], plan: Plan | undefined): Preview {
  const table = plan?.sheets[0] ?? tables.at(0);
  if (!table) return { kind: "table", columns: [], rows: [] };
  const [columns, own] = plan ? [plan.columns, plan.aligned[0]] : [table.columns, table.columns];
  const features = new Set(plan?.roles.features.map(({ column }) => column) ?? columns);
  const roleOf = (column: Column): "feature" | "label" | "group" | "ignored" => {
    if (plan?.roles.label.includes(column)) return "label";
    if (column === plan?.roles.group) return "group";
    return features.has(column) ? "feature" : "ignored";
  };
  const shown = [...columns.keys()].filter((at) => at < FIRST_COLUMNS || at >= columns.length - LAST_COLUMNS);
  return {
    kind: "table",
    columns: shown.map((at) => ({ name: columns[at].name, role: roleOf(columns[at]) })),
    rows: table.frame.head.slice(0, ROWS).map((row) => shown.map((at) => row.text(own[at].index))),
  };
}
