/** `npm run kills [-- COUNT]`: prints how far the work had come at each kill, and how many kills did harm. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ACTIVITIES, prepareKills } from "./kills.ts";

const folder = mkdtempSync(join(tmpdir(), "hlsmm-kills-"));
const kill = await prepareKills(folder);
const tally = Object.fromEntries(
  ACTIVITIES.map((name) => [name, { untouched: 0, "partly done": 0, done: 0, harmed: 0 }]),
);
for (let seed = 0; seed < Number(process.argv[2] ?? 300); seed++) {
  const activity = ACTIVITIES[seed % ACTIVITIES.length];
  try {
    tally[activity][await kill(activity, seed)]++;
  } catch (error) {
    console.error(`Kill ${seed}, during ${activity}:`, error);
    tally[activity].harmed++;
    process.exitCode = 1;
  }
}
console.table(tally);
rmSync(folder, { recursive: true });
