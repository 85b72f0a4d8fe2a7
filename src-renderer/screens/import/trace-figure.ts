import { extent, groups } from "d3-array";
import { categoryColour } from "../../../src-main/api/drawing.ts";
import type { LineFigure, PanelFigure } from "../../../src-main/api/types.ts";
import type { PreviewOf } from "./reading.ts";

type Recording = Pick<PreviewOf<"recording">, "traces" | "marks">;
type Point = [number, number];

const TRACE_COLOUR = "#333333";
/** More channels than this are set in two columns. */
const FEW = 6;

/** The traces as they are saved: each channel on its own axis in µV, with a stroke from top to bottom at each event. */
export function traceFigure({ traces: { start, step, channels }, marks }: Recording, caption: string): PanelFigure {
  const parts = channels.map(({ name, values }, lane): LineFigure => {
    const [low = 0, high = 0] = extent(values);
    const events = groups(marks, (mark) => mark.name).map(([event, own], position) => ({
      name: `Event ${event}`,
      colour: categoryColour(position),
      points: own.flatMap(({ time }) => [low, high, low].map((level): Point => [time, level])),
    }));
    const points = values.map((value, at): Point => [Number((start + at * step).toFixed(6)), value]);
    return {
      kind: "line",
      id: `trace-${lane + 1}`,
      section: "data",
      title: name,
      caption: "",
      x: { label: "Time (s)" },
      y: { label: "Amplitude (µV)", ...(high > low && { min: low, max: high }) },
      series: [{ name: "Signal", colour: TRACE_COLOUR, points }, ...events],
    };
  });
  const columns = parts.length > FEW ? 2 : 1;
  return { kind: "panel", id: "traces", section: "data", title: "Traces", caption, columns, figures: parts };
}
