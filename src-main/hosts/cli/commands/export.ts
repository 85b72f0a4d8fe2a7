import { existsSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import type { Command } from "commander";
import { CATALOGUE, flagOf, listed, makeFolder, UserError } from "../../../api/support.ts";
import type { ExportSubject, Figure, FigureChoice, PrintOptions, ResultOf } from "../../../api/types.ts";
import { addFlags, parseInteger, pick, withReadFlags } from "../flags.ts";
import { checkOut } from "../out.ts";
import { action, type Session } from "../session.ts";

interface ExportFlags extends Pick<FigureChoice, "pair" | "dataset" | "metric" | "result"> {
  noiseIndex?: number;
  sample?: number;
  format: string;
  out: string;
  figure?: string;
  model?: string;
}

type Stored = Extract<ExportSubject, { id: string }>;

function formatsOf(subject: ExportSubject["kind"]): string[] {
  return CATALOGUE.formats.filter((format) => format.subject === subject).map(({ id }) => id);
}

async function subjectOf(session: Session, words: string[], { format }: ExportFlags): Promise<Stored> {
  const [first] = words;
  if (words.length === 1 && extname(first).toLowerCase() === ".hlsmm") return { kind: "model", id: first };
  const find = (kind?: "run"): Promise<ResultOf<"workspace.find">> =>
    session.core.request("workspace.find", { id: first, kind });
  // A run may share its name with a dataset, and then the format tells which is meant.
  const found =
    words.length > 1 || existsSync(first)
      ? null
      : ((formatsOf("dataset").includes(format) ? null : await find("run")) ?? (await find()));
  if (found?.kind === "model") return { kind: "model", id: found.id };
  if (found?.kind === "run") {
    const wantsModel = formatsOf("model").includes(format) && !formatsOf("run").includes(format);
    return { kind: wantsModel ? "model" : "run", id: found.id };
  }
  const [id] = await session.datasets(words);
  return { kind: "dataset", id };
}

/** Files are not imported, but prepared as `predict` would prepare them. */
async function inputOf(session: Session, words: string[], model: string): Promise<ExportSubject> {
  const source = session.sourceOf(words, await session.datasetsNamed(words), "Export");
  return { kind: "dataset", model, ...("dataset" in source ? { id: source.dataset } : source) };
}

async function figuresOf(core: Session["core"], { kind, id }: Stored, flags: ExportFlags): Promise<Figure[]> {
  const { pair, dataset, metric, result, noiseIndex: noise, sample } = flags;
  if (kind === "model") throw new UserError("Charts belong to a run or a dataset. Give the id of the model's run.");
  if (kind === "run") return core.request("runs.figures", { id, pair, dataset, metric, result, noise });
  if (sample !== undefined) return [await core.request("datasets.sampleFigure", { id, index: sample })];
  const labels = [...(await core.request("datasets.get", { id })).classes.keys()];
  const pairs = labels.flatMap((first) => labels.slice(first + 1).map((second): [number, number] => [first, second]));
  const classes = pairs[pair ?? 0];
  if (!classes) throw new UserError(`The pairs of classes count from 0 to ${pairs.length - 1}.`, "not-found", "pair");
  return core.request("datasets.figures", { id, classes });
}

/** The chosen figure to a file, or all of them into a folder. */
async function figureFiles(session: Session, words: string[], flags: ExportFlags): Promise<[Figure, string][]> {
  const { core, terminal } = session;
  const { format, out, figure: wanted } = flags;
  const subject = await subjectOf(session, words, flags);
  const { id } = subject;
  const figures = await figuresOf(core, subject, flags);
  if (figures.length === 0) throw new UserError(`${id} has no results to draw yet. Wait for it, or resume it.`);
  const ids = figures.map((figure) => figure.id);
  const intoFolder = statSync(out, { throwIfNoEntry: false })?.isDirectory() ?? extname(out) === "";
  if (wanted === "all" || (wanted === undefined && intoFolder)) {
    makeFolder(out);
    return figures.map((figure) => [figure, join(out, `${figure.id}.${format}`)]);
  }
  const figure = figures.find((each) => each.id === (wanted ?? figures[0].id));
  if (!figure) throw new UserError(`${id} has no figure "${wanted}". It has ${listed(ids, Infinity)}.`, "not-found");
  if (wanted === undefined)
    terminal.tell(`This is the figure ${figure.id}. Choose with --figure among ${listed(ids, Infinity)}.`);
  return [[figure, out]];
}

async function exportFiles(session: Session, flags: ExportFlags, words: string[]): Promise<void> {
  const { core, terminal } = session;
  const { format, model } = flags;
  const drawing = flags.figure !== undefined || (formatsOf("figure").includes(format) && format !== "csv");
  const print = pick<PrintOptions>(flags, CATALOGUE.printOptions);
  const [unused] = drawing && format !== "csv" ? [] : Object.keys(print);
  if (unused) throw new UserError(`${flagOf(unused)} applies to a chart saved as SVG, PDF or PNG. Leave it out.`);
  const written: ResultOf<"export.write">[] = [];
  const write = async (subject: ExportSubject, out: string): Promise<number> =>
    written.push(await core.request("export.write", { subject, format, out }));
  if (drawing) {
    for (const [figure, out] of await figureFiles(session, words, flags))
      await write({ kind: "figure", figure, print }, out);
  } else {
    checkOut(flags.out);
    await write(
      await (model === undefined ? subjectOf(session, words, flags) : inputOf(session, words, model)),
      flags.out,
    );
  }
  const [paths, notes] = [written.map(({ path }) => path), written.flatMap((file) => file.notes)];
  for (const note of notes) terminal.tell(note);
  terminal.result({ path: paths[0], paths, format, notes }, () => paths.map((path) => `Wrote ${path}`).join("\n"));
}

export function addExportCommand(program: Command): void {
  const formats = (["model", "dataset", "run", "figure"] as const).map(
    (subject) => `${subject}: ${formatsOf(subject).join(", ")}`,
  );
  addFlags(withReadFlags(program.command("export")), "Charts:", CATALOGUE.printOptions)
    .description("write a model, a dataset, a run's results or a chart to a file")
    .argument("<ID|NAME|FILE...>", "a run, a model, a dataset, a .hlsmm file, or data files")
    .requiredOption("--format <FORMAT>", `For a ${formats.join("; for a ")}.`)
    .requiredOption("--out <FILE>", "The file to write; for all charts, a folder.")
    .option("--figure <ID>", "The chart to write, such as roc, or `all`.")
    .option("--pair <N>", "With many classes: the pair to draw, from 0.", parseInteger)
    .option("--dataset <NAME>", "In a study of several datasets: the one to draw.")
    .option("--metric <METRIC>", "In a study: the score to draw. Accuracy by default.")
    .option("--result <N>", "In a study: the row whose confusion matrix and ROC to draw.", parseInteger)
    .option("--noise-index <N>", "In a study: which of its noise levels, from 0.", parseInteger)
    .option("--sample <N>", "In a dataset: the one sample to draw, from 0.", parseInteger)
    .option("--model <MODEL>", "Write the data's samples as this model's exported graph or weights expect them.")
    .action(action(exportFiles));
}
