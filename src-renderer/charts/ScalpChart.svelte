<script lang="ts">
  import { MOST_NAMED_ELECTRODES, placeNames } from "../../src-main/api/drawing.ts";
  import type { ScalpFigure } from "../../src-main/api/types.ts";
  import { number } from "../logic/format.ts";
  import { bitmapOf, measurer } from "./canvas.ts";
  import { scaleOn } from "./colour.ts";
  import ColourBar from "./ColourBar.svelte";
  import { describe } from "./description.ts";
  import { theme } from "./theme.svelte.ts";

  const NOSE = "M-.13 -.992L0 -1.14L.13 -.992";
  const EAR = "M.988 -.15C1.11 -.24 1.12 .24 .985 .17";
  /** Up to this many names have room for larger letters. */
  const FEW = 8;

  const { figure, height }: { figure: ScalpFigure; height: number } = $props();
  const id = $props.id();
  const { size, extent, values } = $derived(figure.field);
  const colours = $derived(scaleOn(figure.colours, theme().dark));
  const picture = $derived(bitmapOf(values, size, colours).toDataURL());
  const reach = $derived(Math.max(1.17, extent + 0.03));
  /** In hundredths of the head's radius. */
  const fontSize = $derived(figure.electrodes.length <= FEW ? 14 : 10);
  const measure = $derived(measurer(`${fontSize}px ${theme().font}`));
  const named = $derived(figure.electrodes.length <= MOST_NAMED_ELECTRODES ? figure.electrodes : []);
  const names = $derived(placeNames(named, { width: (name) => measure(name) / 100, height: fontSize / 120 }, reach));
  let reading = $state<string>();
</script>

<div class="scalp">
  <svg
    viewBox="{-reach} {-reach} {2 * reach} {2 * reach}"
    role="img"
    aria-label={describe(figure)}
    style:max-height="{height - 24}px"
  >
    <!-- Cuts off the bitmap's stepped rim. -->
    <clipPath {id}><circle r={extent * (1 - 2 / size)} /></clipPath>
    <image href={picture} x={-extent} y={-extent} width={2 * extent} height={2 * extent} clip-path="url(#{id})" />
    <g class="head">
      <circle r="1" /><path d={NOSE} /><path d={EAR} /><path d={EAR} transform="scale(-1 1)" />
    </g>
    {#each figure.electrodes as { name, x, y, value }, at (at)}
      <g
        role="presentation"
        transform="translate({x} {-y}) scale(0.01)"
        onpointerenter={() => (reading = `${name}: ${number(value)}`)}
        onpointerleave={() => (reading = undefined)}
      >
        <circle r="1.5" />
      </g>
    {/each}
    {#each names as { name, x, y }, at (at)}
      <text transform="translate({x} {-y}) scale(0.01)" font-size={fontSize}>{name}</text>
    {/each}
  </svg>
  <ColourBar scale={colours} {reading} />
</div>

<style>
  svg {
    display: block;
    width: 100%;
  }

  .head {
    fill: none;
    stroke: var(--muted);
    stroke-width: 0.014;
    stroke-linejoin: round;
  }

  /* The wide rim is there to be pointed at. */
  [role="presentation"] circle {
    fill: var(--text);
    stroke: transparent;
    stroke-width: 12;
  }

  text {
    fill: var(--text);
    stroke: color-mix(in srgb, var(--surface) 65%, transparent);
    stroke-width: 1.6;
    paint-order: stroke;
    text-anchor: middle;
    dominant-baseline: central;
    pointer-events: none;
  }
</style>
