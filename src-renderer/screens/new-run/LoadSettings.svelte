<script lang="ts">
  import { host } from "../../host/index.ts";
  import { notices } from "../../state/notices.svelte.ts";
  import { openSettings } from "../../state/opening.svelte.ts";

  async function load(): Promise<void> {
    const [path] = await host.choosePaths("files");
    if (path) await openSettings(path);
  }
</script>

<button onclick={() => notices.report(load())}>Load settings…</button>
