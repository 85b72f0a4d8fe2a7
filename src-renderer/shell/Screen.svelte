<script lang="ts">
  import { toFailure } from "../../src-main/api/drawing.ts";
  import Problem from "../components/Problem.svelte";
  import Page from "../components/Page.svelte";
  import Datasets from "../screens/datasets/Datasets.svelte";
  import Glossary from "../screens/Glossary.svelte";
  import Import from "../screens/import/Import.svelte";
  import Models from "../screens/models/Models.svelte";
  import NewRun from "../screens/new-run/NewRun.svelte";
  import Compare from "../screens/runs/Compare.svelte";
  import Runs from "../screens/runs/Runs.svelte";
  import Start from "../screens/Start.svelte";
  import Workspace from "../screens/Workspace.svelte";
  import { router } from "../state/router.svelte.ts";
  import ItemScreen from "./ItemScreen.svelte";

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

  // Read once: this component is made anew for each screen.
  const { screen, id } = router.place;
  const list = (["datasets", "runs", "models"] as const).find((name) => name === screen);
  const Whole = SCREENS.get(screen) ?? Start;
</script>

<svelte:boundary onerror={(error) => console.error(error)}>
  {#if list && id}<ItemScreen {list} {id} />{:else}<Whole />{/if}
  {#snippet failed(error, reset)}
    <Page title="This screen could not be drawn"><Problem failure={toFailure(error)} retry={reset} /></Page>
  {/snippet}
</svelte:boundary>
