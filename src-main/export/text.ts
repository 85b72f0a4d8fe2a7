const ENTITIES = new Map(Object.entries({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" }));

/** Line breaks and control characters become spaces. Those that XML forbids, or that reverse the text, are among them. */
export function singleLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Noncharacter_Code_Point}]+/gu, " ");
}

/** For the text or a quoted attribute of HTML and SVG. */
export function escapeMarkup(text: string): string {
  return singleLine(text).replace(/[&<>"']/g, (letter) => ENTITIES.get(letter) ?? letter);
}

export function snakeCase(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
