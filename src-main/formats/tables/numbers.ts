export type DecimalMark = "point" | "comma";

const MISSING = /^(|\?|\.|[-–—]+|n\/?a|n\.a\.|[+-]?nan|null|nil|none|missing|<na>|#n\/a|#nv|#[a-z/0]+[!?])$/i;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [ZERO, MINUS, POINT, COMMA] = ["0", "-", ".", ","].map((character) => character.charCodeAt(0));

/** Digits in threes (or in twos before the last three, as in India), then a fraction and an exponent. */
const WRITTEN = {
  point: /^[+-]?((\d+|[1-9]\d{0,2}([,'’\s]\d{2,3})*[,'’\s]\d{3})(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i,
  comma: /^[+-]?((\d+|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d*)?|,\d+)([ed][+-]?\d+)?$/i,
};
const PLAIN = /^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i;
const WORDS = new Map([
  ["true", 1],
  ["false", 0],
  ["inf", Infinity],
  ["+inf", Infinity],
  ["-inf", -Infinity],
  ["infinity", Infinity],
  ["-infinity", -Infinity],
]);

/** Whether a trimmed cell stands for a value that is not there: empty, NA, NaN, ?, #N/A and their like. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** The number in `text`, or NaN. Short plain numbers, the usual case, need no pattern. */
export function parseNumber(text: string, decimal: DecimalMark): number {
  const end = text.length;
  const mark = decimal === "point" ? POINT : COMMA;
  const negative = text.charCodeAt(0) === MINUS;
  let [mantissa, digits, markAt] = [0, 0, -1];
  let at = Number(negative);
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      mantissa = mantissa * 10 + (code - ZERO);
      digits++;
    } else if (code === mark && markAt < 0) markAt = at;
    else break;
  }
  // Up to 15 digits both operands are exact, so one division rounds correctly.
  if (at < end || digits === 0 || digits > 15) return parseWritten(text, decimal);
  const value = markAt < 0 ? mantissa : mantissa / POWERS_OF_TEN[end - markAt - 1];
  return negative ? -value : value;
}

/** Numbers as programs and spreadsheets show them: 1e-3, 1D-3, 1,234.5, −2, (2), 12%, $5, TRUE. */
function parseWritten(cell: string, decimal: DecimalMark): number {
  if (cell.length > 400) return NaN;
  if (/^[a-z]+$/i.test(cell)) return WORDS.get(cell.toLowerCase()) ?? NaN;
  if (decimal === "point" && PLAIN.test(cell)) return Number(cell);
  const text = cell
    .trim()
    .replace(/^\((.*)\)$/, "-$1")
    .replace(/\s?\p{Sc}\s?/u, "")
    .replace(/[−–]/g, "-")
    .replace(/^([\d.,]+)-$/, "-$1");
  const digits = text.replace(/\s?%$/, "");
  if (!WRITTEN[decimal].test(digits)) return WORDS.get(text.toLowerCase()) ?? NaN;
  const pointed = decimal === "point" ? digits : digits.replaceAll(".", "").replace(",", ".");
  const value = Number(pointed.replace(/[,'’\s]/g, "").replace(/d/i, "e"));
  return digits === text ? value : value / 100;
}
