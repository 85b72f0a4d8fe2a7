import type { Chart, ChartConfiguration, ScaleOptions } from "chart.js";
import { colourer, inkOn } from "../../src-main/api/drawing.ts";
import type { HeatFigure } from "../../src-main/api/types.ts";
import { axisLook, type Theme } from "./axes.ts";
import { bitmapOf, bitmapOfPicture } from "./canvas.ts";
import { OVERHANG, type HeatAxis, type HeatLayout } from "./heat-layout.ts";

const CELL_TEXT = { smallest: 8, largest: 13 };
/** Smaller cells than this, in pixels, would be all border. */
const LEAST_RULED_CELL = 10;

function cellAxis(
  title: string,
  axis: HeatAxis,
  side: "width" | "height",
  turn: number,
  theme: Theme,
): ScaleOptions<"linear"> {
  const look = axisLook(title, theme, false);
  const ticks = axis.ticks.map(({ at }) => ({ value: at }));
  return {
    ...look,
    type: "linear",
    min: -0.5,
    max: axis.labels.length - 0.5,
    border: { display: false },
    afterBuildTicks: (scale) => void (scale.ticks = ticks),
    // The layout has made room already, and the map must be just as large as it says.
    afterFit: (scale) =>
      void Object.assign(scale, {
        [side]: axis.thickness,
        paddingLeft: 0,
        paddingRight: 0,
        paddingTop: 0,
        paddingBottom: 0,
      }),
    ticks: {
      ...look.ticks,
      padding: 2,
      autoSkip: false,
      minRotation: turn,
      maxRotation: turn,
      callback: (_, place) => axis.ticks[place]?.text,
    },
  };
}

function writeCells({ ctx, chartArea }: Chart, figure: HeatFigure, texts: string[], theme: Theme): void {
  const columns = figure.x.ticks.length;
  const [width, height] = [chartArea.width / columns, chartArea.height / figure.y.ticks.length];
  if (Math.min(width, height) < LEAST_RULED_CELL) return;
  const colourOf = colourer(figure.colours);
  const longest = texts.reduce((most, text) => Math.max(most, text.length), 1);
  const size = Math.min(CELL_TEXT.largest, 0.65 * height, (width - 2) / (0.68 * longest));
  Object.assign(ctx, { font: `500 ${size}px ${theme.font}`, textAlign: "center", textBaseline: "middle" });
  Object.assign(ctx, { strokeStyle: "#80808030", lineWidth: 1 });
  figure.values.forEach((value, at) => {
    const [left, top] = [chartArea.left + (at % columns) * width, chartArea.top + Math.floor(at / columns) * height];
    ctx.strokeRect(left, top, width, height);
    if (size < CELL_TEXT.smallest) return;
    ctx.fillStyle = value === null ? theme.muted : inkOn(colourOf(value));
    ctx.fillText(texts[at], left + width / 2, top + height / 2 + 0.5);
  });
}

/** The cells are one bitmap inside Chart.js's axes, so 30,000 of them cost no more to draw than four. */
export function heatConfig(figure: HeatFigure, layout: HeatLayout, theme: Theme): ChartConfiguration<"line"> {
  const { picture } = figure;
  const bitmap = picture ? bitmapOfPicture(picture) : bitmapOf(figure.values, figure.x.ticks.length, figure.colours);
  const paint = (chart: Chart): void => {
    const { ctx, chartArea } = chart;
    ctx.save();
    ctx.imageSmoothingEnabled = picture !== undefined || bitmap.width > chartArea.width * devicePixelRatio;
    ctx.drawImage(bitmap, chartArea.left, chartArea.top, chartArea.width, chartArea.height);
    ctx.strokeStyle = theme.line;
    ctx.strokeRect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
    if (figure.cellText) writeCells(chart, figure, figure.cellText, theme);
    ctx.restore();
  };
  return {
    type: "line",
    data: { datasets: [] },
    options: {
      events: [],
      layout: { autoPadding: false, padding: { top: OVERHANG, right: OVERHANG } },
      scales: {
        x: cellAxis(figure.x.label, layout.x, "height", layout.x.upright ? 90 : 0, theme),
        y: { ...cellAxis(figure.y.label, layout.y, "width", 0, theme), reverse: true },
      },
    },
    plugins: [{ id: "cells", afterDraw: paint }],
  };
}
