<script lang="ts">
  import { href } from "../../logic/routes.ts";
  import { Query } from "../../state/query.svelte.ts";

  const SHOWN = 3;

  const { run }: { run: string } = $props();
  const query = new Query("models.list", () => ({}), { watch: "models" });
  const made = $derived(query.value?.filter(({ score }) => score?.run === run) ?? []);
</script>

{#if made.length > 0}
  <span class="muted">Made so far:</span>
  {#each made.slice(0, SHOWN) as { id, name } (id)}<a href={href("models", id)}>{name}</a>{/each}
  {#if made.length > SHOWN}<a href={href("models")}>and {made.length - SHOWN} more</a>{/if}
{/if}
