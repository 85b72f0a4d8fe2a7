import { MediaQuery } from "svelte/reactivity";
import type { Theme } from "./axes.ts";

const COLOURS = ["text", "muted", "line", "line-strong", "surface", "accent", "bad"];
const darkScheme = new MediaQuery("(prefers-color-scheme: dark)");

/** A canvas cannot use the style sheet's tokens, so they are read out, again whenever the system's theme changes. */
const current: Theme = $derived.by(() => {
  const dark = darkScheme.current;
  const style = getComputedStyle(document.documentElement);
  const token = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  // Unless the build has resolved its light-dark(), a token holds both colours, the light one first.
  const colour = (name: string): string =>
    token(name)
      .match(/#\w+/g)
      ?.at(dark ? -1 : 0) ?? "";
  const [text, muted, line, axis, surface, accent, bad] = COLOURS.map(colour);
  return { dark, font: token("font"), text, muted, line, axis, surface, accent, bad };
});

export function theme(): Theme {
  return current;
}
