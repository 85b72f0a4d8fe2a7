<script lang="ts">
  import Table from "@lucide/svelte/icons/table";
  import type { ComponentProps } from "svelte";
  import type { Figure } from "../../src-main/api/types.ts";
  import ExportMenu from "../components/ExportMenu.svelte";
  import Problem from "../components/Problem.svelte";
  import Segmented from "../components/Segmented.svelte";
  import { Action } from "../state/action.svelte.ts";
  import { isWide } from "./description.ts";
  import FigureBody from "./FigureBody.svelte";
  import FigureNumbers from "./FigureNumbers.svelte";

  interface Props {
    figure: Figure;
    /** The same as shares, for a figure of counts. */
    rates?: Figure;
    /** What the figure is of, to start its file's name. */
    owner: string;
    /** Without the card around it. */
    plain?: boolean;
    onpick?: ComponentProps<typeof FigureBody>["onpick"];
  }

  const { figure, rates, owner, plain = false, onpick }: Props = $props();
  const saving = new Action();
  let asRates = $state(false);
  let asNumbers = $state(false);
  const shown = $derived(asRates && rates ? rates : figure);
</script>

<figure class="stack tight" class:card={!plain} class:wide={isWide(shown)} aria-label={shown.title}>
  <div class="row head">
    <h2 class="grow">{shown.title}</h2>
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
    <ExportMenu
      subject={{ kind: "figure", figure: shown }}
      title="{owner} {shown.id}"
      label="Save {shown.title}"
      look="icon"
      action={saving}
    />
  </div>
  <Problem failure={saving.failure} />
  <div class="stack tight body">
    {#if asNumbers}<FigureNumbers figure={shown} />{:else}<FigureBody figure={shown} {onpick} />{/if}
  </div>
  <figcaption class="small muted">{shown.caption}</figcaption>
</figure>

<style>
  .card {
    padding-block: var(--space-3);
  }

  .wide {
    flex-basis: 100%;
  }

  .head {
    gap: var(--space-1);
    margin-right: calc(-1 * var(--space-2));
  }

  h2 {
    font-size: var(--text-m);
    overflow-wrap: anywhere;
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
