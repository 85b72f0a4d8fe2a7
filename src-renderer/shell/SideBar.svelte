<script lang="ts">
  import BookOpen from "@lucide/svelte/icons/book-open";
  import Box from "@lucide/svelte/icons/box";
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import Database from "@lucide/svelte/icons/database";
  import HardDrive from "@lucide/svelte/icons/hard-drive";
  import Play from "@lucide/svelte/icons/play";
  import Upload from "@lucide/svelte/icons/upload";
  import { percent, whole } from "../logic/format.ts";
  import { href } from "../logic/routes.ts";
  import logo from "../logo.svg";
  import { Query } from "../state/query.svelte.ts";
  import { router } from "../state/router.svelte.ts";
  import JobTray from "./JobTray.svelte";

  const datasets = new Query("datasets.list", () => ({}), { watch: "datasets" });
  const runs = new Query("runs.list", () => ({ limit: 5 }), { watch: "runs" });
  const models = new Query("models.list", () => ({}), { watch: "models" });
  const current = $derived(router.place.screen === "compare" ? "runs" : router.place.screen);
</script>

{#snippet link(screen: string, label: string, Icon: typeof Box, count?: number)}
  <a class="row" href={href(screen)} aria-current={screen === current ? "page" : undefined}>
    <Icon /><span class="grow">{label}</span>
    {#if count}<span class="small muted" aria-hidden="true">{whole(count)}</span>{/if}
  </a>
{/snippet}

<aside class="stack close" aria-label="Side bar">
  <a class="row brand" href={href("")}><img src={logo} alt="" width="24" height="24" />HL-SMM Studio</a>
  <nav aria-label="Begin">
    {@render link("import", "Import data", Upload)}
    {@render link("new", "New run", Play)}
  </nav>
  <nav aria-label="Library">
    {@render link("datasets", "Datasets", Database, datasets.value?.length)}
    {@render link("runs", "Runs", ChartLine, runs.value?.total)}
    {@render link("models", "Models", Box, models.value?.length)}
  </nav>
  <div class="stack middle">
    {#if runs.value?.total}
      <nav class="recent small" aria-label="Recent runs">
        <p class="muted">Recent runs</p>
        {#each runs.value.runs as run (run.id)}
          <a
            class="row"
            href={href("runs", run.id)}
            title={run.name}
            class:open={current === "runs" && router.place.id === run.id}
          >
            <span class="grow two-lines">{run.name}</span>
            <span class="muted">{run.status === "done" ? percent(run.headline?.value ?? null) : run.status}</span>
          </a>
        {/each}
      </nav>
    {/if}
  </div>
  <JobTray />
  <nav aria-label="Help and upkeep">
    {@render link("glossary", "Glossary", BookOpen)}
    {@render link("workspace", "Workspace", HardDrive)}
  </nav>
</aside>

<style>
  aside {
    padding: var(--space-4) var(--space-2) var(--space-2);
    border-right: 1px solid var(--line);
    background: var(--side);
  }

  a {
    height: var(--control);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    outline-offset: -2px;
    color: inherit;
    font-weight: var(--medium);
    text-decoration: none;
  }

  nav a:hover {
    background: var(--hover);
  }

  nav a[aria-current] {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line);
    color: var(--accent);
  }

  .brand {
    flex: none;
    margin-top: var(--space-1);
    font-size: var(--text-l);
    font-weight: var(--strong);
    letter-spacing: -0.015em;
  }

  .middle {
    flex: 1 1 0;
    min-height: 0;
    overflow-y: auto;
  }

  .recent p {
    padding: var(--space-1) var(--space-2);
  }

  .recent a {
    align-items: start;
    height: auto;
    padding-block: 5px;
    font-weight: normal;
    line-height: 1.3;
  }

  .open {
    background: var(--hover);
  }
</style>
