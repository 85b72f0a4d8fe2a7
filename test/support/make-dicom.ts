/** DICOM files, written from parts 5 and 10 of the standard. */
import { pack, type Pixels } from "./make-images.ts";

const SYNTAXES = {
  implicit: "1.2.840.10008.1.2",
  explicit: "1.2.840.10008.1.2.1",
  big: "1.2.840.10008.1.2.2",
  jpeg2000: "1.2.840.10008.1.2.4.90",
};

export interface DicomOptions {
  syntax?: keyof typeof SYNTAXES;
  patient?: string;
  photometric?: string;
  bitsStored?: number;
  signed?: boolean;
  planar?: boolean;
  /** The frames stand below each other in `pixels`. */
  frames?: number;
  /** Slope and intercept. */
  rescale?: [number, number];
}

function element(syntax: string, tag: number, type: string, value: string | number | Uint8Array) {
  const little = syntax !== "big";
  const raw = typeof value === "number" ? pack([value], type === "UL" ? 32 : 16, little) : Buffer.from(value);
  const body = Buffer.concat([raw, Buffer.alloc(raw.length % 2, /[CDI]S|LO/.test(type) ? " " : 0)]);
  const [short, long] = [16, 32].map((bits) => pack([body.length], bits, little));
  const typed = type[0] === "O" ? [Buffer.from(`${type}\0\0`), long] : [Buffer.from(type), short];
  return Buffer.concat([
    pack([tag >>> 16, tag & 0xffff], 16, little),
    ...(syntax === "implicit" ? [long] : typed),
    body,
  ]);
}

export function makeDicom({ width, height, channels, bits, values }: Pixels, options: DicomOptions = {}) {
  const { syntax = "explicit", bitsStored = bits, frames = 1, planar, rescale } = options;
  const pixels = values.length / channels;
  const ordered = planar ? values.map((_, at) => values[(at % pixels) * channels + Math.floor(at / pixels)]) : values;
  const words = ordered.map((value) => (value < 0 ? value + 2 ** bits : value));
  const elements: [number, string, string | number | Uint8Array | undefined][] = [
    [0x00100020, "LO", options.patient],
    [0x00280002, "US", channels],
    [0x00280004, "CS", options.photometric ?? (channels === 3 ? "RGB" : "MONOCHROME2")],
    [0x00280006, "US", Number(planar ?? false)],
    [0x00280008, "IS", String(frames)],
    [0x00280010, "US", height / frames],
    [0x00280011, "US", width],
    [0x00280100, "US", bits],
    [0x00280101, "US", bitsStored],
    [0x00280102, "US", bitsStored - 1],
    [0x00280103, "US", Number(options.signed ?? false)],
    [0x00281052, "DS", rescale?.[1].toString()],
    [0x00281053, "DS", rescale?.[0].toString()],
    [0x7fe00010, bits > 8 ? "OW" : "OB", pack(words, bits, syntax !== "big")],
  ];
  const meta = element("explicit", 0x00020010, "UI", SYNTAXES[syntax]);
  return Buffer.concat([
    Buffer.alloc(128),
    Buffer.from("DICM"),
    element("explicit", 0x00020000, "UL", meta.length),
    meta,
    ...elements.flatMap(([tag, type, value]) => (value === undefined ? [] : element(syntax, tag, type, value))),
  ]);
}
