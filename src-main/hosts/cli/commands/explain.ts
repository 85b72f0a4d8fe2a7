import { join } from "node:path";
import { type Command, Option } from "commander";
import { counted, makeFolder, prose, UserError } from "../../../api/support.ts";
import type { Figure, PictureEvidence, RequestOf } from "../../../api/types.ts";
import { parseInteger, parseWords, withReadFlags } from "../flags.ts";
import { action, type Session } from "../session.ts";
import { table } from "../text.ts";

/** Of the suspects and of the mistakes. */
const MOST_IN_GALLERY = 24;
const GALLERY_COLUMNS = 4;

interface ExplainFlags {
  out?: string;
  format: string;
  samples?: number[];
  pair?: number;
}

interface Explained {
  pictures: PictureEvidence[];
  figures: Figure[];
}

async function ofPictures({ core, terminal }: Session, request: RequestOf<"evidence.pictures">): Promise<Explained> {
  const { pictures, total } = await core.request("evidence.pictures", request);
  if (!request.indices && pictures.length < total)
    terminal.warn([
      `These are the first ${pictures.length} of ${counted(total, "picture")}. --samples chooses others.`,
    ]);
  return { pictures, figures: pictures.map(({ figure }) => figure) };
}

/** A run's components with their patches, and galleries of its suspected labels and its mistakes. */
async function ofRun(session: Session, key: string, { pair, samples }: ExplainFlags): Promise<Explained> {
  const { core } = session;
  const found = await core.request("workspace.find", { id: key, kind: "run" });
  const run = found && (await core.request("runs.get", { id: found.id }));
  if (run?.kind !== "train" || !run.result)
    throw new UserError(`${key} is no finished train run. Give one, or name the pictures to explain after the model.`);
  const { id: model, data, result } = run;
  const pictures: PictureEvidence[] = [];
  if (samples) return ofPictures(session, { model, dataset: data[0].id, indices: samples });
  const figures = await core.request("evidence.patches", { id: model, pair });
  for (const [id, title, dataset, items] of [
    ["suspects", "Training pictures whose label is in doubt", data[0].id, result.setAside],
    ["mistakes", "Misclassified test pictures", result.testDataset, result.test?.mistakes ?? []],
  ] as const) {
    const indices = items.slice(0, MOST_IN_GALLERY).map(({ index }) => index);
    if (indices.length === 0) continue;
    const shown = (await ofPictures(session, { model, dataset, indices })).pictures;
    pictures.push(...shown);
    figures.push({
      kind: "panel",
      id,
      title: `${title}: ${indices.length} of ${items.length}`,
      caption: "Red speaks for the last class in a picture's title.",
      section: "weights",
      columns: Math.min(GALLERY_COLUMNS, shown.length),
      figures: shown.map(({ figure }) => ({ ...figure, caption: "" })),
    });
  }
  return { pictures, figures };
}

async function explained(session: Session, flags: ExplainFlags, model: string, data: string[]): Promise<Explained> {
  if (data.length === 0) return ofRun(session, model, flags);
  const source = session.sourceOf(data, await session.datasetsNamed(data), "Explain");
  return ofPictures(session, { model, indices: flags.samples, ...source });
}

async function save({ core }: Session, figures: Figure[], folder: string, format: string): Promise<string[]> {
  makeFolder(folder);
  const paths: string[] = [];
  for (const figure of figures) {
    const out = join(folder, `${figure.id}.${format}`);
    paths.push((await core.request("export.write", { subject: { kind: "figure", figure }, format, out })).path);
  }
  return paths;
}

async function explain(session: Session, flags: ExplainFlags, model: string, data: string[]): Promise<void> {
  const { pictures, figures } = await explained(session, flags, model, data);
  const paths = flags.out === undefined ? [] : await save(session, figures, flags.out, flags.format);
  const where =
    flags.out === undefined
      ? "--out DIR draws the figures."
      : `Wrote ${counted(paths.length, "figure")} to ${flags.out}`;
  const rows = pictures.map((each) => [each.index, each.name, each.predicted, each.rival, each.score.toFixed(3)]);
  session.terminal.result({ pictures: pictures.map((each) => ({ ...each, figure: undefined })), paths }, () =>
    prose([rows.length > 0 && table([["Index", "Picture", "Taken for", "Against", "Score"], ...rows]), where], "\n"),
  );
}

export function addExplainCommand(program: Command): void {
  withReadFlags(program.command("explain"))
    .description("lay a deep model's evidence over pictures")
    .argument("<MODEL>", "a .hlsmm file, or the id of a model or its run")
    .argument("[DATA...]", "pictures or a dataset; without them, the run's patches, suspects and mistakes")
    .option("--out <DIR>", "The folder for the figures.")
    .addOption(new Option("--format <FORMAT>", "Of the figures.").choices(["png", "svg", "pdf", "csv"]).default("png"))
    .option("--samples <LIST>", "The indices of the pictures, from 0.", (text) => parseWords(text).map(parseInteger))
    .option("--pair <N>", "With many classes: the pair whose patches are drawn.", parseInteger)
    .action(action(explain));
}
