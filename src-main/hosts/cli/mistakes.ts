/** `hlsmm show RUN --mistakes` */
import { UserError } from "../../api/support.ts";
import type { PooledMistake, Run } from "../../api/types.ts";
import type { Session } from "./session.ts";
import { paragraphs, table } from "./text.ts";

interface Answers {
  classes: string[];
  confusion: number[][];
  mistakes: Pick<PooledMistake, "index" | "name" | "truth" | "predicted">[];
}

/** `position` is among a study's results; its leader's by default. */
async function answersOf({ core }: Session, run: Run, position?: number): Promise<Answers> {
  if (run.kind === "train") {
    if (!run.result?.test) throw new UserError(`The run ${run.id} has tested no sample.`);
    return { classes: run.result.classes, confusion: run.result.test.confusion, mistakes: run.result.test.mistakes };
  }
  const result = position ?? run.leaders.at(0)?.result ?? 0;
  const mistakes = await core.request("runs.mistakes", { id: run.id, result });
  if (!mistakes)
    throw new UserError(`An earlier version ran this study, and kept no answers. \`hlsmm rerun ${run.id}\` will.`);
  const { dataset, confusion } = run.results[result];
  return { classes: run.data.find(({ name }) => name === dataset)?.classes ?? [], confusion, mistakes };
}

export function describeConfusion(classes: string[], confusion: number[][]): string {
  return table([["true \\ predicted", ...classes], ...confusion.map((row, at) => [classes[at], ...row])]);
}

export async function showMistakes(session: Session, id: string, position?: number): Promise<void> {
  const answers = await answersOf(session, await session.core.request("runs.get", { id }), position);
  const { classes, confusion, mistakes } = answers;
  const rows = mistakes.map(({ index, name, truth, predicted }) => [index, name, classes[truth], classes[predicted]]);
  const list = table([["Index", "Mistake", "True class", "Predicted"], ...rows]);
  session.terminal.result({ id, ...answers }, () => paragraphs([describeConfusion(classes, confusion), list]));
}
