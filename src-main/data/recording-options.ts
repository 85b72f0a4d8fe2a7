import { z } from "zod";
import { option } from "../base/options.ts";

const text = z.string().min(1);
const pair = z.tuple([z.number(), z.number()]);

/** An option that only a recording has a use for, so that a text file is taken for one once it is given. */
const cutting: typeof option = (schema, description) =>
  option(schema, { kinds: ["recording"], implies: "recording", ...description });

/** The reading options that cut recordings into trials. */
export const recordingOptions = {
  recipe: cutting(z.enum(["rhythms", "erp", "motor-imagery", "evoked", "flicker", "paper"]), {
    label: "Recipe",
    help: "Fills in the band, window and features for a kind of experiment. Options given beside it win.",
  }),
  channels: cutting(z.array(text).min(1), {
    label: "Channels",
    placeholder: "A,B",
    help: "The channels to keep. By default, all that are EEG.",
  }),
  window: cutting(pair, {
    label: "Window",
    placeholder: "FROM,TO",
    unit: "s",
    help: "The part of the recording that makes a trial, in seconds from the event.",
  }),
  band: cutting(pair, {
    label: "Band",
    placeholder: "LOW,HIGH",
    unit: "Hz",
    help: "A zero-phase band-pass filter, in Hz. None by default.",
  }),
  notch: cutting(z.number().positive(), {
    label: "Notch",
    placeholder: "HZ",
    unit: "Hz",
    help: "The mains frequency to remove. None by default.",
  }),
  reference: cutting(z.enum(["none", "average"]), {
    label: "Reference",
    help: "Whether to subtract the mean of the chosen channels. Not by default.",
  }),
  rate: cutting(z.number().positive(), {
    label: "Resample to",
    placeholder: "HZ",
    unit: "Hz",
    help: "The sampling rate of the trials. The recording's own by default.",
  }),
  baseline: cutting(pair, {
    label: "Baseline",
    placeholder: "FROM,TO",
    unit: "s",
    help: "The span, in seconds from the event, whose mean is subtracted from each channel. None by default.",
  }),
  reject: cutting(z.number().positive(), {
    label: "Reject above",
    placeholder: "MICROVOLTS",
    unit: "µV",
    help: "Drops trials in which a channel spans more than this, peak to peak. None by default.",
  }),
  asRecording: cutting(z.boolean(), {
    label: "Read as a recording",
    help: "Takes an array or a table for a recording. A window, a filter or a recipe does so too.",
  }),
  events: cutting(text, {
    label: "Events from",
    placeholder: "NAME",
    about: "layout",
    help: "The file or variable that holds the events. Guessed by default. It may also be what follows each recording's name (`_markers.csv`), or `own` for those in the recording.",
  }),
  around: cutting(z.array(text).min(1), {
    label: "Cut around",
    placeholder: "EVENT,...",
    help: "The events that make trials, where each recording has one class. By default the window slides.",
  }),
  stream: option(text, {
    label: "Stream",
    placeholder: "NAME",
    kinds: ["recording"],
    about: "layout",
    help: "The XDF stream that holds the samples. By default, the EEG. Give its name, or count from 1.",
  }),
  sourceRate: cutting(z.number().positive(), {
    label: "Recorded at",
    placeholder: "HZ",
    unit: "Hz",
    kinds: ["recording", "array"],
    about: "layout",
    help: "The sampling rate of a text recording or an array, where the file does not tell it.",
  }),
  step: cutting(z.number().positive(), {
    label: "Sliding step",
    placeholder: "SECONDS",
    unit: "s",
    about: "layout",
    help: "How far the window slides each time. By default, its own length. It slides along labels that last, and along recordings that have one class or are to be classified.",
  }),
  pad: option(z.boolean(), {
    label: "Pad short trials",
    kinds: ["recording"],
    about: "layout",
    help: "Pads trials that run off the recording with zeros. By default they are dropped.",
  }),
};
