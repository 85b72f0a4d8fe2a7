/** Writes resources/samples again, byte for byte. Needs Debian's python3-sklearn and dataset-fashion-mnist. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { breastCancerTable } from "./samples/breast-cancer.ts";
import { fashionShoes } from "./samples/fashion.ts";
import { simulateMotorImagery } from "./samples/motor-imagery.ts";
import { simulateSensorTable } from "./samples/sensor-table.ts";

export const SAMPLES_FOLDER = join(import.meta.dirname, "../resources/samples");
export const SEED = 0;

export const MAKERS: Record<string, () => Uint8Array | string> = {
  "breast-cancer.csv": breastCancerTable,
  "fashion-mnist-shoes.zip": fashionShoes,
  "simulated-motor-imagery.edf": () => simulateMotorImagery(SEED),
  "simulated-sensors.csv": () => simulateSensorTable(SEED).text,
};

if (process.argv[1] === import.meta.filename) {
  for (const [name, make] of Object.entries(MAKERS)) writeFileSync(join(SAMPLES_FOLDER, name), make());
}
