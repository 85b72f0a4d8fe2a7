<script lang="ts">
  import type { DatasetDetail } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import { counted } from "../../logic/format.ts";
  import { href } from "../../logic/routes.ts";
  import { Query } from "../../state/query.svelte.ts";

  const { edit }: { edit: NonNullable<DatasetDetail["edit"]> } = $props();
  const datasets = new Query("datasets.list", () => ({}), { watch: "datasets" });
  const parent = $derived(datasets.value?.find(({ id }) => id === edit.parent));
  const changes = $derived(
    edit.changes ?? [`${counted(edit.excluded, "training sample")} excluded and ${edit.relabelled} relabelled.`],
  );
</script>

<Callout tone="info">
  Made from {#if parent}<a href={href("datasets", parent.id)}>{parent.name}</a>{:else}{edit.parentName}{/if}.
  {changes.join(" ")}
  {#if edit.run}The test samples are untouched.{/if}
</Callout>
