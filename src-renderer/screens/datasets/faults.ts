import type { DatasetFaults } from "../../../src-main/api/types.ts";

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
