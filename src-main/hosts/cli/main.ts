if (process.env.HLSMM_LAUNCHED) {
  delete process.env.HLSMM_LAUNCHED;
  // Whoever kills the launcher means to kill this.
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.channel?.unref();
}
// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => undefined);

const words = process.argv.slice(2);
const mentions = (...commands: string[]): boolean => commands.some((command) => words.includes(command));
const isAnswered = mentions("list") && (await import("./plain-list.ts")).printPlainList(words);
if (!isAnswered) {
  const { prepareToFit, prepareToRead } = await import("../../api/head-start.ts");
  // A guess, since the arguments are not parsed yet. A wrong one costs only idle threads.
  if (mentions("train", "study") && !mentions("--slurm")) prepareToFit();
  else if (mentions("import", "inspect", "predict", "export")) prepareToRead();
  await (await import("./run-command.ts")).runCommand();
}

export {};
