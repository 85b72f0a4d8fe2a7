<script lang="ts">
  import Maximize from "@lucide/svelte/icons/maximize-2";
  import Table from "@lucide/svelte/icons/table";
  import type { ComponentProps, Snippet } from "svelte";
  import type { Figure } from "../../src-main/api/types.ts";
  import { innerHeight } from "svelte/reactivity/window";
  import Dialog from "../components/Dialog.svelte";
  import ExportMenu from "../components/ExportMenu.svelte";
  import IconButton from "../components/IconButton.svelte";
  import Problem from "../components/Problem.svelte";
  import Segmented from "../components/Segmented.svelte";
  import { Action } from "../state/action.svelte.ts";
  import { isWide } from "./description.ts";
  import FigureBody from "./FigureBody.svelte";
  import FigureNumbers from "./FigureNumbers.svelte";
  import PrintDialog from "./PrintDialog.svelte";

  /** A chart takes this share of the window's height, within limits in pixels. */
  const HEIGHT = { share: 0.28, least: 250, most: 320 };
  /** What a dialog needs of the window's height for its title, key and caption. */
  const DIALOG_FRAME = 260;
  /** More than this many, with their names, are cramped in half of a small window. */
  const FEW_BOXES = 5;

  interface Props {
    figure: Figure;
    /** The same as shares, for a figure of counts. */
    rates?: Figure;
    /** What the figure is of, to start its file's name. */
    owner: string;
    /** Without the card around it. */
    plain?: boolean;
    height?: number;
    onpick?: ComponentProps<typeof FigureBody>["onpick"];
    /** Draws the figure at the given height, where the screen shows it otherwise than the saved file does. */
    drawing?: Snippet<[number]>;
  }

  const { figure, rates, owner, plain = false, height, onpick, drawing }: Props = $props();
  const saving = new Action();
  let asRates = $state(false);
  let asNumbers = $state(false);
  let printing = $state(false);
  let enlarged = $state(false);
  const room = $derived(innerHeight.current ?? 0);
  const usual = $derived(Math.round(Math.max(HEIGHT.least, Math.min(HEIGHT.most, HEIGHT.share * room))));
  const shown = $derived(asRates && rates ? rates : figure);
</script>

{#snippet chart(tall: number)}
  {#if drawing}{@render drawing(tall)}{:else}<FigureBody figure={shown} height={tall} {onpick} />{/if}
{/snippet}

<figure
  class="stack tight"
  class:card={!plain}
  class:wide={!drawing && isWide(shown)}
  class:roomy={shown.kind === "box" && shown.boxes.length > FEW_BOXES}
  aria-label={shown.title}
>
  <div class="row head">
    <h2 class="grow two-lines" title={shown.title}>{shown.title}</h2>
    {#if rates}
      <Segmented
        label="Show as"
        choices={[
          [false, "Counts"],
          [true, "Rates"],
        ]}
        bind:value={asRates}
      />
    {/if}
    <button
      type="button"
      class="icon"
      title="Show the numbers"
      aria-label="Show the numbers of {shown.title}"
      aria-pressed={asNumbers}
      onclick={() => (asNumbers = !asNumbers)}
    >
      <Table />
    </button>
    {#if !plain}
      <IconButton Icon={Maximize} label="Enlarge {shown.title}" title="Enlarge" onclick={() => (enlarged = true)} />
    {/if}
    <ExportMenu
      subject={{ kind: "figure", figure: shown }}
      title="{owner} {shown.id}"
      label="Save {shown.title}"
      help="Save as a picture or as numbers"
      look="icon"
      action={saving}
      more={[
        {
          label: "For a journal…",
          description: "At a width and a font size that you choose.",
          choose: () => (printing = true),
        },
      ]}
    />
  </div>
  <Problem failure={saving.failure} />
  <div class="stack tight body">
    {#if asNumbers}<FigureNumbers figure={shown} />{:else}{@render chart(height ?? usual)}{/if}
  </div>
  <figcaption class="small muted">{shown.caption}</figcaption>
</figure>

{#if printing}
  <PrintDialog figure={shown} title="{owner} {shown.id}" onclose={() => (printing = false)} />
{/if}

{#if enlarged}
  <Dialog title={shown.title} size="full" onclose={() => (enlarged = false)}>
    {@render chart(room - DIALOG_FRAME)}
    <p class="small muted">{shown.caption}</p>
  </Dialog>
{/if}

<style>
  .card {
    padding-block: var(--space-2) var(--space-3);
  }

  .wide {
    flex-basis: 100%;
  }

  .roomy {
    flex-basis: max(480px, 30%);
  }

  .head {
    --control: 26px;
    gap: 2px;
  }

  .card .head {
    margin-right: calc(-1 * var(--space-2));
  }

  figcaption {
    overflow-wrap: anywhere;
  }

  h2 {
    font-size: var(--text-m);
    line-height: 1.3;
  }

  [aria-pressed="true"] {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .body {
    flex: 1;
    justify-content: center;
  }
</style>
