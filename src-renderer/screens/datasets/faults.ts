import type { DatasetFaults } from "../../../src-main/api/types.ts";

const MOST_CODES = 6;

/** These warnings stand beside the button that mends them, and not among the others. */
export const isAboutTypo = (warning: string): boolean => warning.includes(") looks like a typing mistake for ");
export const isAboutDuplicates = (warning: string): boolean =>
  warning.includes(". Copies on both sides of a split raise the score.");

/** For each set of identical samples, the names of what stays and what goes; with their classes where those differ. */
export function duplicateRows(sets: DatasetFaults["duplicates"]): { kept: string; dropped: string[] }[] {
  return sets.map((same) => {
    const isMixed = same.some(({ label }) => label !== same[0].label);
    const names = (kept: boolean): string[] =>
      same.filter((sample) => sample.kept === kept).map(({ name, label }) => (isMixed ? `${name} (${label})` : name));
    return { kept: names(true)[0], dropped: names(false) };
  });
}

/** Whether the classes are known by bare codes, such as 1 and 2 or T1 and T2. Many would be numbered people or digits. */
export function areCodes(classes: { name: string }[]): boolean {
  return classes.length <= MOST_CODES && classes.every(({ name }) => /^(\w+\/)?[a-z]?\s*[+-]?\d+$/i.test(name));
}
