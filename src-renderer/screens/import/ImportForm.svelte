<script lang="ts">
  import type { ReadOptions } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import Card from "../../components/Card.svelte";
  import DropZone from "../../components/DropZone.svelte";
  import OptionForm from "../../components/OptionForm.svelte";
  import Page from "../../components/Page.svelte";
  import Problem from "../../components/Problem.svelte";
  import Spinner from "../../components/Spinner.svelte";
  import { submitKey } from "../../components/submit-key.ts";
  import Waiting from "../../components/Waiting.svelte";
  import Warnings from "../../components/Warnings.svelte";
  import { call, host } from "../../host/index.ts";
  import { counted, listed } from "../../logic/format.ts";
  import { hasErrors, parseOptions, textsOf } from "../../logic/options.ts";
  import { splitPath } from "../../logic/paths.ts";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { core } from "../../state/core.svelte.ts";
  import { importing, type ImportDraft } from "../../state/import-draft.svelte.ts";
  import { openPaths } from "../../state/opening.svelte.ts";
  import { Query, TYPING_MS } from "../../state/query.svelte.ts";
  import { router } from "../../state/router.svelte.ts";
  import { isAboutTypo } from "../datasets/faults.ts";
  import Typos from "../datasets/Typos.svelte";
  import { classNameOf, withClassNames } from "./event-names.ts";
  import FileList from "./FileList.svelte";
  import Interpretation from "./Interpretation.svelte";
  import Outcome from "./Outcome.svelte";
  import Preview from "./Preview.svelte";
  import { importSpecs, suggestionsOf } from "./reading.ts";
  import Suggestion from "./Suggestion.svelte";

  let { draft = $bindable() }: { draft: ImportDraft } = $props();
  const storing = new Action();
  const adding = new Action();
  let importButton = $state<HTMLElement>();
  let unfolded = $state(false);

  const parsed = $derived(parseOptions<ReadOptions>(core.info.readOptions, draft.texts));
  const request = $derived(hasErrors(parsed) ? null : { paths: draft.paths, options: parsed.values });
  const query = new Query("datasets.inspect", () => request, { delayMs: TYPING_MS });
  const inspection = $derived(query.value);
  const problem = $derived(query.failure ?? inspection?.problem);
  const reading = $derived(query.stale && request !== null);
  const ready = $derived(request !== null && (reading || !problem));
  const suggested = $derived(
    inspection?.preview.kind === "recording" && !parsed.values.recipe ? inspection.preview.suggested : null,
  );

  const idle = $derived(inspection?.preview.kind === "recording" ? inspection.preview.idle : []);
  const specs = $derived(
    importSpecs(core.info.readOptions, inspection?.kind).filter(({ key }) => !idle.includes(key) || draft.texts[key]),
  );
  const [main, folded] = $derived(
    [false, true].map((isFolded) => specs.filter(({ about }) => (about === "format") === isFolded)),
  );
  const form = $derived({
    guesses: textsOf(specs, inspection?.options ?? {}),
    suggestions: inspection ? suggestionsOf(specs, inspection.preview) : {},
    errors: {
      ...(problem?.option && !reading && { [problem.option]: problem.message }),
      ...parsed.errors,
    },
  });

  $effect(() => {
    if (folded.some(({ key }) => key in form.errors)) unfolded = true;
  });

  function set(options: ReadOptions): void {
    draft.texts = { ...draft.texts, ...textsOf(core.info.readOptions, options) };
  }

  function choose(options: ReadOptions): void {
    // A threshold belongs to the labels that it was chosen for.
    if (options.label ?? options.y) delete draft.texts.threshold;
    set(options);
  }

  function skip(files: string[]): void {
    if (files.length > 0) set({ skip: files });
    else delete draft.texts.skip;
  }

  function accept(options: ReadOptions): void {
    const classes =
      options.classes && withClassNames(options.classes, (event) => classNameOf(parsed.values.classes, event));
    set({ ...options, classes });
    importButton?.focus();
  }

  /** Labels or events may come in a file of their own, and recordings from several folders. */
  async function add(): Promise<void> {
    const added = await host.choosePaths("files");
    draft.paths = [...draft.paths, ...added.filter((path) => !draft.paths.includes(path))];
  }

  async function store(): Promise<void> {
    if (!request || !ready) return;
    const stored = draft;
    const { id } = await call("datasets.import", {
      ...request,
      name: draft.name.trim() || undefined,
      parent: draft.parent?.id,
    });
    // A long import leaves time to go elsewhere, or to begin another.
    if (importing.draft !== stored) return;
    if (router.place.screen === "import") router.go(href("datasets", id));
    importing.begin([]);
  }
