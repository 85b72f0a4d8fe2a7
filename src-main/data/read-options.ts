import { z } from "zod";
import { type Description, option, type OptionSpec, specsOf } from "../base/options.ts";
import { recordingOptions } from "./recording-options.ts";

const text = z.string().min(1);
const shape = z.tuple([z.int().positive(), z.int().positive()]);

/** An option that names one of a file's variables. */
function variable(description: Description): z.ZodOptional<z.ZodString> {
  return option(text, { placeholder: "VAR", kinds: ["array"], offers: [], ...description });
}

/** Every guess that a reader makes can be overruled by one of these. */
export const readOptions = z.strictObject({
  classes: option(z.array(text).min(1), {
    label: "Classes",
    placeholder: "A,NEW=B",
    about: "layout",
    help: "The classes or events to keep: left=T1 renames T1, one new name twice merges, and a last item of three dots keeps the others. All, by default.",
  }),
  skip: option(z.array(text), {
    label: "Files to skip",
    placeholder: "FILE,...",
    about: "layout",
    help: "Files or folders to leave out, by name, or by path where names repeat. None by default.",
  }),
  label: option(text, {
    label: "Label column",
    placeholder: "COLUMN",
    about: "layout",
    offers: [],
    help: "Where the class is: a column, `folder`, `file` or `name`. A column goes by name or is counted from 1, and FIRST..LAST are one-hot columns. `name:2` is the second part of a file's name. For recordings, also a trigger channel. Guessed by default.",
  }),
  threshold: option(z.number(), {
    label: "Split labels at",
    placeholder: "VALUE",
    about: "layout",
    help: "Splits a rating into `low` and, above this value, `high`. None by default.",
  }),
  layout: option(z.enum(["rows", "columns", "files"]), {
    label: "Samples are",
    kinds: ["table", "array"],
    about: "layout",
    implies: "table",
    help: "Whether a sample is a row, a column or a file. Guessed by default.",
  }),
  ignore: option(z.array(text), {
    label: "Columns to ignore",
    placeholder: "COLUMN,...",
    kinds: ["table"],
    about: "layout",
    implies: "table",
    help: "Columns to leave out of the features. By default, those that look like ids.",
  }),
  group: option(text, {
    label: "Group",
    placeholder: "COLUMN|file",
    offers: ["file", "subject", "none"],
    help: "What keeps samples together in a fold. A column, a variable, `subject`, `file`, a level of folders counted from 1, `name:1` or `COLUMN:1` for the first part of a name or an id, or `none`. Guessed by default.",
  }),
  shape: option(shape, {
    label: "Matrix shape",
    placeholder: "PxQ",
    kinds: ["table", "array"],
    implies: "table",
    help: "The matrix that each row of values fills, row by row. Near to square by default.",
  }),
  order: option(z.enum(["rows", "columns"]), {
    label: "Fill order",
    kinds: ["array"],
    help: "Whether flat samples fill the matrix by rows or by columns. MATLAB flattens by columns. By rows, unless a MAT file's pictures are only whole by columns.",
  }),
  header: option(z.enum(["yes", "no"]), {
    label: "Header row",
    kinds: ["table"],
    about: "format",
    implies: "table",
    help: "Whether the table's first row names its columns. Guessed by default.",
  }),
  separator: option(z.enum(["comma", "semicolon", "tab", "space", "pipe"]), {
    label: "Separator",
    kinds: ["table", "recording"],
    about: "format",
    help: "What stands between the cells of a text file. Guessed by default.",
  }),
  decimal: option(z.enum(["point", "comma"]), {
    label: "Decimal mark",
    kinds: ["table", "recording"],
    about: "format",
    help: "Whether a half is written 0.5 or 0,5. Guessed by default.",
  }),
  encoding: option(text, {
    label: "Text encoding",
    placeholder: "NAME",
    kinds: ["table", "recording"],
    about: "format",
    help: "A text file's encoding, such as windows-1251 or shift_jis. By default UTF-8, UTF-16 or else Windows-1252.",
  }),
  sheet: option(text, {
    label: "Sheet",
    placeholder: "NAME",
    kinds: ["table"],
    about: "format",
    help: "A workbook's sheet, by name or number, or `all`. That joins the sheets with the same columns. By default, the one with the most numbers, or all if each is a class.",
  }),
  x: variable({
    label: "Samples variable",
    kinds: ["array", "recording"],
    about: "layout",
    help: "The variable that holds the samples. Guessed by default.",
  }),
  y: variable({
    label: "Labels variable",
    kinds: ["array", "recording"],
    about: "layout",
    help: "The variable that holds the labels. Guessed by default.",
  }),
  xTest: variable({
    label: "Test samples variable",
    help: "The variable that holds the file's own test samples. Guessed, unless the samples or labels are named.",
  }),
  yTest: variable({
    label: "Test labels variable",
    help: "The variable that holds the test samples' labels. Guessed by default.",
  }),
  classNames: variable({
    label: "Class names variable",
    placeholder: "VAR|none",
    offers: ["none"],
    help: "The variable that names numbered classes. By default, one called like class_names.",
  }),
  sampleAxis: option(z.int().positive(), {
    label: "Sample axis",
    placeholder: "N",
    kinds: ["array", "recording"],
    about: "layout",
    help: "The axis that counts samples, from 1. By default, the one as long as the labels.",
  }),
  transpose: option(z.boolean(), {
    label: "Swap rows and columns",
    kinds: ["array"],
    about: "layout",
    help: "Transposes each sample, since covariance and spectrum features need channels as rows. Not by default.",
  }),
  size: option(shape, {
    label: "Image size",
    placeholder: "PxQ",
    kinds: ["image", "array"],
    help: "The height and width that images are resized to.",
  }),
  colour: option(z.enum(["grey", "planes"]), {
    label: "Colour",
    kinds: ["image", "array"],
    help: "Grey (the default), or the red, green and blue planes side by side.",
  }),
  masks: option(z.enum(["skip", "keep"]), {
    label: "Masks",
    kinds: ["image"],
    about: "layout",
    help: "Whether segmentation masks beside the pictures are samples too. Skipped by default.",
  }),
  pages: option(z.int().positive(), {
    label: "Pages",
    placeholder: "N",
    kinds: ["image"],
    help: "The pages in each TIFF, or 1 for the first alone. They stand side by side. All by default.",
  }),
  bits: option(z.int().min(9).max(16), {
    label: "Bits in use",
    placeholder: "N",
    kinds: ["image"],
    about: "layout",
    help: "How many bits of 16-bit pictures are in use. It matters in comparing them with 8-bit ones. By default, as few as hold the brightest pixel.",
  }),
  ...recordingOptions,
});

export type ReadOptions = z.infer<typeof readOptions>;

/** The options that are set, in the table's order. A switch that is off is not. */
export function givenOptions(options: ReadOptions): OptionSpec[] {
  const values = new Map(Object.entries(options));
  return specsOf(readOptions).filter(({ key }) => (values.get(key) ?? false) !== false);
}
