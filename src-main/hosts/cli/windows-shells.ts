/** Makes up for what PowerShell and cmd do to a command's words, and for what they leave undone. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Command, OptionValues } from "commander";
import { CATALOGUE, UserError } from "../../api/support.ts";

const WILDCARD = /[*?]/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Only * and ? are wildcards. Brackets, which a glob library would interpret, are common in folders' names. */
function matches(pattern: string): string[] {
  if (!WILDCARD.test(pattern) || dirname(pattern) === pattern) return existsSync(pattern) ? [pattern] : [];
  const literal = basename(pattern).replace(/[\\^$.+()[\]{}|]/g, "\\$&");
  const name = new RegExp(`^${literal.replaceAll("*", ".*").replaceAll("?", ".")}$`, "i");
  return matches(dirname(pattern)).flatMap((folder) =>
    namesIn(folder)
      .filter((each) => name.test(each) && !each.startsWith("."))
      .map((each) => join(folder, each)),
  );
}

/** Replaces each pattern with the paths that fit it, as a POSIX shell does. One that fits nothing stays as it is. */
export function expandWildcards(words: string[]): string[] {
  return words.flatMap((word) => {
    const found = WILDCARD.test(word) ? matches(word) : [];
    return found.length > 0 ? found : word;
  });
}

/** Expands the wildcards in every argument and flag that takes several paths. */
export function expandPaths(command: Command): void {
  command.processedArgs = command.processedArgs.map((value) => (Array.isArray(value) ? expandWildcards(value) : value));
  for (const option of command.options.filter(({ variadic }) => variadic)) {
    const words: string[] | undefined = command.getOptionValue(option.attributeName());
    if (words) command.setOptionValue(option.attributeName(), expandWildcards(words));
  }
}

function isAbout(error: unknown, key: string, names: string[]): boolean {
  return (
    error instanceof UserError && names.some((name) => error.option === key || error.message.includes(`"${name}"`))
  );
}

/**
 * PowerShell hands `--classes left,right` to an npm command as "left right", which could as well be one name. So the
 * name is tried first, and the list only if the data have no such name.
 */
export async function withListsMended(
  flags: OptionValues,
  work: (flags: OptionValues) => Promise<void>,
): Promise<void> {
  try {
    await work(flags);
  } catch (error) {
    const spaced = (key: string): string[] => flags[key]?.filter((item: unknown) => String(item).includes(" ")) ?? [];
    const specs = [...CATALOGUE.readOptions, ...CATALOGUE.modelOptions];
    const key = specs.find(({ key, input }) => input === "list" && isAbout(error, key, spaced(key)))?.key;
    if (key === undefined) throw error;
    const items: string[] = flags[key].flatMap((item: string) => item.split(/ +/));
    await withListsMended({ ...flags, [key]: items }, work).catch((second: unknown) => {
      throw isAbout(second, key, items) ? error : second;
    });
  }
}
