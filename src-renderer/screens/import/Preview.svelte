<script lang="ts">
  import type { Inspection, ReadOptions } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Gallery from "../../components/Gallery.svelte";
  import Tile from "../../components/Tile.svelte";
  import ArrayPreview from "./ArrayPreview.svelte";
  import RecordingPreview from "./RecordingPreview.svelte";
  import TablePreview from "./TablePreview.svelte";

  interface Props {
    inspection: Inspection;
    /** What the user has set, which the inspection may not have caught up with. */
    chosen: ReadOptions;
    onchange(options: ReadOptions): void;
  }

  const { inspection, chosen, onchange }: Props = $props();
  const { preview } = $derived(inspection);
  const options = $derived({ ...inspection.options, ...chosen });
</script>

{#if preview.kind === "table"}
  {#if preview.columns.length > 0}<TablePreview {preview} {options} {onchange} />{/if}
{:else if preview.kind === "array"}
  <ArrayPreview {preview} />
{:else if preview.kind === "recording"}
  <RecordingPreview {preview} options={{ ...inspection.options, skip: chosen.skip }} {chosen} {onchange} />
{:else if preview.images.length > 0}
  <Card title="Pictures" note="A few of them, as they will be stored.">
    <Gallery items={preview.images}>{#snippet tile(image)}<Tile {...image} />{/snippet}</Gallery>
  </Card>
{/if}
