/** EEGLAB's .set: a MAT file that holds the fields of the EEG struct, with its samples inside or in a .fdt. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { countOf } from "../../../native-workers/base/samples.ts";
import { counted } from "../../base/words.ts";
import { type Coordinates, onUnitSphere } from "../../signal/montage.ts";
import { readMat } from "../arrays/mat.ts";
import { numberOf, textOf, type Value, type Variables } from "../arrays/values.ts";
import { damaged, viewOf } from "../bytes/disk.ts";
import { extensionOf, nameOf } from "../bytes/files.ts";
import { decode, ENCODINGS, layoutOf } from "./binary.ts";
import { checkChannelCount, checkRate, describeChannel, MICROVOLTS, typeNamed } from "./channels.ts";
import { requireSamples } from "./companions.ts";
import { asEpochs, splitAt } from "./stretches.ts";
import type { Decoded, Opening } from "./types.ts";

/** Old files hold one struct; since 2021 its fields are the file's variables. */
function findDataset(variables: Variables, file: string): Variables {
  const structs = [...variables.values()].flatMap((value) => itemsOf(value).slice(0, 2));
  const found = [variables, ...structs].filter((fields) => fields.has("srate") && fields.has("data"));
  if (found.length === 1) return found[0];
  const holds = found.length === 0 ? "no EEGLAB dataset" : "several EEGLAB datasets";
  throw new UserError(`${file} holds ${holds}. Save one dataset to a file with pop_saveset.`);
}

function itemsOf(value: Value | undefined): Variables[] {
  return value?.kind === "struct" ? value.items : [];
}

function labelOf(value: Value | undefined): string {
  return textOf(value) ?? String(numberOf(value) ?? "");
}

/** The fields that the experimenter added to an event. */
function factsOf(event: Variables | undefined): Map<string, string> {
  const added = [...(event ?? [])].filter(([field]) => !/^(type|latency|duration|urevent|epoch)$/.test(field));
  return new Map(added.map(([field, value]) => [field, labelOf(value)]));
}

/** `theta` is in degrees from the nose to the right, and `radius` in half turns from the vertex. */
function locationOf(fields: Variables | undefined): Coordinates {
  const [theta, radius] = ["theta", "radius"].map((field) => numberOf(fields?.get(field)) ?? NaN);
  return onUnitSphere(Math.PI * radius, (Math.PI * (90 - theta)) / 180);
}

/** A reader of channels × `count`, stored with the channel varying fastest. */
function openSamples(source: Opening, data: Value | undefined, channels: number, count: number): Decoded["read"] {
  if (data?.kind === "numeric" && countOf(data.shape) === channels * count && !data.imaginary) {
    const values = data.data;
    return (channel) => new Float64Array(count).map((_, at) => values[at * channels + channel]);
  }
  const named = textOf(data);
  if (!named) throw damaged(source.name, "its samples do not fit its numbers of channels, points and trials");
  const file = requireSamples(source, named, ["fdt", "dat"]);
  const view = viewOf(file.read());
  if (view.byteLength !== 4 * channels * count) {
    throw damaged(
      nameOf(file),
      `it has ${counted(view.byteLength, "byte")}, and ${source.name} calls for ${counted(4 * channels * count, "byte")}`,
    );
  }
  // The .dat of early versions holds one channel after another.
  const [run, runs] = extensionOf(file) === "dat" ? [count, 1] : [1, count];
  const turns = { encoding: ENCODINGS.float32, little: true, channels, run, runs };
  return (channel) => decode(view, layoutOf(channel, turns));
}

/** One event an epoch: the one that it is locked to, which lies nearest to its time zero. */
function lockingEvents(fields: Variables[], trials: number, points: number, first: number): (Variables | undefined)[] {
  const nearest = new Map<number, { event: Variables; distance: number }>();
  for (const event of fields) {
    const sample = (numberOf(event.get("latency")) ?? NaN) - 1;
    const epoch = (numberOf(event.get("epoch")) ?? Math.floor(sample / points) + 1) - 1;
    const distance = Math.abs(sample - (epoch * points - first));
    if (distance < (nearest.get(epoch)?.distance ?? Infinity)) nearest.set(epoch, { event, distance });
  }
  return Array.from({ length: trials }, (_, epoch) => nearest.get(epoch)?.event);
}

export async function readEeglab(source: Opening): Promise<Decoded> {
  const { name } = source;
  const dataset = findDataset((await readMat(source.file)).variables, name);
  const [rate, count, points] = ["srate", "nbchan", "pnts"].map((field) => numberOf(dataset.get(field)) ?? NaN);
  const trials = numberOf(dataset.get("trials")) ?? 1;
  checkRate(rate, name);
  checkChannelCount(count, name);
  if (![points, trials].every((size) => Number.isInteger(size) && size > 0)) throw damaged(name, "it holds no samples");

  const read = openSamples(source, dataset.get("data"), count, points * trials);
  const locations = itemsOf(dataset.get("chanlocs"));
  const channels = Array.from({ length: count }, (_, index) => {
    const label = labelOf(locations.at(index)?.get("labels")) || `EEG ${String(index).padStart(3, "0")}`;
    const type = typeNamed(labelOf(locations.at(index)?.get("type")));
    return { ...describeChannel(label, MICROVOLTS, rate, type), location: locationOf(locations.at(index)) };
  });
  const fields = itemsOf(dataset.get("event"));
  const first = Math.round((numberOf(dataset.get("xmin")) || 0) * rate);
  if (trials > 1 || itemsOf(dataset.get("epoch")).length === 1) {
    source.guesses.push("Each EEGLAB epoch is named after the event at its time zero.");
    const locking = lockingEvents(fields, trials, points, first);
    const named = locking.map((event) => ({ name: labelOf(event?.get("type")) || "unknown", facts: factsOf(event) }));
    return { format: "EEGLAB epochs", channels, read, ...asEpochs(named, points, first, rate) };
  }
  const events = fields.map((event) => ({
    // Where all types are numbers, EEGLAB may code a boundary as −99.
    name: labelOf(event.get("type")).replace(/^-99$/, "boundary"),
    time: ((numberOf(event.get("latency")) ?? NaN) - 1) / rate,
    duration: (numberOf(event.get("duration")) ?? 0) / rate,
    facts: factsOf(event),
  }));
  // A boundary lies between two samples, where data were cut out or joined.
  const cuts = events.filter((event) => event.name === "boundary").map(({ time }) => Math.round(time * rate + 0.25));
  return { format: "EEGLAB", channels, stretches: splitAt(cuts, points, rate), events, read };
}
