// Loaded before a program under test on Windows, where one process can only kill another outright.
// A signal's name arrives as a message instead, and is handled as a console's Ctrl-C would be.
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  process.on("message", (signal) => process.emit(/** @type {NodeJS.Signals} */ (signal)) || process.exit(1));
  process.channel?.unref();
}
