import { type Command, InvalidArgumentError, Option } from "commander";
import { flagOf, listed, parseClasses, UserError } from "../../../api/support.ts";
import type { DatasetDetail, Edits, ReadOptions } from "../../../api/types.ts";
import { parseList, parseWords, withReadFlags } from "../flags.ts";
import { printDataset } from "../print.ts";
import { action, type Session } from "../session.ts";

interface EditFlags extends Pick<Edits, "exclude" | "relabel" | "dropDuplicates"> {
  suspects?: "exclude" | "relabel";
  mergeTypos?: boolean;
  again?: boolean;
  files?: string[];
  without?: string[];
  name?: string;
}

const sampleOf = (word: string): number | string => (/^\d+$/.test(word) ? Number(word) : word);

function parseSamples(text: string, before: Edits["exclude"] = []): Edits["exclude"] {
  return [...before, ...(/^[\d\s,]+$/.test(text) ? parseWords(text) : parseList(text)).map(sampleOf)];
}

function parseRelabelling(text: string, before: Edits["relabel"] = []): Edits["relabel"] {
  const items = parseList(text);
  const { rename } = parseClasses(items);
  if (rename.length < items.length) throw new InvalidArgumentError("Give CLASS=SAMPLE, such as left=12.");
  return [...before, ...rename.map(([sample, label]) => ({ index: sampleOf(sample), label }))];
}

/** What "Exclude all" and "Relabel all" do in the window. */
async function suspectsOf({ core }: Session, id: string, how: EditFlags["suspects"]): Promise<Edits> {
  if (!how) return {};
  const run = await core.request("runs.get", { id });
  const result = run.kind === "train" ? run.result : null;
  if (!result?.setAside.length) throw new UserError(`The run ${id} has no suspect samples.`);
  const relabel = result.setAside.flatMap(({ index, suspected }) =>
    how === "relabel" && suspected !== undefined ? { index, label: result.classes[suspected] } : [],
  );
  const exclude = result.setAside
    .map(({ index }) => index)
    .filter((index) => !relabel.some((each) => each.index === index));
  return { exclude, relabel };
}

function readAgain(
  { core, readOptions }: Session,
  parent: DatasetDetail,
  { without = [], files, name }: EditFlags,
): Promise<DatasetDetail> {
  const flags = Object.keys(parent.options).map(flagOf);
  const dropped = without.map((word) => `--${word.replace(/^--/, "")}`);
  const unknown = dropped.filter((flag) => !flags.includes(flag));
  if (unknown.length > 0)
    throw new UserError(
      `${parent.name} was not read with ${listed(unknown)}, but with ${listed(flags) || "no option"}.`,
    );
  const kept = Object.entries(parent.options).filter(([key]) => !dropped.includes(flagOf(key)));
  const options: ReadOptions = { ...Object.fromEntries(kept), ...readOptions };
  return core.request("datasets.import", { paths: files ?? parent.sources, options, parent: parent.id, name });
}

async function editDataset(session: Session, id: string, flags: EditFlags): Promise<DatasetDetail> {
  const { core, readOptions } = session;
  const { exclude, relabel, dropDuplicates, mergeTypos, name } = flags;
  const parent = await core.request("datasets.get", { id });
  if (flags.suspects) throw new UserError("Suspects belong to a train run. Give its id instead of the dataset's.");
  if (flags.again || flags.files || flags.without || Object.keys(readOptions).some((key) => key !== "classes")) {
    if (exclude || relabel || dropDuplicates || mergeTypos)
      throw new UserError("Reading the files again may change the samples. Do that first, and edit the new dataset.");
    return readAgain(session, parent, flags);
  }
  const names = parent.classes.map((each) => each.name);
  const { keep, rename } = parseClasses(readOptions.classes, names);
  const typos = mergeTypos ? (await core.request("datasets.faults", { id })).typos : [];
  for (const typo of typos) rename.push([typo.name, typo.meant]);
  return core.request("datasets.edit", { dataset: id, exclude, relabel, dropDuplicates, keep, rename, name });
}

async function editFromRun(session: Session, run: string, flags: EditFlags): Promise<DatasetDetail> {
  const { exclude = [], relabel = [], suspects, name, dropDuplicates, mergeTypos, again, files, without } = flags;
  if (dropDuplicates || mergeTypos || again || files || without || Object.keys(session.readOptions).length > 0)
    throw new UserError("From a run, only its training samples are edited. For anything else, give its dataset.");
  const found = await suspectsOf(session, run, suspects);
  return session.core.request("datasets.edit", {
    run,
    exclude: [...(found.exclude ?? []), ...exclude],
    relabel: [...(found.relabel ?? []), ...relabel],
    name,
  });
}

async function edit(session: Session, flags: EditFlags, key: string): Promise<void> {
  const { kind, id } = await session.find(key);
  if (kind === "model") throw new UserError("A model cannot be edited. Give a dataset, or a train run.");
  const dataset = await (kind === "run" ? editFromRun : editDataset)(session, id, flags);
  session.terminal.warn(dataset.warnings);
  printDataset(session, dataset);
}

export function addEditCommand(program: Command): void {
  const suspects = new Option("--suspects <WHAT>", "What to do with all of a run's suspects. Artefacts are excluded.");
  const command = program
    .command("edit")
    .description("make a new version of a dataset")
    .argument("<DATASET|RUN>", "with a train run, its test samples stay untouched as the new test part")
    .option("--exclude <SAMPLE,...>", 'Samples to leave out: names, such as "row 12", or indices from 0.', parseSamples)
    .option("--relabel <CLASS=SAMPLE,...>", "Samples to give another class.", parseRelabelling)
    .addOption(suspects.choices(["exclude", "relabel"]))
    .option("--drop-duplicates", "Keep one of each set of identical samples.")
    .option("--merge-typos", "Merge each class that looks like a typing mistake into the one that was meant.")
    .option("--again", "Read the files again. Any reading option but --classes does so too.")
    .option("--without <OPTION,...>", "Read the files again without these of its options, such as band.", parseWords)
    .option("--files <PATH...>", "Read these instead, where the files have moved.")
    .option("--name <NAME>", "The new dataset's name.")
    .action(action(edit));
  withReadFlags(command);
}
