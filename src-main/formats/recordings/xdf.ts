/** XDF, as LabRecorder writes it: one stream of samples, and the streams of markers that were recorded with it. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { figure, listed, namesIn, quoted, quotedList } from "../../base/words.ts";
import { damaged, viewOf } from "../bytes/disk.ts";
import { extensionOf, memoryFile } from "../bytes/files.ts";
import { checkEventCount, checkRate, describeChannel, typeNamed } from "./channels.ts";
import { type Clock, fitClock } from "./clock.ts";
import { headerNumber } from "./header-text.ts";
import type { Channel, Decoded, Opening, RecordedEvent } from "./types.ts";
import { synchronise } from "./xdf-clock.ts";
import { readStreams, type Stream, textAt, textsOf } from "./xdf-streams.ts";

const MARKER_TYPE = /marker|event|trigger|stim/i;
const BRAIN_TYPE = /^(i?eeg|exg|ecog|meg)$/i;
/** MNE-LSL gives a unit as its power of ten. */
const POWERS = new Map(Object.entries({ 0: "V", "-3": "mV", "-6": "uV" }));

function isMarkers({ type, encoding }: Stream): boolean {
  return !encoding || MARKER_TYPE.test(type);
}

function isNamed({ name }: Stream, wanted: string | undefined): boolean {
  return name.toLowerCase() === wanted?.toLowerCase();
}

function chooseSignal(streams: Stream[], wanted: string | undefined, file: string): Stream {
  const signals = streams.filter((stream) => !isMarkers(stream) && stream.stamps.length > 1);
  if (signals.length === 0)
    throw new UserError(`${file} holds no stream of samples. Select the EEG stream when recording.`);
  const preferences = wanted
    ? [(stream: Stream) => isNamed(stream, wanted), (_: Stream, at: number) => at + 1 === Number(wanted)]
    : [({ type }: Stream) => BRAIN_TYPE.test(type), ({ rate }: Stream) => rate > 0, () => true];
  const fitting = preferences.map((fits) => signals.filter(fits)).find(({ length }) => length > 0) ?? [];
  if (fitting.length === 1) return fitting[0];
  const cause =
    fitting.length === 0 ? `has no stream ${quoted(wanted ?? "")}` : "has several streams that may be the EEG";
  const choices = listed(signals.map(({ name, type }, at) => `${at + 1} ${quoted(name)} (${type})`));
  throw new UserError(
    `${file} ${cause}. Choose with --stream, by name or number, among ${choices}.`,
    "ambiguous",
    "stream",
  );
}

function channelsOf({ channels, described }: Stream, rate: number): Channel[] {
  return Array.from({ length: channels }, (_, index) => {
    const element = described.at(index);
    const type = typeNamed(textAt(element, "type"));
    // Many programs call every channel EEG, so there the name decides.
    const channel = describeChannel(
      textAt(element, "label") || textAt(element, "name"),
      POWERS.get(textAt(element, "unit")) ?? textAt(element, "unit"),
      rate,
      type === "EEG" ? undefined : type,
    );
    return { ...channel, location: ["x", "y", "z"].map((axis) => headerNumber(textAt(element, "location", axis))) };
  });
}

/** The first value of a sample names its event. In a stream with a steady rate, only a change is one. */
function eventsOf(bytes: Uint8Array, stream: Stream, clock: Clock, file: string): RecordedEvent[] {
  const stamps = synchronise(stream);
  const titleOf = (channel: number): string => textAt(stream.described.at(channel), "label") || `${channel + 1}`;
  const columns = Array.from({ length: stream.channels }, (_, channel) => titleOf(channel));
  const events: RecordedEvent[] = [];
  let previous = "";
  stream.places.forEach((place, sample) => {
    const values = textsOf(bytes, stream, place);
    const isIdle = stream.encoding !== undefined && stream.rate > 0 && [previous, "0"].includes(values[0]);
    previous = values[0];
    if (isIdle) return;
    const facts = values.length > 1 ? new Map(values.map((value, at) => [columns[at], value])) : undefined;
    checkEventCount(events.push({ time: clock.timeOf(stamps[sample]), name: values[0], facts }), file);
  });
  return events;
}

export function readXdf({ file, name, options, guesses, warnings }: Opening): Decoded {
  const bytes = (extensionOf(file) === "xdfz" ? memoryFile(`${name}.gz`, file.read()) : file).read();
  const streams = readStreams(bytes, name, warnings);
  const signal = chooseSignal(streams, options.stream, name);
  const clock = fitClock(synchronise(signal), signal.rate);
  const { rate, stretches } = clock;
  if (!Number.isFinite(rate)) throw damaged(name, `time does not run forward in its stream ${quoted(signal.name)}`);
  checkRate(rate, name);
  if (signal.rate > 0 && rate !== signal.rate) {
    warnings.push(
      `${name} states a rate of ${figure(signal.rate)} Hz, but its timestamps give ${figure(rate)} Hz, which is used.`,
    );
  }

  const chosen = streams.filter((stream) => stream !== signal && isNamed(stream, options.label));
  const markers = chosen.length > 0 ? chosen : streams.filter(isMarkers);
  const others = streams.filter((stream) => stream !== signal && !markers.includes(stream));
  guesses.push(`The samples are the stream ${quoted(signal.name)}.`);
  if (markers.length > 0)
    guesses.push(`The events are those of ${quotedList(namesIn(markers))}, put on one clock with the samples.`);
  if (others.length > 0) guesses.push(`These streams are not used: ${quotedList(namesIn(others))}.`);
  const view = viewOf(bytes);
  return {
    format: "XDF",
    channels: channelsOf(signal, rate),
    stretches,
    events: markers.flatMap((stream) => eventsOf(bytes, stream, clock, name)),
    label: chosen.at(0)?.name,
    timeOf: clock.timeOf,
    read(channel) {
      const { encoding, places } = signal;
      return Float64Array.from(places, (place) => encoding?.get(view, place + channel * encoding.bytes, true) ?? NaN);
    },
  };
}
