/** Results as text for a person. */
import { groups, sort } from "d3-array";
import { CATALOGUE, counted, dimensions, flagOf, listed, percent, prose, shellWord } from "../../api/support.ts";
import type {
  DatasetSummary,
  DataSummary,
  Inspection,
  Interval,
  ModelDetail,
  Predictions,
  Preview,
  Run,
  RunPlan,
  StudyResult,
  StudyRun,
  TrainRun,
} from "../../api/types.ts";
import { describeSuspects } from "./describe-samples.ts";
import { describeConfusion } from "./mistakes.ts";
import { paragraphs, score, table } from "./text.ts";

/** Beyond this many classes a confusion matrix no longer fits a terminal. */
const MOST_CLASSES_SHOWN = 12;

const span = (interval: Interval | null): string => (interval ? interval.map(percent).join(" to ") : "-");
const label = (method: string): string => CATALOGUE.methods.find(({ id }) => id === method)?.label ?? method;

function values(options: object): string {
  const write = (value: unknown): string => String(typeof value === "number" ? Number(value.toPrecision(4)) : value);
  return Object.entries(options)
    .map(([key, value]) => `${key} ${write(value)}`)
    .join(", ");
}

function dataRows({ samples, testSamples, shape, classes, groups }: DataSummary): string[][] {
  const counts = (all: DataSummary["classes"]): string[] => all.map(({ name, count }) => `${name} (${count})`);
  const tested = testSamples > 0 ? `, ${testSamples} of them in a test part` : "";
  return [
    ["Samples", `${samples} of ${dimensions(shape)}${tested}`],
    ["Classes", listed(counts(classes), MOST_CLASSES_SHOWN)],
    ...(groups.length > 0 ? [["Groups", listed(counts(groups), MOST_CLASSES_SHOWN)]] : []),
  ];
}

export function describeDataset(dataset: DatasetSummary): string {
  const { name, id, edit } = dataset;
  return paragraphs([
    table([["Dataset", `${name} (${id})`], ...(edit ? [["Made from", edit.parent]] : []), ...dataRows(dataset)]),
    edit?.changes?.join("\n"),
  ]);
}

export function describePlan({ tasks, fits, splits }: RunPlan): string {
  return table([
    ["Split", listed([...new Set(splits)])],
    ["Work", `${counted(tasks, "task")}, about ${counted(fits, "fit")}`],
  ]);
}

function describePreview(preview: Preview): string | null {
  switch (preview.kind) {
    case "table": {
      const heads = (["name", "role"] as const).map((key) => preview.columns.map((column) => column[key]));
      const rows = [...heads, ...preview.rows.slice(0, 3)];
      return table(rows.map((row) => (row.length > 8 ? [...row.slice(0, 5), "…", ...row.slice(-2)] : row)));
    }
    case "array":
      return table([
        ["Variable", "Holds", "Read as"],
        ...preview.variables.map(({ name, description, role }) => [name, description, role ?? "-"]),
      ]);
    case "image":
      return null;
    case "recording":
      return paragraphs([
        `${preview.file}: ${preview.seconds.toFixed(1)} s at ${preview.rate} Hz\nChannels: ${preview.channels.map(({ name, used }) => (used ? name : `(${name})`)).join(" ")}`,
        table([
          ["Event", "Count", "Dropped"],
          ...preview.events.map(({ name, count, used, dropped }) => [name, count, used ? dropped : "not used"]),
        ]),
        preview.suggested && `Suggested: ${values(preview.suggested)}`,
      ]);
  }
}

/** The other ways to read the files, each with its flags. */
function describeAlternatives({ reading = {} }: Inspection): string {
  const leads = { sample: "a sample is", label: "the class comes from", group: "the group comes from" };
  const flagsOf = (options: object): string =>
    Object.entries(options)
      .flatMap(([key, value]) => (value === undefined ? [] : [flagOf(key), shellWord(String(value))]))
      .join(" ");
  const rows = (["sample", "label", "group"] as const).flatMap((part) =>
    (reading[part]?.alternatives ?? []).map(({ words, options }) => [`  Or ${leads[part]} ${words}`, flagsOf(options)]),
  );
  return table(rows);
}

export function describeInspection(inspection: Inspection): string {
  const { format, files, summary, preview, guesses, problem, sentence } = inspection;
  return paragraphs([
    table([["Format", `${format}, ${counted(files, "file")}`], ...(summary ? dataRows(summary) : [])]),
    [sentence, describeAlternatives(inspection)].filter(Boolean).join("\n"),
    describePreview(preview),
    guesses.join("\n"),
    problem && `These files make no dataset yet. ${problem.message}`,
  ]);
}

