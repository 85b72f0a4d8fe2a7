// Delimited text, split as RFC 4180 does. The text is 16-bit code units, with a line feed and a zero after its end.
import { codeAt, readNumber } from "./support/decimals";
import { bytesOf, put } from "./support/simd";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;

/** `end` if there is none. */
function closingQuote(opening: usize, end: usize): usize {
  let at = opening + 2;
  while (at < end && (codeAt(at) !== QUOTE || codeAt(at + 2) === QUOTE)) at += codeAt(at) === QUOTE ? 4 : 2;
  return at;
}

function lineBreaks(from: usize, to: usize): i32 {
  let count = 0;
  for (let at = from; at < to; at += 2)
    count += i32(codeAt(at) === RETURN || (codeAt(at) === LINE_FEED && codeAt(at - 2) !== RETURN));
  return count;
}

/**
 * Splits rows off the text until it ends, or until they or their cells number `most`. A row is cut off after more cells
 * than that. Each cell gets its start and end in `bounds` (i32), and its plain number or NaN in `numbers` (f64). Each
 * row gets in `rows` (i32) the count of cells so far, where the next starts, and its lines: 0 if a quote is left open.
 * Returns the number of rows.
 */
// prettier-ignore
export function splitRows(
  text: usize, length: i32, separator: i32, mark: i32, most: i32, bounds: usize, numbers: usize, rows: usize,
): i32 {
  const end = text + bytesOf<u16>(length), alternative = separator === SPACE ? TAB : separator;
  let at = text, count = 0, row = 0;
  for (; at < end && max(row, count) < most; row++) {
    const limit = count + most;
    let lines = 1, code: i32;
    do {
      while ((code = codeAt(at)) === SPACE || (code === TAB && separator !== TAB)) at += 2;
      const start = at, afterNumber = (at = inline.always(readNumber(at, mark, numbers + bytesOf<f64>(count))));
      if (code === QUOTE) {
        at = closingQuote(start, end);
        lines = at < end ? lines + lineBreaks(start, at) : 0;
      }
      while ((code = codeAt(at)) !== separator && code !== alternative && code !== LINE_FEED && code !== RETURN) at += 2;
      if (at > afterNumber) put<f64>(numbers, count, NaN);
      put<usize>(bounds, 2 * count, (start - text) >> 1);
      put<usize>(bounds, 2 * count + 1, (at - text) >> 1);
      if (at > start || separator !== SPACE) count++;
      at += 2;
    } while (code !== LINE_FEED && code !== RETURN && count <= limit);
    if (code === RETURN && codeAt(at) === LINE_FEED) at += 2;
    put<i32>(rows, 3 * row, count);
    put<usize>(rows, 3 * row + 1, (at - text) >> 1);
    put<i32>(rows, 3 * row + 2, lines);
  }
  return row;
}
