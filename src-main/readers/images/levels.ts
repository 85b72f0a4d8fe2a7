/** Brings pictures of different depths to one scale. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { type Samples, storedSample } from "../../../native-workers/base/samples.ts";
import { counted } from "../../base/words.ts";
import { extremes } from "../../formats/images/rgb.ts";

const DEEP_WHITE = 65535;
const USUAL_BITS = [10, 12, 14];

export interface Scale {
  /** The value of full brightness; null for measurements. */
  white: number | null;
  /** How many bits of 16-bit pictures are in use. */
  bits?: number;
}

/** `model` is the scale to come to, where the pictures are new ones for a model. `bits` is the user's word on these. */
export interface Levelling {
  model?: Scale;
  bits?: number;
}

/** The value of white in each sample. Measurements that all lie between 0 and 1 are taken as shares of white. */
function inferWhites(samples: Samples, whites: (number | null)[]): (number | null)[] {
  const beyond = (value: number): boolean => value < 0 || value > 1;
  const shares = whites.every((white, at) => white !== null || !storedSample(samples, at).some(beyond));
  return shares ? whites.map((white) => white ?? 1) : whites;
}

/** The fewest of the usual numbers of bits that hold the brightest pixel. */
function bitsInUse(samples: Samples, whites: (number | null)[]): number {
  const brightestOf = (at: number): number => (whites[at] === DEEP_WHITE ? extremes(storedSample(samples, at))[1] : 0);
  const brightest = whites.reduce((most: number, _, at) => Math.max(most, brightestOf(at)), 0);
  return USUAL_BITS.find((bits) => brightest < 2 ** bits) ?? 16;
}

/** The scale is the model's where there is one, else the pictures' own if they agree, else 0 to 255. */
export function levelOut(samples: Samples, own: (number | null)[], given: Levelling, warnings: string[]): Scale {
  const { model } = given;
  const whites = inferWhites(samples, own);
  const kinds = new Set(whites);
  const white = model ? model.white : kinds.size === 1 ? whites[0] : 255;
  const bits = kinds.has(DEEP_WHITE) ? (given.bits ?? bitsInUse(samples, whites)) : undefined;
  if (model?.white === 255 && bits !== undefined && bits < 16 && !given.bits && !model.bits) {
    const cause = `The model was trained on 8-bit pictures, and these have 16 bits, of which ${bits} seem to be in use`;
    throw new UserError(`${cause}. Say how many are, as with --bits ${bits}.`, "ambiguous", "bits");
  }
  const deepBits = model ? (given.bits ?? model.bits ?? 16) : (bits ?? 16);
  const topOf = (kind: number): number => (kind === DEEP_WHITE ? 2 ** deepBits - 1 : kind);
  for (const kind of kinds) {
    if (kind === white) continue;
    const which = [...whites.keys()].filter((at) => whites[at] === kind);
    const count = counted(which.length, "image");
    if (kind === null || white === null) {
      warnings.push(
        `Measured values are mixed with ordinary pictures, and the scales may differ (${count}). Save all in one way.`,
      );
      continue;
    }
    const [from, to] = [topOf(kind), topOf(white)];
    const depth = deepBits < 16 && [kind, white].includes(DEEP_WHITE) ? ` (${deepBits} of 16 bits are in use)` : "";
    warnings.push(`Rescaled ${count} from 0–${from} to 0–${to}, so that all are on one scale${depth}.`);
    for (const at of which) {
      const values = storedSample(samples, at);
      for (let entry = 0; entry < values.length; entry++) values[entry] = (values[entry] * to) / from;
    }
  }
  return { white, bits };
}
