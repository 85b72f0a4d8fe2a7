<script lang="ts">
  import type { Snippet } from "svelte";
  import Page from "../../components/Page.svelte";
  import { host } from "../../host/index.ts";
  import { notices } from "../../state/notices.svelte.ts";
  import { openSettings } from "../../state/opening.svelte.ts";

  const { children }: { children: Snippet } = $props();

  async function load(): Promise<void> {
    const [path] = await host.choosePaths("files");
    if (path) await openSettings(path);
  }
</script>

<Page title="New run" narrow {children}>
  {#snippet actions()}<button onclick={() => notices.report(load())}>Load settings…</button>{/snippet}
</Page>
