/** The `classes` option lists events, each plain or as NAME=EVENT. */

/** The name that `classes` gives an event; empty where it keeps its own. */
export function classNameOf(classes: string[] | undefined, event: string): string {
  return classes?.find((item) => item.endsWith(`=${event}`))?.slice(0, -event.length - 1) ?? "";
}

export function withClassNames(events: string[], nameOf: (event: string) => string): string[] {
  return events.map((event) => (nameOf(event).trim() ? `${nameOf(event).trim()}=${event}` : event));
}

/** The events that `classes` lists, without their names. */
export function eventsOf(classes: string[] | undefined, events: string[]): string[] | undefined {
  return classes?.map((item) => events.find((event) => item === event || item.endsWith(`=${event}`)) ?? item);
}
