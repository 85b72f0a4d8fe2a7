/** Writes the simulated sample data into resources/samples. The same seed gives the same files. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { simulateMotorImagery } from "./samples/motor-imagery.ts";
import { simulateSensorTable } from "./samples/sensor-table.ts";
import { simulateShapes } from "./samples/shapes.ts";

export const SAMPLES_FOLDER = join(import.meta.dirname, "../resources/samples");
export const SEED = 0;

export function makeSamples(): Map<string, Uint8Array> {
  return new Map([
    ["simulated-motor-imagery.edf", simulateMotorImagery(SEED)],
    ["simulated-sensors.csv", Buffer.from(simulateSensorTable(SEED).text)],
    ["simulated-shapes.zip", simulateShapes(SEED)],
  ]);
}

if (process.argv[1] === import.meta.filename) {
  mkdirSync(SAMPLES_FOLDER, { recursive: true });
  for (const [name, bytes] of makeSamples()) writeFileSync(join(SAMPLES_FOLDER, name), bytes);
}
