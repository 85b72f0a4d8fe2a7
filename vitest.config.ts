import { availableParallelism } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

// Every thread that a test starts from the source would otherwise strip the types of a hundred files again.
process.env.NODE_COMPILE_CACHE = join(import.meta.dirname, "node_modules/.cache/compiled");

/** These leave nothing behind in their modules, so their files can share those that a worker has loaded. */
const SHARING = "test/{data,export,features,figures,formats,learning,readers,signal,store,studies}/**/*.test.ts";

export default defineConfig({
  test: {
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Many tests start threads of their own.
    maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
    projects: [
      { extends: true, test: { name: "sharing", include: [SHARING], isolate: false } },
      { extends: true, test: { name: "isolated", include: ["test/**/*.test.ts"], exclude: [SHARING] } },
    ],
  },
});
