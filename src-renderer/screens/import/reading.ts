import type { Inspection, OptionSpec, Preview, ReadOptions, SourceKind } from "../../../src-main/api/types.ts";
import { toggled, type Texts } from "../../logic/options.ts";

export type PreviewOf<Kind extends SourceKind> = Extract<Preview, { kind: Kind }>;
export type Role = PreviewOf<"table">["columns"][number]["role"];

/** Options that only classifying new files has a use for. */
const FOR_PREDICTION = ["step"];
/** Options about how a file was saved. Their guesses are seldom wrong, so they start folded away. */
export const ABOUT_THE_FILE = ["header", "separator", "decimal", "encoding", "sheet", "sourceRate"];

function appliesTo(spec: OptionSpec, kind: SourceKind): boolean {
  return spec.kinds?.includes(kind) ?? true;
}

/** Where the kind is not known yet, any option may be the cure. The recipe leads, since it fills in the rest. */
export function importSpecs(specs: OptionSpec[], kind: SourceKind | undefined): OptionSpec[] {
  const offered = specs.filter((spec) => !FOR_PREDICTION.includes(spec.key) && (!kind || appliesTo(spec, kind)));
  return offered.toSorted((a, b) => Number(b.key === "recipe") - Number(a.key === "recipe"));
}

/** A model fixes how samples are prepared. These options only say where in the new files to find them. */
export function predictionSpecs(specs: OptionSpec[], kind: SourceKind): OptionSpec[] {
  const keys = ["classes", "label", "ignore", "x", "y", "sampleAxis", ...FOR_PREDICTION, ...ABOUT_THE_FILE];
  return specs.filter((spec) => keys.includes(spec.key) && appliesTo(spec, kind));
}

/** Names from the files, to offer while the user types. */
export function suggestionsOf(preview: Preview): Texts {
  const names = preview.kind === "table" ? preview.columns : preview.kind === "array" ? preview.variables : [];
  const offered = names.map(({ name }) => name);
  const group = [...offered, "file", "subject", "none"];
  if (preview.kind === "array") return { x: offered, y: offered, xTest: offered, yTest: offered, group };
  return preview.kind === "table" ? { label: offered, group } : { group };
}

/** The options that give a column a new role, the others keeping theirs. */
export function withRole(
  options: Inspection["options"],
  column: { name: string; role: Role },
  role: Role,
): ReadOptions {
  // A column with no header is called "column 3", and the options may spell it "3".
  const isOther = (name: string): boolean =>
    ![name, `column ${name}`.toLowerCase()].some(
      (spelling) => spelling === column.name || spelling === column.name.toLowerCase(),
    );
  return {
    ignore: toggled((options.ignore ?? []).filter(isOther), column.name, role === "ignored"),
    ...(column.role === "group" && { group: "none" }),
    ...(role === "group" && { group: column.name }),
    ...(role === "label" && { label: column.name }),
  };
}

/** The names in use once `name` is ticked or unticked, in the order of the file. */
export function withUse(items: { name: string }[], used: string[], name: string, use: boolean): string[] {
  return items.map((item) => item.name).filter((other) => (other === name ? use : used.includes(other)));
}
