import { isAscii, isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { UserError } from "../../../native-workers/base/errors.ts";
import { quoted } from "../../base/words.ts";
import { viewOf } from "./disk.ts";

/** What is assumed of text that is not Unicode. It is a superset of Latin-1's printable characters. */
export const LEGACY_ENCODING = "windows-1252";

/** UTF-32's marks come first, since one of them starts like UTF-16's. */
const BYTE_ORDER_MARKS: [string, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** A whole text file, without its byte-order mark. Line endings stay as they are: see `linesOf`. */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): string {
  return [...decodeChunks([bytes], name, detectEncoding([bytes], encoding))].join("");
}

/** A text field inside a binary file: UTF-8 if it is valid, else Windows-1252. */
export function decodeHeaderText(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("utf8");
  // Without `stream`, some versions of Node take a short cut that decodes Latin-1 instead.
  return new TextDecoder(LEGACY_ENCODING).decode(bytes, { stream: true });
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** The encoding that the first bytes show, by a mark or by the zeros in UTF-16's digits and Latin letters. */
export function markedEncoding(head: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => head[at] === byte));
  if (marked) return marked[0];
  const length = Math.min(head.length, 4096);
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (zeros[1] > length / 4 && zeros[0] < length / 20) return "utf-16le";
  return zeros[0] > length / 4 && zeros[1] < length / 20 ? "utf-16be" : undefined;
}

/** What the text marks itself as; else `chosen`; else UTF-8 if all but a stray byte or so is valid; else Windows-1252. */
export function detectEncoding(chunks: Iterable<Uint8Array>, chosen?: string): string {
  const decoder = new TextDecoder("utf-8");
  let [valid, invalid, first] = [0, 0, true];
  for (const chunk of chunks) {
    const known = first ? (markedEncoding(chunk) ?? chosen) : undefined;
    if (known) return known;
    first = false;
    if (isAscii(chunk)) continue;
    for (const [character] of decoder.decode(chunk, { stream: true }).matchAll(/\P{ASCII}/gu)) {
      if (character === "\ufffd") invalid++;
      else valid++;
    }
  }
  // Text in a code page is valid UTF-8 only here and there, by chance.
  return valid >= 3 * (invalid + decoder.decode().length) ? "utf-8" : LEGACY_ENCODING;
}

/** The notice for a file that `detectEncoding` gave the legacy encoding. */
export function legacyNotice(name: string): string {
  return `${name} is not Unicode, and is read as Windows-1252. If its letters look wrong, give --encoding.`;
}

export function* decodeChunks(chunks: Iterable<Uint8Array>, name: string, encoding: string): Generator<string> {
  const decode = encoding.startsWith("utf-32") ? utf32Decoder(encoding === "utf-32le") : decoderOf(name, encoding);
  let first = true;
  for (const chunk of chunks) {
    const text = decode(chunk);
    yield first ? text.replace(/^\ufeff+/, "") : text;
    first &&= text === "";
  }
}

function decoderOf(name: string, encoding: string): (chunk: Uint8Array) => string {
  try {
    const decoder = new TextDecoder(encoding);
    // Several times as quick as TextDecoder is on a stream.
    const utf8 = new StringDecoder("utf8");
    if (decoder.encoding === "utf-8") return (chunk) => utf8.write(chunk);
    return (chunk) => decoder.decode(chunk, { stream: true });
  } catch {
    const message = `${name}: ${quoted(encoding)} is no known encoding. Try utf-8, windows-1250, macintosh or shift_jis.`;
    throw new UserError(message, "bad-input", "encoding");
  }
}

export function characterOf(codePoint: number): string {
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : "\ufffd";
}

function utf32Decoder(littleEndian: boolean): (chunk: Uint8Array) => string {
  let rest: Uint8Array = new Uint8Array(0);
  return (chunk) => {
    const bytes = Buffer.concat([rest, chunk]);
    const view = viewOf(bytes);
    const length = Math.floor(bytes.length / 4);
    rest = bytes.subarray(4 * length);
    return Array.from({ length }, (_, at) => characterOf(view.getUint32(4 * at, littleEndian))).join("");
  };
}
