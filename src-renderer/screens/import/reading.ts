import type { Inspection, OptionSpec, Preview, ReadOptions, SourceKind } from "../../../src-main/api/types.ts";
import { toggled, type Texts } from "../../logic/options.ts";

export type PreviewOf<Kind extends SourceKind> = Extract<Preview, { kind: Kind }>;
export type Role = PreviewOf<"table">["columns"][number]["role"];

function appliesTo(spec: OptionSpec, kind: SourceKind): boolean {
  return spec.kinds?.includes(kind) ?? true;
}

/** Where the kind is not known yet, any option may be the cure. The recipe leads, since it fills in the rest. */
export function importSpecs(specs: OptionSpec[], kind: SourceKind | undefined): OptionSpec[] {
  const offered = specs.filter((spec) => !kind || appliesTo(spec, kind));
  return offered.toSorted((a, b) => Number(b.key === "recipe") - Number(a.key === "recipe"));
}

/** A model fixes how samples are prepared. These options only say where in the new files to find them. */
export function predictionSpecs(specs: OptionSpec[], kind: SourceKind): OptionSpec[] {
  return specs.filter((spec) => spec.about && appliesTo(spec, kind));
}

/** Names from the files, to offer while the user types. */
export function suggestionsOf(specs: OptionSpec[], preview: Preview): Texts {
  const names = preview.kind === "table" ? preview.columns : preview.kind === "array" ? preview.variables : [];
  const offered = names.map(({ name }) => name);
  return Object.fromEntries(specs.flatMap(({ key, offers }) => (offers ? [[key, [...offered, ...offers]]] : [])));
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

/** For each part of the sentence: how its alternatives are led in, how they are asked for, and the options behind it. */
const CLAUSES = {
  sample: ["Or a sample is", "What is one sample?", ["layout", "order", "sheet", "pages", "masks"]],
  label: ["Or the class comes from", "Where does the class come from?", ["label", "y", "threshold", "classNames"]],
  group: ["Or the group comes from", "What must folds keep together?", ["group"]],
} as const;

export interface ChoiceRow {
  lead: string;
  /** The user must choose, or should confirm. */
  isQuestion: boolean;
  alternatives: { words: string; options: ReadOptions }[];
}

export function choiceRows({ reading = {}, problem, options }: Inspection): ChoiceRow[] {
  return (["sample", "label", "group"] as const).flatMap((part) => {
    const { words = "", alternatives = [], isDoubtful = false } = reading[part] ?? {};
    const [lead, question, keys] = CLAUSES[part];
    if (alternatives.length === 0) return [];
    const isQuestion = isDoubtful || keys.some((key) => key === problem?.option);
    const own = Object.fromEntries(Object.entries(options).filter(([key]) => keys.some((other) => other === key)));
    const offered = isDoubtful ? [{ words, options: own }, ...alternatives] : alternatives;
    return [{ lead: isQuestion ? question : lead, isQuestion, alternatives: offered }];
  });
}
