<script lang="ts">
  import type { Inspection } from "../../../src-main/api/types.ts";
  import DataOverview from "../datasets/DataOverview.svelte";
  import Sentences from "../../components/Sentences.svelte";
  import { core } from "../../state/core.svelte.ts";

  const { inspection }: { inspection: Inspection } = $props();
</script>

{#if inspection.summary || inspection.guesses.length > 0}
  <section class="card stack" aria-label="What will be imported">
    {#if inspection.summary}<DataOverview summary={inspection.summary} />{/if}
    {#if inspection.guesses.length > 0}<div class="small muted">
        <Sentences sentences={inspection.guesses.map((guess) => core.worded(guess))} />
      </div>{/if}
  </section>
{/if}
