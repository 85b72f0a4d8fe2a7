import type { Interval, Metric } from "../../src-main/api/types.ts";

export { byName, counted, dimensions as shape, timeLeft } from "../../src-main/api/drawing.ts";

const NONE = "–";

// Made once: a formatter costs far more to make than to use, and a list has a date in every row.
const DAY = { day: "numeric", month: "short" } as const;
const WITH_YEAR = new Intl.DateTimeFormat([], { ...DAY, year: "numeric" });
const WITH_TIME = new Intl.DateTimeFormat([], { ...DAY, hour: "2-digit", minute: "2-digit", hourCycle: "h23" });

const withMinus = (text: string): string => text.replace(/-/g, "−");

export function whole(amount: number): string {
  return amount.toLocaleString("en");
}

export function percent(fraction: number | null): string {
  return fraction === null ? NONE : withMinus(`${(100 * fraction).toFixed(1)}%`);
}

/** To a few significant digits, with an exponent for the very small and the very large. */
export function number(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NONE;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) {
    return withMinus(value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e"));
  }
  return withMinus(size >= 10 ** digits ? whole(Math.round(value)) : String(Number(value.toPrecision(digits))));
}

const isShare = (metric: Metric): boolean => metric === "accuracy" || metric === "balancedAccuracy";

/** Accuracies are percentages; the other scores are given as the literature gives them. */
export function score(metric: Metric, value: number | null): string {
  if (value === null) return NONE;
  return isShare(metric) ? percent(value) : withMinus(value.toFixed(3));
}

export function interval(metric: Metric, bounds: Interval | null): string {
  return bounds ? `${score(metric, bounds[0]).replace("%", "")} to ${score(metric, bounds[1])}` : NONE;
}

/** A difference of two scores, always with its sign. That of two accuracies is in points. */
export function difference(metric: Metric, value: number): string {
  const size = score(metric, Math.abs(value)).replace("%", "");
  return Number(size) === 0 ? size : `${value < 0 ? "−" : "+"}${size}`;
}

export function pValue(p: number): string {
  return p < 0.001 ? "< 0.001" : p.toFixed(p < 0.1 ? 3 : 2);
}

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.round(1000 * seconds)} ms`;
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const rounded = Math.round(seconds);
  if (rounded < 60) return `${rounded} s`;
  if (rounded < 3600) return `${Math.floor(rounded / 60)} min ${rounded % 60} s`;
  const minutes = Math.round(rounded / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function bytes(size: number): string {
  const units = ["B", "kB", "MB", "GB", "TB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(size, 1)) / 3));
  return `${number(size / 1000 ** power)} ${units[power]}`;
}

/** In the user's own time zone and manner. The year is left out while it is this one. */
export function moment(iso: string, now = new Date()): string {
  const date = new Date(iso);
  return (date.getFullYear() === now.getFullYear() ? WITH_TIME : WITH_YEAR).format(date);
}

/** "a, b, c and 37 more" */
export function listed(names: string[], most = 4): string {
  if (names.length <= most) return names.join(", ");
  return `${names.slice(0, most - 1).join(", ")} and ${whole(names.length - most + 1)} more`;
}

/** Cut in the middle, since names that start alike are told apart by their ends. */
export function shortened(text: string, most: number): string {
  const letters = [...text];
  if (letters.length <= most) return text;
  const tail = Math.floor(most / 3);
  return `${letters.slice(0, most - 1 - tail).join("")}…${letters.slice(letters.length - tail).join("")}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
