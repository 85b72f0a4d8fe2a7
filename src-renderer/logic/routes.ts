export type Params = Record<string, string | number | boolean | null | undefined>;

/** `#/runs/12?tab=fit` is the screen "runs", the id "12" and one parameter. */
export interface Place {
  screen: string;
  id: string | null;
  params: URLSearchParams;
}

export function parsePlace(hash: string): Place {
  const [path, query] = hash.replace(/^#?\/?/, "").split("?");
  const [screen, id] = path.split("/");
  return { screen, id: id ? decode(id) : null, params: new URLSearchParams(query) };
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** Parameters that are empty, false or missing are left out. */
export function href(screen: string, id?: string | null, params: Params = {}): string {
  const kept = Object.entries(params).filter(([, value]) => value || value === 0);
  const query = new URLSearchParams(kept.map(([key, value]) => [key, String(value)])).toString();
  return `#/${screen}${id ? `/${encodeURIComponent(id)}` : ""}${query ? `?${query}` : ""}`;
}

/** The same place with some parameters changed. */
export function amend(place: Place, changes: Params): string {
  return href(place.screen, place.id, { ...Object.fromEntries(place.params), ...changes });
}
