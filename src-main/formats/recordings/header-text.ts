import { decodeHeaderText } from "../bytes/text.ts";

/** A field of fixed width, without its padding. */
export function fixedText(bytes: Uint8Array, start: number, width: number): string {
  const field = bytes.subarray(start, start + width);
  const end = field.indexOf(0);
  return decodeHeaderText(end < 0 ? field : field.subarray(0, end)).trim();
}

/** NaN for text that is empty or no number. Some writers use their locale's decimal comma. */
export function headerNumber(text: string | undefined): number {
  return text?.trim() ? Number(text.replace(",", ".")) : NaN;
}
