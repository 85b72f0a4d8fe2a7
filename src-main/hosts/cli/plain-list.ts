import { glance } from "../../api/glance.ts";
import { describeLists, EMPTY_WORKSPACE } from "./describe-lists.ts";
import { printable } from "./text.ts";

/** Answers `list` with no flag but --json and --workspace, without loading the program. False where it cannot. */
export function printPlainList(words: string[]): boolean {
  const at = words.indexOf("--workspace");
  const others = at < 0 ? words : words.toSpliced(at, 2);
  const isPlain = others.filter((word) => word !== "--json").join() === "list" && words.at(-1) !== "--workspace";
  const lists = isPlain && glance(at < 0 ? undefined : words[at + 1]);
  if (!lists) return false;
  const text = others.includes("--json") ? JSON.stringify(lists) : printable(describeLists(lists) || EMPTY_WORKSPACE);
  process.stdout.write(`${text}\n`);
  return true;
}
