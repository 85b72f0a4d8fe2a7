<script lang="ts">
  import Problem from "../components/Problem.svelte";
  import Page from "../components/Page.svelte";
  import { failureOf } from "../host/refusal.ts";
  import Dataset from "../screens/datasets/Dataset.svelte";
  import Datasets from "../screens/datasets/Datasets.svelte";
  import Glossary from "../screens/Glossary.svelte";
  import Import from "../screens/import/Import.svelte";
  import Model from "../screens/models/Model.svelte";
  import Models from "../screens/models/Models.svelte";
  import NewRun from "../screens/new-run/NewRun.svelte";
  import Run from "../screens/run/Run.svelte";
  import Compare from "../screens/runs/Compare.svelte";
  import Runs from "../screens/runs/Runs.svelte";
  import Start from "../screens/Start.svelte";
  import Workspace from "../screens/Workspace.svelte";
  import { router } from "../state/router.svelte.ts";

  const SCREENS = new Map(
    Object.entries({
      import: Import,
      datasets: Datasets,
      new: NewRun,
      runs: Runs,
      compare: Compare,
      models: Models,
      workspace: Workspace,
      glossary: Glossary,
    }),
  );
  const ITEM_SCREENS = new Map(Object.entries({ datasets: Dataset, runs: Run, models: Model }));

  // Read once: this component is made anew for each screen.
  const { screen, id } = router.place;
  const Item = ITEM_SCREENS.get(screen);
  const Whole = SCREENS.get(screen) ?? Start;
</script>

<svelte:boundary onerror={(error) => console.error(error)}>
  {#if Item && id}<Item {id} />{:else}<Whole />{/if}
  {#snippet failed(error, reset)}
    <Page title="This screen could not be drawn"><Problem failure={failureOf(error)} retry={reset} /></Page>
  {/snippet}
</svelte:boundary>
