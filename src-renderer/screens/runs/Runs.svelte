<script lang="ts">
  import Play from "@lucide/svelte/icons/play";
  import Page from "../../components/Page.svelte";
  import Problem from "../../components/Problem.svelte";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { openArchive, openChosen } from "../../state/opening.svelte.ts";
  import RunList from "./RunList.svelte";

  const action = new Action();
</script>

<Page title="Runs">
  {#snippet actions()}
    <button onclick={() => action.run(() => openChosen(openArchive))}>Open an archive…</button>
    <a class="button primary" href={href("new")}><Play />New run</a>
  {/snippet}
  <Problem failure={action.failure} />
  <RunList />
</Page>
