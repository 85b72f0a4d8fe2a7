import { z } from "zod";
import { option } from "../options.ts";

const text = z.string().min(1);
const shape = z.tuple([z.int().positive(), z.int().positive()]);
const pair = z.tuple([z.number(), z.number()]);

/** Every guess that a reader makes can be overruled by one of these. */
export const readOptions = z.strictObject({
  classes: option(z.array(text).min(1), {
    label: "Classes",
    input: "list",
    placeholder: "A,B",
    help: "The classes or events to keep. All, by default.",
  }),
  label: option(text, {
    label: "Label column",
    input: "text",
    placeholder: "COLUMN",
    kinds: ["table", "image", "recording"],
    help: "The column that holds the class or the marker, by name or counted from 1. Guessed by default.",
  }),
  ignore: option(z.array(text), {
    label: "Columns to ignore",
    input: "list",
    placeholder: "COLUMN,...",
    kinds: ["table"],
    help: "Columns to leave out of the features. By default, those that look like ids.",
  }),
  group: option(text, {
    label: "Group",
    input: "text",
    placeholder: "COLUMN|file",
    help: "What keeps samples together in a fold: a column, a variable, `file`, `subject` or `none`.",
  }),
  shape: option(shape, {
    label: "Matrix shape",
    input: "shape",
    placeholder: "PxQ",
    kinds: ["table", "array"],
    help: "The matrix that each row of values fills, row by row. Near to square by default.",
  }),
  header: option(z.enum(["yes", "no"]), {
    label: "Header row",
    input: "choice",
    kinds: ["table"],
    help: "Whether the table's first row names its columns. Guessed by default.",
  }),
  separator: option(z.enum(["comma", "semicolon", "tab", "space", "pipe"]), {
    label: "Separator",
    input: "choice",
    kinds: ["table", "recording"],
    help: "What stands between the cells of a text file. Guessed by default.",
  }),
  decimal: option(z.enum(["point", "comma"]), {
    label: "Decimal mark",
    input: "choice",
    kinds: ["table", "recording"],
    help: "Whether a half is written 0.5 or 0,5. Guessed by default.",
  }),
  encoding: option(text, {
    label: "Text encoding",
    input: "text",
    placeholder: "NAME",
    kinds: ["table", "recording"],
    help: "A text file's encoding, such as windows-1251 or shift_jis. By default UTF-8, UTF-16 or else Windows-1252.",
  }),
  sheet: option(text, {
    label: "Sheet",
    input: "text",
    placeholder: "NAME",
    kinds: ["table"],
    help: "A workbook's sheet, by name or counted from 1. By default, the one with the most numbers.",
  }),
  x: option(text, {
    label: "Samples variable",
    input: "text",
    placeholder: "VAR",
    kinds: ["array"],
    help: "The variable that holds the samples. Guessed by default.",
  }),
  y: option(text, {
    label: "Labels variable",
    input: "text",
    placeholder: "VAR",
    kinds: ["array"],
    help: "The variable that holds the labels. Guessed by default.",
  }),
  sampleAxis: option(z.int().positive(), {
    label: "Sample axis",
    input: "integer",
    placeholder: "N",
    kinds: ["array"],
    help: "The axis that counts samples, from 1. By default, the one as long as the labels.",
  }),
  size: option(shape, {
    label: "Image size",
    input: "shape",
    placeholder: "PxQ",
    kinds: ["image", "array"],
    help: "The height and width that images are resized to.",
  }),
  colour: option(z.enum(["grey", "planes"]), {
    label: "Colour",
    input: "choice",
    kinds: ["image", "array"],
    help: "Grey (the default), or the red, green and blue planes side by side.",
  }),
  recipe: option(z.enum(["motor-imagery", "evoked", "flicker", "paper"]), {
    label: "Recipe",
    input: "choice",
    kinds: ["recording"],
    help: "Fills in the band, window and features for a kind of experiment. Options given beside it win.",
  }),
  channels: option(z.array(text).min(1), {
    label: "Channels",
    input: "list",
    placeholder: "A,B",
    kinds: ["recording"],
    help: "The channels to keep. By default, all that are EEG.",
  }),
  window: option(pair, {
    label: "Window",
    input: "range",
    placeholder: "FROM,TO",
    unit: "s",
    kinds: ["recording"],
    help: "The part of the recording that makes a trial, in seconds from the event.",
  }),
  band: option(pair, {
    label: "Band",
    input: "range",
    placeholder: "LOW,HIGH",
    unit: "Hz",
    kinds: ["recording"],
    help: "A zero-phase band-pass filter, in Hz. None by default.",
  }),
  notch: option(z.number().positive(), {
    label: "Notch",
    input: "number",
    placeholder: "HZ",
    unit: "Hz",
    kinds: ["recording"],
    help: "The mains frequency to remove. None by default.",
  }),
  reference: option(z.enum(["none", "average"]), {
    label: "Reference",
    input: "choice",
    kinds: ["recording"],
    help: "Whether to subtract the mean of the chosen channels. Not by default.",
  }),
  rate: option(z.number().positive(), {
    label: "Resample to",
    input: "number",
    placeholder: "HZ",
    unit: "Hz",
    kinds: ["recording"],
    help: "The sampling rate of the trials. The recording's own by default.",
  }),
  baseline: option(pair, {
    label: "Baseline",
    input: "range",
    placeholder: "FROM,TO",
    unit: "s",
    kinds: ["recording"],
    help: "The span, in seconds from the event, whose mean is subtracted from each channel. None by default.",
  }),
  reject: option(z.number().positive(), {
    label: "Reject above",
    input: "number",
    placeholder: "MICROVOLTS",
    unit: "µV",
    kinds: ["recording"],
    help: "Drops trials in which a channel spans more than this, peak to peak. None by default.",
  }),
  pad: option(z.boolean(), {
    label: "Pad short trials",
    input: "switch",
    kinds: ["recording"],
    help: "Pads trials that run off the recording with zeros. By default they are dropped.",
  }),
});

export type ReadOptions = z.infer<typeof readOptions>;
