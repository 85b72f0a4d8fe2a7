import { singleLine } from "../text.ts";

const math = (symbol: string): string => `\\ensuremath{${symbol}}`;

function commands(letters: string, names: string, form: (command: string) => string): [string, string][] {
  return names.split(" ").map((name, at) => [[...letters][at], form(`\\${name}`)]);
}

/** What plain pdfLaTeX, with no package and its default fonts, needs in place of a character. */
const REPLACEMENTS = new Map<string, string>([
  ...[..."#$%&_{}"].map((letter): [string, string] => [letter, `\\${letter}`]),
  ...commands("\\<>|{}", "backslash mathord< mathord> vert { }", math),
  ...commands(
    "~^–—…ßæÆœŒøØłŁı",
    "textasciitilde textasciicircum textendash textemdash dots ss ae AE oe OE o O l L i",
    (command) => `${command}{}`,
  ),
  ...commands(
    "αβγδεζηθικλμµνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu mu nu xi pi rho varsigma sigma tau upsilon " +
      "varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
    math,
  ),
  ...commands("×±≤≥≠≈·→←∞‖", "times pm leq geq neq approx cdot rightarrow leftarrow infty Vert", math),
  ...[..."ΑΒΕΖΗΙΚΜΝΟΡΤΧο"].map((letter, at): [string, string] => [letter, "ABEZHIKMNOPTXo"[at]]),
  ...Object.entries({ "−": math("-"), "°": math("^\\circ"), "‘": "`", "’": "'", "“": "``", "”": "''" }),
  // Braces keep these from forming a ligature, or from being read as an argument of the line break before them.
  ...[..."[]*`"].map((letter): [string, string] => [letter, `{${letter}}`]),
  ['"', "{\\ttfamily\\char34}"],
]);

/** Combining marks, with the command that sets each over or under a letter. */
const ACCENTS = new Map(
  [..."\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327"].map((mark, at) => [
    mark,
    "`'^~=u.\"rHvdc"[at],
  ]),
);

function codePoints(text: string): string {
  return [...text]
    .map((letter) => `{[U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]}`)
    .join("");
}

/** A letter with its accents. Undefined where LaTeX cannot set it. */
function cluster(text: string): string | undefined {
  const plain = (letter: string): string | undefined =>
    REPLACEMENTS.get(letter) ?? (/^[ -~]$/.test(letter) ? letter : undefined);
  const direct = plain(text);
  if (direct !== undefined) return direct;
  const [base, ...marks] = text.normalize("NFD");
  if (plain(base) !== undefined && marks.every((mark) => ACCENTS.has(mark)))
    return marks.reduce((inner, mark) => `\\${ACCENTS.get(mark)}{${inner}}`, plain(base) ?? "");
  const simpler = [...text.normalize("NFKC")].map(plain);
  return simpler.includes(undefined) ? undefined : simpler.join("");
}

function clusters(text: string): string[] {
  return singleLine(text).match(/.\p{M}*/gu) ?? [];
}

/** ASCII that prints as `text` does. A character that LaTeX's own fonts lack prints as its code point. */
export function escapeLatex(text: string): string {
  const escaped = clusters(text).map((part) => cluster(part) ?? codePoints(part));
  return escaped.join("").replace(/-(?=-)/g, "-{}");
}

export function unprintableInLatex(text: string): string[] {
  return [...new Set(clusters(text).filter((part) => cluster(part) === undefined))];
}
