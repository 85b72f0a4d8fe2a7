<script lang="ts" generics="Asked extends Pick<Query<Route>, 'value' | 'failure' | 'refresh'>">
  import type { Snippet } from "svelte";
  import type { Route } from "../../src-main/api/types.ts";
  import { core } from "../state/core.svelte.ts";
  import type { Query } from "../state/query.svelte.ts";
  import Problem from "./Problem.svelte";
  import Waiting from "./Waiting.svelte";

  interface Props {
    query: Asked;
    waiting?: string;
    children?: Snippet<[NonNullable<Asked["value"]>]>;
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
