import { groups, range } from "d3-array";
import { UserError } from "../../../native-workers/base/errors.ts";
import { VERSION } from "../../base/installation.ts";
import { phrases } from "../../base/words.ts";
import { runFigures } from "../../figures/index.ts";
import { isStudy, type Evidence, type StudyEvidence } from "../../figures/inputs.ts";
import type { Figure } from "../../figures/types.ts";
import { modelOptionLabel } from "../../studies/settings.ts";
import type { Run } from "../../studies/types.ts";
import { cells, heading, paragraph, tableOf } from "../document/tables.ts";
import type { Block, Document, Table } from "../document/types.ts";
import { CITATION } from "./citation.ts";
import { studyMethods, trainMethods } from "./methods-prose.ts";
import { overTimeTables } from "./over-time.ts";
import { comparisonTables, studyTables } from "./study-tables.ts";
import { sampleTables, trainTables } from "./train-tables.ts";

const SECTIONS: Record<Figure["section"], string> = {
  scores: "Scores",
  time: "Over time",
  data: "Data",
  weights: "Weights",
  components: "Components",
  convergence: "Convergence",
  tuning: "Tuning",
};

interface Findings {
  verdict: string;
  tables: Table[];
  /** Tables that belong in a report but not in a paper. */
  details: Table[];
  methods: string;
}

/** Refuses a run that has nothing to export yet. */
export function requireResults(run: Run): void {
  const ended =
    run.kind === "train" ? run.result : run.results.some(({ folds, failures }) => folds.length + failures.length > 0);
  if (!ended) throw noResults(run);
}

function noResults({ name, status }: Run): UserError {
  const cure = status === "queued" || status === "running" ? "Wait for it" : "Resume it or run it again";
  return new UserError(`The run "${name}" has no results: its status is ${status}. ${cure}, then export.`);
}

function findingsOf(evidence: Evidence): Findings {
  requireResults(evidence.run);
  if (isStudy(evidence)) {
    const { run } = evidence;
    const tables = [...overTimeTables(run), ...studyTables(run), ...comparisonTables(run)];
    return { verdict: run.verdict, tables, details: [], methods: studyMethods(evidence) };
  }
  const { run } = evidence;
  if (!run.result) throw noResults(run);
  return {
    verdict: run.result.verdict,
    tables: trainTables(run, run.result),
    details: sampleTables(run.result),
    methods: trainMethods(evidence, run.result),
  };
}

/** Every dataset under every noise. Figures that several of these views share appear once. */
function allStudyFigures(evidence: StudyEvidence): Figure[] {
  const { data, settings } = evidence.run;
  const figures = data.flatMap(({ name }) =>
    range(Math.max(1, settings.noise.length)).flatMap((noise) =>
      runFigures(evidence, { dataset: name, noise, metric: "balancedAccuracy" }),
    ),
  );
  return groups(figures, ({ title, caption }) => title + caption).map(([, [figure]]) => figure);
}

function figureBlocks(evidence: Evidence): Block[] {
  const figures = isStudy(evidence) ? allStudyFigures(evidence) : runFigures(evidence);
  return groups(figures, (figure) => figure.section).flatMap(([section, own]): Block[] => [
    heading(SECTIONS[section]),
    ...own.map((figure): Block => ({ kind: "figure", figure })),
  ]);
}

function recordBlocks(run: Run): Block[] {
  const facts = [
    ["Run", `${run.id} (${run.status})`],
    ["Started", run.created],
    ["Took", `${run.seconds.toFixed(1)} s`],
    ["Seed", String(run.settings.seed)],
    ...Object.entries(run.settings.model).map(([key, value]) => [modelOptionLabel(key), String(value)]),
    ...run.data.map(({ name, hash }) => [`Hash of ${name}`, hash]),
    ["Run with", `HL-SMM Studio ${run.version}`],
    ["Report written with", `HL-SMM Studio ${VERSION} on Node.js ${process.versions.node}`],
  ];
  const rows = facts.map((fact) => cells(...fact));
  return [
    heading("Settings and versions"),
    ...tableOf("Options that are not listed were tuned or had their defaults.", ["Setting", "Value"], rows, 2),
    paragraph("To repeat the run:"),
    { kind: "code", text: run.command },
  ];
}

/** `tables` is what a paper needs; `text` adds the rest of the words; `full` adds the figures. */
export function runReport(evidence: Evidence, extent: "tables" | "text" | "full"): Document {
  const { run } = evidence;
  const { verdict, tables, details, methods } = findingsOf(evidence);
  const unfinished = run.status !== "done" && `The run's status is ${run.status}, so these results are partial.`;
  const items = phrases([unfinished, run.cautions.map(({ message }) => message)]);
  const cautions: Block[] = items.length > 0 ? [{ kind: "list", items, warning: true }] : [];
  if (extent === "tables") return { title: run.name, blocks: [...cautions, ...tables] };
  const blocks: Block[] = [
    { kind: "paragraph", text: verdict, lead: true },
    ...cautions,
    ...(run.note ? [paragraph(`Note: ${run.note}`)] : []),
    heading("Results"),
    ...tables,
    ...(extent === "full" ? figureBlocks(evidence) : []),
    ...(details.length > 0 ? [heading("Samples to look at"), ...details] : []),
    heading("Methods"),
    paragraph(methods),
    ...recordBlocks(run),
    ...CITATION,
  ];
  return { title: run.name, blocks };
}
