<script lang="ts">
  import { GLOSSARY, type TermId } from "../logic/glossary.ts";
  import Explained from "./Explained.svelte";

  const { id, as }: { id: TermId; as?: string } = $props();
</script>

<Explained label={as ?? GLOSSARY[id].term} help={GLOSSARY[id].text} />
