import { countOf } from "../../../native-workers/base/samples.ts";
import { LIMITS } from "../../base/limits.ts";
import { labelKey, labelOrNull } from "../../data/labels.ts";
import { type NumericArray, stridesOf } from "../../formats/arrays/values.ts";
import { positionOf } from "../../signal/positions.ts";
import { isSubjectName } from "../labels/titles.ts";
import { partOfName, wordsOf } from "../parts.ts";
import { type Leaf, squeezed } from "./leaves.ts";

const LABEL_WORD = /^(y|labels?|lab|lbls?|class|classes|classlabels?|targets?|gnd|gt|truth|conditions?)$/;
const SAMPLES_WORD = /^(x|data|images?|imgs?|features?|fea|samples|trials|epochs|eeg|signals?|inputs?)$/;
const CHANNEL_WORD =
  /^(clab|ch|chs|chans?|channels?|chanlocs|chanlabels?|chnames|channames|electrodes?|elec|sensors?)$/;
const PART_AFFIX = /^(train(ing)?|test(ing)?|valid(ation)?)|(train(ing)?|test(ing)?|valid(ation)?)$/;

/** A variable's words without those that name its part: "y_train", "Ytest" and "yte" all give y. */
function coreWords(path: string): string[] {
  const words = wordsOf(path.replace(/^([xy])_?(tr|te)$/i, "$1"));
  const bare = words.map((word) => (partOfName(word) ? word.replace(PART_AFFIX, "") : word));
  return bare.filter((word) => word !== "" && !partOfName(word));
}

/** Equal for `data{1}.X` and `data{2}.X`. */
export function sessionName(path: string): string {
  return path.replace(/[{(]\d+[})](?=\.)/g, "(item)");
}

/** Equal for the parts and sessions of one thing. */
export function coreName(path: string): string {
  return coreWords(sessionName(path)).join();
}

/** Of `data.X`, only the last step counts, unless it names nothing but a part. */
function ownWords({ path }: Leaf): string[] {
  const steps = path.split(".").map(coreWords);
  return steps.findLast((words) => words.length > 0) ?? [];
}

export function isChannelName(leaf: Leaf): boolean {
  return coreWords(leaf.path).some((word) => CHANNEL_WORD.test(word));
}

export function isLabelName(leaf: Leaf): boolean {
  return ownWords(leaf).some((word) => LABEL_WORD.test(word)) && !isChannelName(leaf) && !isSamplesName(leaf);
}

export function isSamplesName(leaf: Leaf): boolean {
  const words = ownWords(leaf);
  const last = words.findLast((word) => SAMPLES_WORD.test(word) || LABEL_WORD.test(word));
  return last !== undefined && SAMPLES_WORD.test(last) && !words.includes("y") && !/^labels?$/.test(words[0]);
}

export function isGroupName(leaf: Leaf): boolean {
  const name = ownWords(leaf).join("_");
  return /^groups?$/.test(name) || isSubjectName(name);
}

const lists = new WeakMap<Leaf, (string | null)[] | null>();

/** The length of the list that a variable is, without reading it; 0 where it is none. */
export function listLength(leaf: Leaf): number {
  const { value } = leaf;
  if (value.kind !== "numeric" && value.kind !== "text") return 0;
  if (squeezed(value.shape).length <= 1) return countOf(value.shape);
  return value.kind === "numeric" && isLabelName(leaf) ? (listOf(leaf)?.length ?? 0) : 0;
}

/** A row, a column or a one-hot matrix as labels, null where one is missing. */
export function listOf(leaf: Leaf): (string | null)[] | null {
  if (!lists.has(leaf)) lists.set(leaf, readList(leaf));
  return lists.get(leaf) ?? null;
}

function readList({ value }: Leaf): (string | null)[] | null {
  if (value.kind === "text") return value.texts.map((text) => labelOrNull(text.trim()));
  if (value.kind !== "numeric" || countOf(value.shape) > 10 * LIMITS.items.most || value.imaginary) return null;
  if (squeezed(value.shape).length > 1) return fromOneHot(value);
  // Each program's own spelling of a boolean.
  const spell = (number: number): string =>
    value.type === "bool" ? (number ? "True" : "False") : shortest(number, value);
  const texts = new Map<number, string | null>([[NaN, null]]);
  return Array.from(value.data, (number) => {
    if (!texts.has(number)) texts.set(number, spell(number));
    return texts.get(number) ?? null;
  });
}

/** 0.1 in 32 bits is 0.10000000149…, which is not what the user called it. */
function shortest(number: number, { data }: NumericArray): string {
  return String(data instanceof Float32Array && !Number.isInteger(number) ? Number(number.toPrecision(7)) : number);
}

/** Samples run along the longer axis. Classes are numbered as the file's program counts: from 0, or from 1. */
function fromOneHot({ shape, order, data, type }: NumericArray): string[] | null {
  const classes = Math.min(...shape);
  if (shape.length !== 2 || classes > LIMITS.classes.most) return null;
  const strides = stridesOf({ shape, order });
  const [along, across] = shape[0] >= shape[1] ? strides : strides.toReversed();
  const first = order === "F" && !/^float|^bool/.test(type) ? 1 : 0;
  const labels: string[] = [];
  for (let sample = 0; sample < Math.max(...shape); sample++) {
    const row = Array.from({ length: classes }, (_, at) => data[sample * along + at * across]);
    if (row.filter((mark) => mark !== 0).length !== 1 || !row.includes(1)) return null;
    labels.push(String(row.indexOf(1) + first));
  }
  return labels;
}

/** Whether a list's values recur as classes do, and measurements and names do not. */
export function recurs(leaf: Leaf): boolean {
  const list = listOf(leaf)?.filter((label) => label !== null) ?? [];
  const distinct = new Set([...new Set(list)].map(labelKey)).size;
  // Two samples may have two labels; FieldTrip's `label` names two channels.
  const isPair = distinct <= 2 && !list.every((text) => positionOf(text));
  return distinct > 0 && (2 * distinct <= list.length || (isLabelName(leaf) && (distinct < list.length || isPair)));
}
