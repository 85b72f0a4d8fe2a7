<script lang="ts">
  import type { Run } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import CommandLine from "../../components/CommandLine.svelte";
  import Facts from "../../components/Facts.svelte";
  import { href } from "../../logic/routes.ts";
  import { settingFacts } from "./setting-facts.ts";

  const { run }: { run: Run } = $props();
</script>

<Card title="What was run">
  {#snippet actions()}<a class="button" href={href("new", null, { from: run.id })}>
      New run from these settings…
    </a>{/snippet}
  <Facts facts={settingFacts(run)} />
  <CommandLine command={run.command} />
</Card>
