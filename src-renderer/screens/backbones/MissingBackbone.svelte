<script lang="ts">
  import type { Failure } from "../../../src-main/api/types.ts";
  import { Query } from "../../state/query.svelte.ts";
  import BackboneOffer from "./BackboneOffer.svelte";

  /** Offers the backbone for want of which some work failed. */
  const { failure }: { failure: Failure | null } = $props();
  const list = new Query("backbones.list", () => (failure?.option === "backbone" ? {} : null), { watch: "backbones" });
  const missing = $derived(list.value?.backbones.find(({ name, path }) => !path && failure?.message.includes(name)));
</script>

{#if missing}<div class="card"><BackboneOffer backbone={missing} /></div>{/if}