function describeTraining({ result, settings }: TrainRun): string | null {
  if (!result) return null;
  const { test, classes } = result;
  const fit = `objective ${result.objective.toPrecision(6)} after ${counted(result.iterations, "iteration")}${result.converged ? "" : " (not converged)"}, ${result.fitSeconds.toFixed(2)} s`;
  return paragraphs([
    result.verdict,
    table([
      ["Method", `${label(settings.method)}: ${values(result.parameters)}`],
      ["Training", `${counted(result.trainSamples, "sample")}, ${result.setAside.length} set aside; ${fit}`],
      ...(test
        ? [["Test", `${result.split}: balanced accuracy ${score(test.balancedAccuracy)}, AUC ${score(test.auc)}`]]
        : []),
      ["Model", result.model ?? "deleted"],
    ]),
    test && classes.length <= MOST_CLASSES_SHOWN && describeConfusion(classes, test.confusion),
    describeSuspects(result),
  ]);
}

function resultName({ method, noise, sweep }: StudyResult): string {
  const condition = prose([noise && `${noise.kind} ${noise.level}`, values(sweep)], ", ");
  return label(method) + (condition && ` (${condition})`);
}

function resultRow(result: StudyResult): string[] {
  const remarks = [
    result.failures.length > 0 && `${result.failures.length} failed`,
    result.pending > 0 && `${result.pending} pending`,
    result.permutation && `p = ${result.permutation.p.toPrecision(2)} against chance`,
  ];
  return [
    resultName(result),
    score(result.balancedAccuracy),
    span(result.intervals.balancedAccuracy),
    score(result.accuracy),
    score(result.auc),
    prose([String(result.folds.length), remarks], ", "),
  ];
}

function peopleTable(result: StudyResult): string {
  const p = (value: number | null): string => value?.toPrecision(2) ?? "-";
  return table([
    [resultName(result), "Balanced", "95% interval", "Chance", "p", "Corrected", "Above chance"],
    ...result.subjects.map((person) => [
      person.name,
      score(person.balancedAccuracy),
      span(person.intervals.balancedAccuracy),
      score(person.p === null ? null : 1 / person.confusion.filter((row) => row.some(Boolean)).length),
      p(person.p),
      p(person.pHolm),
      person.p === null ? "-" : person.aboveChance ? "yes" : "no",
    ]),
  ]);
}

function describeStudy({ data, results, splits, verdict }: StudyRun): string {
  const tables = data.map(({ name }) => {
    const own = results.filter(({ dataset }) => dataset === name);
    const byNoise = groups(own, ({ noise }) => JSON.stringify(noise));
    const ranked = byNoise.flatMap(([, alike]) => sort(alike, (result) => -(result.balancedAccuracy ?? 0)));
    const rows = ranked.map((result) => [...resultRow(result), results.indexOf(result)]);
    const subjects = own[0].subjects.map((subject) => subject.name);
    const bySubject = (result: StudyResult): string[] =>
      subjects.map((subject) => score(result.subjects.find((entry) => entry.name === subject)?.balancedAccuracy));
    return [
      `${name}: ${splits[name]}\n${table([["Method", "Balanced", "95% interval", "Accuracy", "AUC", "Folds", "--result"], ...rows])}`,
      subjects.length > 0 && peopleTable(ranked[0]),
      subjects.length > 0 &&
        ranked.length > 1 &&
        table([
          ["Balanced, by subject", ...subjects],
          ...ranked.map((result) => [resultName(result), ...bySubject(result)]),
        ]),
    ];
  });
  return paragraphs([tables, verdict]);
}

export function describeRun(run: Run): string {
  const progress = run.status === "done" ? "" : `, ${run.tasks.done} of ${counted(run.tasks.total, "task")} done`;
  return paragraphs([
    `${run.name} (${run.id}): ${run.status}${progress}`,
    run.error,
    run.note,
    run.kind === "train" ? describeTraining(run) : describeStudy(run),
  ]);
}

export function describeModel(model: ModelDetail): string {
  const { id, name, method, dataset, classes, shape, accuracy, score: known, features, fitted } = model;
  const chance = known ? known.chance : 1 / classes.length;
  return table([
    ["Model", `${name} (${id})`],
    ["Method", `${label(method)}: ${values(model.parameters)}`],
    ["Trained on", `${fitted} in ${dataset}, ${dimensions(shape)}`],
    ["Features", `${features.label}, ${dimensions(features.shape)}`],
    ["Classes", listed(classes, MOST_CLASSES_SHOWN)],
    known
      ? [
          known.run ? "Expected" : "Scored",
          `balanced accuracy ${score(known.value)} (${span(known.interval)}) on ${known.source}`,
        ]
      : ["Test accuracy", score(accuracy)],
    ["Chance", `balanced accuracy ${score(chance)}`],
  ]);
}

export function describePredictions({ classes, names, labels, probabilities, unfamiliar }: Predictions): string {
  const remark = (at: number): string => (unfamiliar[at] ? "  far from the training data" : "");
  const share = (at: number): string => percent(probabilities[at][classes.indexOf(labels[at])]) + remark(at);
  return table([["Sample", "Label", "Probability"], ...names.map((name, at) => [name, labels[at], share(at)])]);
}
