import fc from "fast-check";
import { join } from "node:path";
import { afterAll } from "vitest";
import { removeScratch, scratch } from "./scratch.ts";

afterAll(removeScratch);

fc.configureGlobal({ seed: 20260301, numRuns: 40 });

// The user's own backbones and cache are neither seen nor touched.
const own = scratch();
process.env.HLSMM_BACKBONES = join(own, "backbones");
process.env.HLSMM_CACHE = join(own, "cache");
