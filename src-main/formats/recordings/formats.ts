import { extensionOf, type InputFile, startsWith } from "../bytes/files.ts";
import { readBrainVision } from "./brainvision.ts";
import { readCnt } from "./cnt.ts";
import { readEdf } from "./edf.ts";
import { readEeglab } from "./eeglab.ts";
import { isOtherFif, readFif } from "./fif.ts";
import { readGdf } from "./gdf.ts";
import type { FormatReader, RecordingFormat } from "./types.ts";

/** These three are often misnamed as each other, so their content decides. */
const readEdfFamily: FormatReader = (source) => (startsWith(source.file, "GDF") ? readGdf(source) : readEdf(source));

/** The formats that hold nothing but recordings. Any other file is read as text. */
export const RECORDING_FORMATS: RecordingFormat[] = [
  { name: "EDF", extensions: ["edf", "rec"], read: readEdfFamily },
  { name: "BDF", extensions: ["bdf"], read: readEdfFamily },
  { name: "GDF", extensions: ["gdf"], read: readEdfFamily },
  { name: "BrainVision", extensions: ["vhdr"], companions: ["eeg", "vmrk"], read: readBrainVision },
  { name: "EEGLAB", extensions: ["set"], companions: ["fdt"], read: readEeglab },
  { name: "FIF", extensions: ["fif"], skips: isOtherFif, read: readFif },
  { name: "XDF", extensions: ["xdf", "xdfz"], read: async (source) => (await import("./xdf.ts")).readXdf(source) },
  { name: "Neuroscan CNT", extensions: ["cnt"], read: readCnt },
];

export function recordingFormatOf(file: InputFile): RecordingFormat | undefined {
  return RECORDING_FORMATS.find(({ extensions }) => extensions.includes(extensionOf(file)));
}

export function isAmplifierFile(file: InputFile): boolean {
  return recordingFormatOf(file) !== undefined;
}

/** For a recording's samples or markers, the extension of the header that they belong to. */
export function headerExtensionOf(file: InputFile): string | undefined {
  return RECORDING_FORMATS.find(({ companions }) => companions?.includes(extensionOf(file)))?.extensions[0];
}
