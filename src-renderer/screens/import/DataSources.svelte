<script lang="ts">
  import DropZone from "../../components/DropZone.svelte";
  import KindIcon from "../../components/KindIcon.svelte";
  import Problem from "../../components/Problem.svelte";
  import Spinner from "../../components/Spinner.svelte";
  import { call } from "../../host/index.ts";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { core } from "../../state/core.svelte.ts";
  import { openPaths } from "../../state/opening.svelte.ts";
  import { router } from "../../state/router.svelte.ts";

  const action = new Action();
  let opening = $state("");

  async function open(id: string): Promise<void> {
    opening = id;
    router.go(href("datasets", (await call("datasets.importSample", { id })).id));
  }
</script>

<DropZone
  title="Drop your data here"
  text="EEG recordings (EDF, BDF, GDF, BrainVision, EEGLAB, FIF, CSV), folders of images, tables (CSV, Excel) or arrays (MAT, NumPy). You see how they are read before anything is stored."
  onpaths={openPaths}
/>
<section class="stack tight" aria-label="Samples">
  <h2>Or try a sample</h2>
  <div class="columns">
    {#each core.info.samples as { id, name, description, kind } (id)}
      <button class="card" onclick={() => action.run(() => open(id))}>
        <span class="row name">
          {#if action.busy && opening === id}<Spinner />{:else}<KindIcon {kind} />{/if}{name}
        </span>
        <span class="muted">{description}</span>
      </button>
    {/each}
  </div>
  <Problem failure={action.failure} />
</section>

<style>
  .columns {
    --column: max(220px, 40%);
    gap: var(--space-3);
  }

  button {
    display: grid;
    place-content: start;
    gap: var(--space-1);
    height: auto;
    padding: var(--space-3) var(--space-4);
    font-weight: normal;
    text-align: left;
    white-space: normal;
  }

  button:hover {
    border-color: var(--accent);
  }

  .name {
    color: var(--accent);
    font-weight: var(--strong);
  }
</style>
