/** 12.5, 0.333, 256 */
export function figure(value: number): string {
  return String(Number(value.toFixed(3)));
}

/** "0.5 to 3.5 s" */
export function span([from, to]: [number, number], unit: string): string {
  return `${figure(from)} to ${figure(to)} ${unit}`;
}
