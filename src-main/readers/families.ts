import { UserError } from "../../native-workers/base/errors.ts";
import { listed } from "../base/words.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { SourceKind } from "../data/types.ts";
import { ARRAY_FORMATS } from "../formats/arrays/formats.ts";
import { extensionOf, type InputFile, nameOf } from "../formats/bytes/files.ts";
import { foreignAdvice } from "../formats/foreign.ts";
import { isAmplifierFile, RECORDING_FORMATS } from "../formats/recordings/formats.ts";
import { isTableFile, TABLE_FORMATS } from "../formats/tables/open.ts";
import { arraySource } from "./arrays/source.ts";
import { imageSource } from "./images/source.ts";
import { areRecordings } from "./recordings/arrays/open.ts";
import { recordingSource } from "./recordings/source.ts";
import { areMatrixFiles } from "./tables/matrix-files.ts";
import { tableSource } from "./tables/source.ts";
import type { Source } from "./types.ts";
import { NOUNS } from "./unused-options.ts";

/** In the order in which they are asked: a table may accompany any of the others, and an EEGLAB set is a MAT file. */
const SOURCES: Source[] = [recordingSource, imageSource, arraySource, tableSource];

/** Fewer pictures than this beside tables or arrays are their plots, not a dataset. */
const FEWEST_IMAGES = 4;

const namesOf = (formats: { name: string }[]): string => formats.map(({ name }) => name).join(", ");
const SUPPORTED =
  `HL-SMM Studio reads tables (${namesOf(TABLE_FORMATS)}), arrays (${namesOf(ARRAY_FORMATS)}), ` +
  `images (PNG, JPEG, TIFF, BMP, PGM, DICOM) and recordings (${namesOf(RECORDING_FORMATS)}).`;

/** The family that reads these files. `trained` is the kind of data behind the model that will classify them. */
export async function chooseSource(files: InputFile[], options: ReadOptions, trained?: SourceKind): Promise<Source> {
  const claims = (source: Source, some: InputFile[]): boolean => {
    // For a model, text is what its training data were: new recordings have no markers to tell them by.
    const isText = some.every((file) => isTableFile(file) && !isAmplifierFile(file));
    if (source !== recordingSource || !trained || !isText) return source.claims(some, options);
    return trained === "recording";
  };
  const named = files.filter(({ parts }) => parts.length === 1);
  const stranger = named.find((file) => foreignAdvice(file) && !SOURCES.some((source) => claims(source, [file])));
  const willing = SOURCES.filter((source) => claims(source, files));
  if (willing.length === 0 || (stranger && extensionOf(stranger) === "hlsmm"))
    throw unsupported(stranger ? [stranger] : files);
  const pictures = willing[0] === imageSource ? files.filter((file) => claims(imageSource, [file])) : [];
  const arePlots =
    pictures.length > 0 && pictures.length < FEWEST_IMAGES && pictures.every(({ parts }) => parts.length > 1);
  const source = arePlots && willing.length > 1 && trained !== "image" ? willing[1] : willing[0];
  if (source === arraySource && (await areRecordings(files, options, trained))) return recordingSource;

  const familyOf = (file: InputFile): Source | undefined => SOURCES.find((family) => claims(family, [file]));
  const other =
    named.length > 1 ? named.find((file) => ![source, tableSource, undefined].includes(familyOf(file))) : undefined;
  if (other) {
    const own = files.find((file) => familyOf(file) === source) ?? files[0];
    const kinds = `${nameOf(own)} is ${NOUNS[source.kind]} and ${nameOf(other)} is ${NOUNS[familyOf(other)?.kind ?? "table"]}`;
    throw new UserError(`${kinds}, so they cannot form one dataset. Import them one kind at a time.`);
  }
  return source === tableSource && !trained && (await areMatrixFiles(files, options)) ? arraySource : source;
}

function unsupported(files: InputFile[]): UserError {
  const advised = files.find(foreignAdvice);
  if (advised) return new UserError(`${nameOf(advised)} ${foreignAdvice(advised)}`);
  return new UserError(`${listed(files.map(nameOf), 3)}: not a supported format. ${SUPPORTED}`);
}
