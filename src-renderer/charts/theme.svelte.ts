import { MediaQuery } from "svelte/reactivity";
import type { Theme } from "./axes.ts";

const darkScheme = new MediaQuery("(prefers-color-scheme: dark)");

/** A canvas cannot use the style sheet's tokens, so they are read out, again whenever the system's theme changes. */
const current: Theme = $derived.by(() => {
  const dark = darkScheme.current;
  const style = getComputedStyle(document.documentElement);
  const token = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    dark,
    font: token("font"),
    text: token("text"),
    muted: token("muted"),
    line: token("line"),
    axis: token("line-strong"),
    surface: token("surface"),
    accent: token("accent"),
    bad: token("bad"),
  };
});

export function theme(): Theme {
  return current;
}
