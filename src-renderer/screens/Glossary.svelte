<script lang="ts">
  import Card from "../components/Card.svelte";
  import Facts from "../components/Facts.svelte";
  import Page from "../components/Page.svelte";
  import { GLOSSARY } from "../logic/glossary.ts";
  import type { Fact } from "../logic/options.ts";
  import { core } from "../state/core.svelte.ts";

  const { methods, recipes, modelOptions } = core.info;
  const parts: [string, Fact[]][] = [
    [
      "Terms",
      Object.values(GLOSSARY)
        .map(({ term, text }) => ({ label: term, value: text }))
        .sort((a, b) => a.label.localeCompare(b.label)),
    ],
    ["Methods", methods.map(({ label, description }) => ({ label, value: description }))],
    ["Parameters", modelOptions.map(({ label, help }) => ({ label, value: core.worded(help) }))],
    ["Recipes for EEG", recipes.map(({ label, description }) => ({ label, value: description }))],
  ];

  let search = $state("");
  const matches = ({ label, value }: Fact): boolean =>
    `${label} ${value}`.toLowerCase().includes(search.trim().toLowerCase());
  const found = $derived(
    parts.map(([title, facts]) => ({ title, facts: facts.filter(matches) })).filter(({ facts }) => facts.length > 0),
  );
</script>

<Page title="Glossary" narrow>
  {#snippet details()}On any screen, point at a dotted word, or reach it with Tab, to read its meaning.{/snippet}
  {#snippet actions()}<input
      type="search"
      aria-label="Search the glossary"
      placeholder="Search"
      bind:value={search}
    />{/snippet}
  {#each found as { title, facts } (title)}
    <Card {title}><Facts {facts} /></Card>
  {:else}
    <p class="card muted" role="status">No entry holds that text.</p>
  {/each}
</Page>
