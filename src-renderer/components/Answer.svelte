<script lang="ts" generics="Name extends Route">
  import type { Snippet } from "svelte";
  import type { ResultOf, Route } from "../../src-main/api/types.ts";
  import { core } from "../state/core.svelte.ts";
  import type { Query } from "../state/query.svelte.ts";
  import Problem from "./Problem.svelte";
  import Waiting from "./Waiting.svelte";

  interface Props {
    query: Query<Name>;
    waiting?: string;
    children?: Snippet<[ResultOf<Name>]>;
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
