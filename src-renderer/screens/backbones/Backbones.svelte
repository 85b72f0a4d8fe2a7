<script lang="ts">
  import Card from "../../components/Card.svelte";
  import Problem from "../../components/Problem.svelte";
  import { call } from "../../host/index.ts";
  import { counted, whole } from "../../logic/format.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { addBackbone } from "../../state/opening.svelte.ts";
  import { Query } from "../../state/query.svelte.ts";
  import BackboneOffer from "./BackboneOffer.svelte";

  const list = new Query("backbones.list", () => ({}), { watch: "backbones" });
  const cache = new Query("backbones.cache", () => ({}), { watch: "backbones" });
  const action = new Action();
  const megabytes = (bytes: number): string => `${whole(Math.round(bytes / 1e6))} MB`;
</script>

<Card title="Backbones" note="The pretrained networks behind deep features. All your workspaces share them.">
  {#snippet actions()}
    <button onclick={() => action.run(() => addBackbone("files"))}>Add a file…</button>
    <button onclick={() => action.run(() => addBackbone("folder"))}>Add a folder…</button>
  {/snippet}
  <Problem failure={action.failure ?? list.failure} />
  {#each list.value?.backbones ?? [] as backbone (backbone.name)}
    {@const { name, about, bytes, path } = backbone}
    <div class="stack tight">
      <div class="row">
        <p class="grow"><strong>{name}</strong> <span class="muted">{about}</span></p>
        {#if path}
          <span class="muted small">{megabytes(bytes)}</span>
          <button aria-label="Remove {name}" onclick={() => action.run(() => call("backbones.remove", { name }))}>
            Remove
          </button>
        {/if}
      </div>
      {#if !path}<BackboneOffer {backbone} />{/if}
    </div>
  {/each}
  {#if cache.value}
    {@const { pictures, bytes, mostBytes } = cache.value}
    <div class="row">
      <p class="grow">
        The cache holds the features of {counted(pictures, "picture")}: {megabytes(bytes)} of at most {megabytes(
          mostBytes,
        )}.
      </p>
      <button onclick={() => action.run(() => call("backbones.cache", { clear: true }))}>Clear the cache</button>
    </div>
  {/if}
</Card>
