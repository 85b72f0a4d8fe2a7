/** "1 row", "1,200 rows". Small amounts skip the locale's data, which are slow to load. */
export function counted(amount: number, noun: string, plural: string = `${noun}s`): string {
  return `${amount < 1000 ? amount : amount.toLocaleString("en")} ${amount === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b and 7 more". */
export function listed(items: readonly string[], most: number = 8): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown[shown.length - 1]}`;
}

/** Text that may be missing, as `condition && "text"` is, or a list of such. */
export type Phrases = string | false | 0 | null | undefined | Phrases[];

/** The texts that are there, in order. */
export function phrases(parts: Phrases[]): string[] {
  return parts.flatMap((part) => (Array.isArray(part) ? phrases(part) : part || []));
}

export function prose(sentences: Phrases[], separator: string = " "): string {
  return phrases(sentences).join(separator);
}

/** A user's text inside a message, cut short where it would drown it. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;
}

/** Equal for names that differ only in case or in Unicode form. */
export function folded(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

/** "59 × 100 × 218" */
export function dimensions(shape: readonly number[]): string {
  return shape.join(" × ");
}

export function namesIn(items: readonly { name: string }[]): string[] {
  return items.map(({ name }) => name);
}

/** The first few of some files or tables, as the subject of a message. */
export function namesOf(items: readonly { name: string }[]): string {
  return listed([...new Set(namesIn(items))], 3);
}

/** 0.9123 → "91.2%" */
export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}

/** Quotes the first few names and counts the rest. */
export function quotedList(names: readonly string[], most: number = 8): string {
  return listed(names.map(quoted), most);
}

/** In the order in which people count: s2 before s10. Names that are all numbers are in order already. */
export function byName<Item>(items: Item[], nameOf: (item: Item) => string): Item[] {
  if (items.every((item) => Number.isFinite(Number(nameOf(item))))) return items;
  const { compare } = new Intl.Collator("en", { numeric: true });
  return items.toSorted((a, b) => compare(nameOf(a), nameOf(b)));
}

/** Coarse, since an estimate that changes every instant is only noise. */
export function timeLeft(seconds: number): string {
  if (seconds <= 55) return `${5 * Math.max(1, Math.ceil(seconds / 5))} s left`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min left` : `${(seconds / 3600).toFixed(1)} h left`;
}

/** One word of a POSIX shell command, whatever the text holds. */
export function shellWord(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The same for Windows. PowerShell and cmd both take double quotes, but only PowerShell can quote every text. */
export function windowsWord(text: string): string {
  if (/^[\w+:./\\-]+$/.test(text)) return text;
  return /[$`"“-„%!]|\\$/.test(text) ? `'${text.replace(/['‘-‛]/g, "$&$&")}'` : `"${text}"`;
}

/** 12.5, 0.333, 256 */
export function figure(value: number): string {
  return String(Number(value.toFixed(3)));
}

/** "0.5 to 3.5 s" */
export function span([from, to]: [number, number], unit: string): string {
  return `${figure(from)} to ${figure(to)} ${unit}`;
}
