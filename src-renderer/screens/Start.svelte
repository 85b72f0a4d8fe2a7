<script lang="ts">
  import Page from "../components/Page.svelte";
  import DataSources from "./import/DataSources.svelte";

  const STEPS = [
    [
      "Can the classes be told apart?",
      "One button tunes and trains a model, and scores it on samples that it never saw.",
    ],
    [
      "Can I trust that number?",
      "Every score has its interval, stands beside chance, and comes with any cause for doubt.",
    ],
    [
      "What carries the difference?",
      "See the weights as scalp maps, pictures or columns, and save them for your paper.",
    ],
  ];
</script>

<Page title="Welcome" narrow>
  {#snippet details()}Classify EEG, images and tables. Your data never leave this machine.{/snippet}
  <DataSources />
  <ul class="columns">
    {#each STEPS as [question, answer] (question)}
      <li>
        <h2>{question}</h2>
        <p class="muted">{answer}</p>
      </li>
    {/each}
  </ul>
</Page>

<style>
  ul {
    --column: 200px;
    padding-top: var(--space-4);
    border-top: 1px solid var(--line);
  }

  h2 {
    font-size: var(--text-m);
  }
</style>
