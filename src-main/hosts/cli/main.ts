import { prepareToFit, prepareToRead } from "../../api/head-start.ts";

if (process.env.HLSMM_LAUNCHED) {
  delete process.env.HLSMM_LAUNCHED;
  // Whoever kills the launcher means to kill this.
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.channel?.unref();
}
// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => undefined);

// A guess, since the arguments are not parsed yet. A wrong one costs only two idle threads.
const words = process.argv.slice(2);
if ((words.includes("train") || words.includes("study")) && !words.includes("--slurm")) prepareToFit();
else if (["import", "inspect", "predict", "export"].some((word) => words.includes(word))) prepareToRead();

const { runCommand } = await import("./run-command.ts");
await runCommand();
