<script lang="ts" generics="Given extends Asked<object>">
  import type { Snippet } from "svelte";
  import { core } from "../state/core.svelte.ts";
  import type { Asked } from "../state/query.svelte.ts";
  import Problem from "./Problem.svelte";
  import Waiting from "./Waiting.svelte";

  interface Props {
    query: Given;
    waiting?: string;
    children?: Snippet<[NonNullable<Given["value"]>]>;
  }

  const { query, waiting, children }: Props = $props();
</script>

<!-- A query's answer, or why there is none yet. A lost connection is told once, above the screen. -->
{#if core.connected}<Problem failure={query.failure} retry={() => query.refresh()} />{/if}
{#if query.value !== null}
  {@render children?.(query.value)}
{:else if !query.failure}
  <Waiting text={waiting} />
{/if}
