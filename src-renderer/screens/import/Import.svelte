<script lang="ts">
  import Page from "../../components/Page.svelte";
  import { importing } from "../../state/import-draft.svelte.ts";
  import DataSources from "./DataSources.svelte";
  import ImportForm from "./ImportForm.svelte";
</script>

{#if importing.draft.paths.length === 0}
  <Page title="Import data" narrow><DataSources /></Page>
{:else}
  {#key importing.draft}<ImportForm bind:draft={importing.draft} />{/key}
{/if}
