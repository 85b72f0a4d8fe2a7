/** A simulated table: four sensors read at six times on parts that are sound or worn. Some labels are wrong on purpose. */
import { Random } from "../../native-workers/base/random.ts";

const PARTS = 300;
const WRONG_LABELS = 15;
/** Wear adds the product of these two to the readings, so the true difference has rank 1. */
const BY_SENSOR = [1, -0.7, 0.5, 0];
const BY_TIME = [0, 0.4, 0.9, 1.4, 1.8, 2];

/** `wrong` holds the rows, from 0, whose label was swapped. */
export function simulateSensorTable(seed: number): { text: string; wrong: number[] } {
  const random = new Random(seed, "sensor table");
  const parts = Array.from({ length: PARTS }, (_, part) => part);
  const wrong = random.shuffle([...parts]).slice(0, WRONG_LABELS);
  const names = BY_SENSOR.flatMap((_, sensor) => BY_TIME.map((_, time) => `sensor${sensor + 1}_time${time + 1}`));
  const rows = parts.map((part) => {
    const isWorn = random.uniform() < 0.5;
    const readings = BY_SENSOR.flatMap((weight, sensor) =>
      BY_TIME.map((growth) => (20 + 5 * sensor + (isWorn ? weight * growth : 0) + 0.8 * random.normal()).toFixed(2)),
    );
    return [part + 1, isWorn === wrong.includes(part) ? "sound" : "worn", ...readings];
  });
  const text = [["id", "label", ...names], ...rows].map((cells) => `${cells.join(",")}\n`).join("");
  return { text, wrong: wrong.sort((a, b) => a - b) };
}
