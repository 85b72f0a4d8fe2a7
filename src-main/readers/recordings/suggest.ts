/** The recipe and the events that seem to fit a set of recordings. */
import { median } from "../../../native-workers/learning/numbers.ts";
import { namesIn } from "../../base/words.ts";
import { sortClasses } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Preparation } from "../../data/types.ts";
import type { Outline } from "../../formats/recordings/types.ts";
import { electrodeOf, positionOf } from "../../signal/positions.ts";
import { defaultKinds } from "./choose-events.ts";
import { RECIPES, type RecipeId } from "./recipes.ts";

/** 769 to 772 are GDF's cues for the left hand, the right hand, the feet and the tongue. */
const CUES: [RegExp, RecipeId][] = [
  [/hz\b|ssvep|flicker/i, "flicker"],
  [/target|standard|deviant|oddball/i, "erp"],
  [/hand|fist|f[eo]{2}t|tongue|imag(ery|in)|^(769|77[012])$/i, "rhythms"],
];
/** Events that frame the trials, or answer them, rather than tell them apart. */
const FRAMING = /^(T0|rest|baseline|fix(ation)?|rt|response.*|comment\/.*|768)$|start|\bend\b|stop/i;
/** Seconds. Stimuli that follow each other faster than this leave no time for imagery or a steady response. */
const QUICK = 2.5;

function medianInterval(outlines: Outline[], classes: Set<string>): number {
  const intervals = outlines.flatMap(({ events }) => {
    const times = events.filter(({ name }) => classes.has(name)).map(({ time }) => time);
    return times.slice(1).map((time, at) => time - times[at]);
  });
  return intervals.length > 0 ? median(Float64Array.from(intervals)) : 0;
}

function byTiming(outlines: Outline[], classes: string[]): RecipeId {
  // Windows along a recording follow no stimulus, so only their rhythms can differ.
  if (outlines.some(({ events }) => events.some(({ name, sliding }) => sliding && classes.includes(name))))
    return "rhythms";
  if (medianInterval(outlines, new Set(classes)) < QUICK) return "erp";
  const electrodes = new Set(outlines[0].channels.map(({ name }) => electrodeOf(name)));
  return electrodes.has("c3") && electrodes.has("c4") ? "rhythms" : "flicker";
}

/** Whether the recipe's band and window are possible with this recording. */
function suits(id: RecipeId, { channels, epoch }: Pick<Outline, "epoch"> & { channels: { rate: number }[] }): boolean {
  const { band = [0, 0], window = [0, 0] } = RECIPES.find((recipe) => recipe.id === id)?.options ?? {};
  return (
    channels.some(({ rate }) => rate > 2 * band[1]) && (!epoch || (epoch[0] <= window[0] && window[1] <= epoch[1]))
  );
}

/** For trials of EEG that were read from arrays as they are: the recipe that their span allows, as a sentence. */
export function recipeAdvice({ rows, columns, hints: { rate = 0 } }: Preparation): string[] {
  const times = columns.values ?? [];
  if (!rows.names?.some((name) => positionOf(name)) || times.length === 0) return [];
  const span = { channels: [{ rate }], epoch: [times[0], times[times.length - 1] + 1.5 / rate] as [number, number] };
  const recipe = (["rhythms", "erp"] as const).find((id) => suits(id, span));
  const purpose = recipe === "rhythms" ? "a change of rhythm, as in motor imagery" : "a response to a stimulus";
  return recipe ? [`These look like trials of EEG. If the classes differ by ${purpose}, try --recipe ${recipe}.`] : [];
}

export function suggest(outlines: Outline[]): ReadOptions | null {
  const names = namesIn(defaultKinds(outlines));
  if (names.length < 2) return null;
  const telling = names.filter((name) => !FRAMING.test(name));
  const cued = CUES.map(([pattern, recipe]) => ({ recipe, cues: names.filter((name) => pattern.test(name)) })).find(
    ({ cues }) => cues.length > 0,
  );
  const classes = [cued?.cues ?? [], telling].find(({ length }) => length >= 2) ?? names;
  const best = cued?.recipe ?? byTiming(outlines, classes);
  // The older recipe for rhythms makes do with shorter trials and a lower rate.
  const choices: RecipeId[] = best === "rhythms" ? [best, "motor-imagery"] : [best];
  const recipe = choices.find((id) => outlines.every((outline) => suits(id, outline)));
  return recipe ? { recipe, classes: sortClasses(classes) } : null;
}
