<script lang="ts">
  import type { Inspection, ReadOptions } from "../../../src-main/api/types.ts";
  import { choiceRows } from "./reading.ts";

  interface Props {
    inspection: Inspection;
    onchoose(options: ReadOptions): void;
  }

  const { inspection, onchoose }: Props = $props();
  const rows = $derived(choiceRows(inspection));
</script>

{#if inspection.sentence || rows.length > 0}
  <section class="card stack" aria-label="How the files are read">
    {#if inspection.sentence}<p class="sentence">{inspection.sentence}</p>{/if}
    {#each rows as { lead, isQuestion, alternatives }, row (row)}
      <div class="row wrap" class:tone-warn={isQuestion} class:question={isQuestion} role="group" aria-label={lead}>
        <span class:muted={!isQuestion}>{lead}</span>
        {#each alternatives as { words, options }, at (at)}
          <button onclick={() => onchoose(options)}>{words}</button>
        {/each}
      </div>
    {/each}
  </section>
{/if}

<style>
  .sentence {
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  .question {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
  }

  .question span {
    color: var(--text);
  }

  button {
    height: auto;
    max-width: 100%;
    white-space: normal;
    text-align: left;
    overflow-wrap: anywhere;
  }
</style>
