/** Simulated pictures: noisy rings, crosses and triangles, in a zip with a folder for each. */
import { encode } from "fast-png";
import { zipSync } from "fflate";
import { Random } from "../../native-workers/random.ts";

const SIDE = 32;
const PER_CLASS = 60;

/** How far a point lies outside the shape, which fits the unit circle. Negative inside; y points down. */
type Distance = (x: number, y: number) => number;

const SHAPES: Record<string, Distance> = {
  cross: (x, y) => Math.max(Math.min(Math.abs(x), Math.abs(y)) - 0.22, Math.max(Math.abs(x), Math.abs(y)) - 1),
  ring: (x, y) => Math.abs(Math.hypot(x, y) - 0.75) - 0.2,
  triangle: (x, y) => Math.max(y, (Math.sqrt(3) * Math.abs(x) - y) / 2) - 0.5,
};

function draw(distance: Distance, random: Random): Uint8Array {
  const [centreX, centreY] = [0, 1].map(() => (SIDE - 1) / 2 + 1.5 * random.normal());
  const [radius, turn, contrast] = [9 + 3 * random.uniform(), 0.2 * random.normal(), 70 + 80 * random.uniform()];
  const data = Uint8ClampedArray.from({ length: SIDE * SIDE }, (_, pixel) => {
    const [x, y] = [((pixel % SIDE) - centreX) / radius, (Math.floor(pixel / SIDE) - centreY) / radius];
    const outside = radius * distance(x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn));
    return 60 + contrast * Math.min(1, Math.max(0, 0.5 - outside)) + 18 * random.normal();
  });
  return encode({ width: SIDE, height: SIDE, channels: 1, data });
}

export function simulateShapes(seed: number): Uint8Array {
  const random = new Random(seed, "shapes");
  const pictures = Object.entries(SHAPES).flatMap(([name, distance]) =>
    Array.from({ length: PER_CLASS }, (_, at) => [`${name}/${name}-${at + 1}.png`, draw(distance, random)] as const),
  );
  // A zip holds local time, so a fixed local date gives the same bytes everywhere.
  return zipSync(Object.fromEntries(pictures), { level: 0, mtime: new Date(2000, 0, 1) });
}
