<script lang="ts">
  import type { TrainRun } from "../../../src-main/api/types.ts";
  import Warnings from "../../components/Warnings.svelte";
  import { isActive } from "../../logic/labels.ts";
  import LiveTrace from "./LiveTrace.svelte";
  import Settings from "./Settings.svelte";
  import TrainResult from "./TrainResult.svelte";

  const { run }: { run: TrainRun } = $props();
</script>

{#if run.result}
  <TrainResult {run} result={run.result} />
{:else}
  <Warnings messages={run.cautions.map(({ message }) => message)} />
  {#if isActive(run.status)}<LiveTrace {run} />{/if}
  <Settings {run} />
{/if}
