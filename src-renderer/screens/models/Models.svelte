<script lang="ts">
  import Empty from "../../components/Empty.svelte";
  import MethodName from "../../components/MethodName.svelte";
  import Page from "../../components/Page.svelte";
  import Problem from "../../components/Problem.svelte";
  import SearchedList from "../../components/SearchedList.svelte";
  import Term from "../../components/Term.svelte";
  import { moment, percent } from "../../logic/format.ts";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { openChosen, openModel } from "../../state/opening.svelte.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { fittedCount } from "./model-facts.ts";

  const query = new Query("models.list", () => ({}), { watch: "models" });
  const action = new Action();
</script>

<Page title="Models">
  {#snippet actions()}<button onclick={() => action.run(() => openChosen(openModel))}>
      Open a model file…
    </button>{/snippet}
  <Problem failure={action.failure} />
  <SearchedList {query} of="models">
    {#snippet empty()}
      <Empty
        title="No models yet"
        text="Train one, or open a .hlsmm file from a colleague. A model classifies new files and exports to Python, MATLAB and ONNX."
      >
        <a class="button" href={href("new")}>Train a model</a>
      </Empty>
    {/snippet}
    {#snippet head()}
      <th>Name</th><th class="number">Samples</th>
      <th class="number"><Term id="balancedAccuracy" /></th><th class="number">Chance</th><th class="number"> Made </th>
    {/snippet}
    {#snippet row(model)}
      <td class="prose">
        <a href={href("models", model.id)}>{model.name}</a>
        <div class="row muted small"><MethodName id={model.method} /><span>on {model.dataset}</span></div>
      </td>
      <td class="number">{fittedCount(model)}</td>
      <td class="number">
        {#if model.score}
          {#if model.score.run}<span class="muted small">expected</span>{/if}
          {percent(model.score.value)}
        {:else if model.accuracy !== null}
          <span class="muted small">plain accuracy</span> {percent(model.accuracy)}
        {:else}<span class="muted">Not scored</span>{/if}
      </td>
      <td class="number muted">{percent(model.score?.chance ?? null)}</td>
      <td class="number muted">{moment(model.created)}</td>
    {/snippet}
  </SearchedList>
</Page>

<style>
  /* Models are told apart by the ends of their names. */
  .prose {
    width: 55%;
  }
</style>
