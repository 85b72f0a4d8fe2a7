<script lang="ts">
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import type { DatasetDetail } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import ItemDialog from "../../components/ItemDialog.svelte";
  import Menu from "../../components/Menu.svelte";
  import { call } from "../../host/index.ts";
  import { counted } from "../../logic/format.ts";
  import { href } from "../../logic/routes.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { router } from "../../state/router.svelte.ts";

  const { dataset }: { dataset: DatasetDetail } = $props();
  let asking = $state<"rename" | "delete" | null>(null);
  const runs = new Query("runs.list", () => ({ dataset: dataset.id, limit: 1 }), { watch: "runs" });
  const used = $derived(runs.value?.total ?? 0);

  /** Forced only once the user has been told of the runs. */
  const remove = (): Promise<null> => call("datasets.delete", { id: dataset.id, force: used > 0 });
</script>

<Menu
  label="More actions"
  look="icon"
  items={[
    { label: "New run…", choose: () => router.go(href("new", null, { dataset: dataset.id })) },
    { label: "Rename…", choose: () => (asking = "rename") },
    { label: "Delete…", danger: true, choose: () => (asking = "delete") },
  ]}
>
  <Ellipsis />
</Menu>

{#if asking}
  <ItemDialog bind:asking kind="dataset" item={dataset} {remove}>
    <p>“{dataset.name}” is removed from the workspace for good. The files that it was read from are not touched.</p>
    {#if used > 0}
      <Callout tone="warn">
        It is used by {counted(used, "run")}. Runs and models are kept, but those runs can no longer be repeated,
        resumed or show their samples.
      </Callout>
    {/if}
  </ItemDialog>
{/if}