</script>

<Page title={draft.parent ? `Prepare ${draft.parent.name} again` : "Import data"} pinned>
  {#snippet details()}
    <span class="clip">{listed(draft.paths.map((path) => splitPath(path).name || path))}</span>
    {#if inspection}<span>{inspection.format}, {counted(inspection.files, "file")}</span>{/if}
    {#if inspection && reading}<span class="row late" role="status"><Spinner />Reading again…</span>{/if}
  {/snippet}
  {#snippet actions()}
    <button onclick={() => adding.run(add)}>Add files…</button>
    <button onclick={() => importing.begin([])}>Choose other files</button>
    <button
      bind:this={importButton}
      class:primary={!suggested}
      {@attach submitKey}
      aria-disabled={!ready || storing.busy}
      onclick={() => storing.run(store)}
    >
      {#if storing.busy}<Spinner />{/if}Import
    </button>
  {/snippet}

  <Problem failure={storing.failure ?? adding.failure} />
  {#if suggested}<Suggestion options={suggested} onaccept={accept} />{/if}
  <Problem failure={query.failure} retry={() => query.refresh()} />
  {#if problem && !query.failure}<Callout tone="bad">{core.worded(problem.message)}</Callout>{/if}

  <FileList paths={draft.paths} skip={parsed.values.skip ?? []} onchange={skip} />

  {#if inspection || query.failure?.option}
    <div class="with-aside">
      <div class="stack" aria-busy={reading}>
        {#if inspection}
          {#if !query.failure}
            {@const { found, classes } = inspection.typos ?? { found: [] }}
            <Interpretation {inspection} onchoose={choose} />
            <Outcome {inspection} />
            <Typos typos={found} onmerge={() => set({ classes })} />
            <Warnings messages={inspection.warnings.filter((warning) => !isAboutTypo(warning))} />
          {/if}
          <Preview {inspection} chosen={parsed.values} onchange={set} />
        {/if}
      </div>
      <Card title="How to read" note="Grey values are guesses. Type over any of them.">
        <label class="stack tight muted">
          <span>Dataset name</span>
          <input class="name" placeholder={draft.parent ? "Auto" : inspection?.name} bind:value={draft.name} />
        </label>
        <OptionForm specs={main} bind:texts={draft.texts} {...form} />
        {#if folded.length > 0}
          <details bind:open={unfolded}>
            <summary>File format</summary>
            <OptionForm specs={folded} bind:texts={draft.texts} {...form} />
          </details>
        {/if}
        <button aria-disabled={Object.keys(draft.texts).length === 0} onclick={() => (draft.texts = {})}>
          Back to the guesses
        </button>
      </Card>
    </div>
  {:else if query.failure && draft.parent}
    <DropZone
      title="Drop its files here again"
      text="Its settings and corrections are kept."
      onpaths={async (paths) => (draft.paths = paths)}
    />
  {:else if query.failure}
    <DropZone title="Drop other files here" text="Nothing has been stored." onpaths={openPaths} />
  {:else}
    <Waiting text="Reading the files…" />
  {/if}
</Page>

<style>
  label {
    gap: var(--space-1);
  }

  .name {
    color: var(--text);
  }
</style>
