<script lang="ts">
  import FigureGrid from "../../charts/FigureGrid.svelte";
  import Answer from "../../components/Answer.svelte";
  import Callout from "../../components/Callout.svelte";
  import Page from "../../components/Page.svelte";
  import Scroller from "../../components/Scroller.svelte";
  import { href } from "../../logic/routes.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { router } from "../../state/router.svelte.ts";

  const query = new Query("runs.compare", () => ({ ids: router.text("ids")?.split(",") ?? [] }), { watch: "runs" });
  let all = $state(false);
</script>

{#snippet part(title: string, rows: { label: string; values: string[]; differs?: boolean }[], runs: number)}
  <tbody>
    <tr class="title"><th colspan={runs + 1} scope="rowgroup"><strong>{title}</strong></th></tr>
    {#each rows as { label, values, differs }, row (row)}
      <tr class:differs>
        <th scope="row" class="muted">{label}</th>
        {#each values as value, at (at)}<td class="prose">{value}</td>{/each}
      </tr>
    {:else}
      <tr><td colspan={runs + 1} class="muted">None.</td></tr>
    {/each}
  </tbody>
{/snippet}

<Page title="Compare runs" parent="runs">
  {#snippet actions()}<label class="row">
      <input type="checkbox" bind:checked={all} />Show equal settings too
    </label>{/snippet}
  <Answer {query}>
    {#snippet children({ runs, scores, settings, note, figures })}
      <Callout tone="info">{note}</Callout>
      <div class="card flush">
        <Scroller label="Runs side by side">
          <table>
            <thead>
              <tr>
                <th class="snug">Run</th>
                {#each runs as { id, name }, at (at)}<th class="prose run">
                    <a href={href("runs", id)}>{name}</a>
                  </th>{/each}
              </tr>
            </thead>
            {@render part("Scores", scores, runs.length)}
            {@render part(
              all ? "Settings" : "Settings that differ",
              settings.filter(({ differs }) => all || differs),
              runs.length,
            )}
          </table>
        </Scroller>
      </div>
      <FigureGrid {figures} owner="comparison" />
    {/snippet}
  </Answer>
</Page>

<style>
  .run {
    min-width: 170px;
    padding-block: var(--space-2);
    font-size: var(--text-m);
  }

  .title {
    background: var(--page);
  }

  .differs td {
    font-weight: var(--strong);
  }
</style>
