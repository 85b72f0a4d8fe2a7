/** A simulated recording: one rhythm over the left motor cortex, which weakens while the right hand is imagined. */
import { Random } from "../../native-workers/base/random.ts";
import { butterworth } from "../../native-workers/signal/filter-design.ts";
import { filterZeroPhase } from "../../native-workers/signal/zero-phase.ts";
import { type Position, positionOf } from "../../src-main/signal/positions.ts";
import { type EdfEvent, writeEdf } from "./edf-writer.ts";

export const CHANNELS = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 CP3 CP4 P7 P3 Pz P4 P8 O1 O2".split(" ");
const RATE = 100;
const TRIALS = 64;
/** Seconds. */
const [LEAD, TRIAL_LENGTH] = [2, 4];
const SECONDS = 2 * LEAD + TRIALS * TRIAL_LENGTH;
const BACKGROUND_SOURCES = 24;

interface Source {
  /** By channel. */
  pattern: number[];
  /** µV where the pattern is 1. */
  course: Float64Array;
}

function patternAround(centre: Position, width: number): number[] {
  return CHANNELS.map((name) => {
    const { x, y } = positionOf(name) ?? centre;
    return Math.exp(-((x - centre.x) ** 2 + (y - centre.y) ** 2) / (2 * width ** 2));
  });
}

/** How strongly the planted source shows at each of CHANNELS. */
export const PLANTED_PATTERN = patternAround({ x: -0.4, y: -0.05 }, 0.28);

/** Noise between two frequencies, with this standard deviation. */
function rhythm(random: Random, low: number, high: number, deviation: number): Float64Array {
  const course = Float64Array.from({ length: SECONDS * RATE }, () => random.normal());
  filterZeroPhase(course, butterworth(low, high, RATE));
  const spread = Math.sqrt(course.reduce((sum, value) => sum + value ** 2, 0) / course.length);
  return course.map((value) => (deviation * value) / spread);
}

function plantedSource(random: Random, events: EdfEvent[]): Source {
  const course = rhythm(random, 9, 13, 9);
  for (const { time, name } of events) {
    const depth = (name === "rest" ? 1 : 0.55) * Math.exp(0.16 * random.normal());
    for (let at = 0; at < TRIAL_LENGTH * RATE; at++) {
      const ramp = Math.min(1, at / (0.4 * RATE), (TRIAL_LENGTH * RATE - at) / (0.4 * RATE));
      course[time * RATE + at] *= 1 + ramp * (depth - 1);
    }
  }
  return { pattern: PLANTED_PATTERN, course };
}

/** Activity all over the head that falls off with frequency, and an alpha rhythm at the back that outweighs the source. */
function background(random: Random): Source[] {
  const scattered = Array.from({ length: BACKGROUND_SOURCES }, () => {
    const [radius, angle] = [Math.sqrt(random.uniform()), 2 * Math.PI * random.uniform()];
    const fast = rhythm(random, 4, 40, 3);
    return {
      pattern: patternAround({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) }, 0.3),
      course: rhythm(random, 0.3, 5, 7).map((slow, at) => slow + fast[at]),
    };
  });
  return [...scattered, { pattern: patternAround({ x: 0, y: -0.75 }, 0.35), course: rhythm(random, 8.5, 11.5, 12) }];
}

export function simulateMotorImagery(seed: number): Uint8Array {
  const random = new Random(seed, "motor imagery");
  const names = random.shuffle(Array.from({ length: TRIALS }, (_, trial) => (trial % 2 ? "right hand" : "rest")));
  const events = names.map((name, trial) => ({ name, time: LEAD + trial * TRIAL_LENGTH, duration: TRIAL_LENGTH }));
  const sources = [plantedSource(random, events), ...background(random)];
  const signals = CHANNELS.map((label, channel) => {
    const valueAt = (at: number): number =>
      sources.reduce((sum, { pattern, course }) => sum + pattern[channel] * course[at], 0);
    return {
      label,
      unit: "uV",
      values: Float64Array.from({ length: SECONDS * RATE }, (_, at) => valueAt(at) + 2 * random.normal()),
    };
  });
  const onsets = Array.from({ length: SECONDS }, (_, second) => second);
  return writeEdf({ signals, onsets, recordLength: 1, events, patient: "X X X Simulated" });
}
