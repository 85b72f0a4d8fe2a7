import type { Shape } from "../../native-workers/base/samples.ts";
import { shortNumber } from "../base/numbers.ts";
import type { Axis } from "../data/types.ts";
import { modelOptionLabel } from "../studies/settings.ts";
import type { Scale } from "./types.ts";

/** Values that span this factor or more get a log axis. */
const LOG_SPAN = 50;

/** What the rows and columns of a matrix stand for. */
export interface MatrixAxes {
  shape: Shape;
  rows: Axis;
  columns: Axis;
  /** The entries are pixels. */
  picture: boolean;
}

export type Side = "rows" | "columns";

export function withUnit(label: string, unit: string | undefined): string {
  return unit ? `${label} (${unit})` : label;
}

/** An axis that neither names nor measures its entries counts them, and says so. */
export function axisLabel(axis: Axis): string {
  return withUnit(axis.label, axis.unit ?? (axis.names || axis.values ? undefined : "number"));
}

export function axisScale(axis: Axis): Scale {
  return { label: axisLabel(axis), quantity: !axis.names, whole: !axis.values };
}

export function axisPositions(axis: Axis, length: number): number[] {
  return Array.from({ length }, (_, at) => axis.values?.[at] ?? at + 1);
}

export function axisTicks(axis: Axis, length: number): string[] {
  // Some EDF files pad channel names with dots, as in "C4..", which reads as a name cut short.
  const names = axis.label === "Channel" ? axis.names?.map((name) => name.replace(/(?<=\w)\.+$/, "")) : axis.names;
  return axisPositions(axis, length).map((position, at) => names?.[at] ?? shortNumber(position));
}

export function lengthOf(axes: MatrixAxes, side: Side): number {
  return axes.shape[side === "rows" ? 0 : 1];
}

export function otherSide(side: Side): Side {
  return side === "rows" ? "columns" : "rows";
}

/** The side that counts EEG channels, if one does. */
export function channelSide(axes: MatrixAxes): Side | undefined {
  return (["rows", "columns"] as const).find((side) => axes[side].label === "Channel");
}

export function parameterLabel(name: string): string {
  return `${modelOptionLabel(name)} (no unit)`;
}

export function parameterScale(name: string, values: number[]): Scale {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { label: parameterLabel(name), log: low > 0 && high / low >= LOG_SPAN };
}

export function plainAxes(shape: Shape): MatrixAxes {
  return { shape, rows: { label: "Row" }, columns: { label: "Column" }, picture: false };
}
