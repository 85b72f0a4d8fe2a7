<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import type { BackboneStatus } from "../../../src-main/api/types.ts";
  import Meter from "../../components/Meter.svelte";
  import Problem from "../../components/Problem.svelte";
  import { call } from "../../host/index.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { core } from "../../state/core.svelte.ts";
  import { addBackbone } from "../../state/opening.svelte.ts";

  /** A published backbone that is not on this computer. */
  const { backbone }: { backbone: BackboneStatus } = $props();
  const getting = new Action();
  const job = $derived(core.jobs.find(({ id }) => id === `backbone-${backbone.name}`));
</script>

<div class="stack tight">
  <p class="small">
    {backbone.name} is not on this computer. It is a download of {backbone.download?.terms}. None of your data is sent.
  </p>
  {#if job}
    <div class="row">
      <div class="grow"><Meter label="Downloading {backbone.name}" fraction={job.fraction} /></div>
      <button onclick={() => call("jobs.cancel", { id: job.id })}>Cancel the download</button>
    </div>
  {:else}
    <div class="row wrap">
      <button {...getting.trigger(() => call("backbones.get", { name: backbone.name }))}>
        <Download />{backbone.download?.received ? "Go on downloading" : "Download"}
        {backbone.name}
      </button>
      <button class="link" onclick={() => getting.run(() => addBackbone("folder"))}>Use a copy from a folder…</button>
    </div>
  {/if}
  <Problem failure={getting.failure} />
</div>
