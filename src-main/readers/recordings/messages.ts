import { UserError } from "../../../native-workers/errors.ts";

export function damaged(file: string, cause: string): UserError {
  return new UserError(`${file} is damaged or cut off: ${cause}. Copy or export it again.`);
}

/** 12.5, 0.333, 256 */
export function figure(value: number): string {
  return String(Number(value.toFixed(3)));
}

/** "0.5 to 3.5 s" */
export function span([from, to]: [number, number], unit: string): string {
  return `${figure(from)} to ${figure(to)} ${unit}`;
}
