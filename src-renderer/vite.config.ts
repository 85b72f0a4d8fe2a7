import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";

export default defineConfig({
  root: import.meta.dirname,
  base: "./",
  plugins: [svelte()],
  build: {
    outDir: "../dist/renderer",
    emptyOutDir: true,
    // The content security policy allows no font in a data: address.
    assetsInlineLimit: 0,
    // One file, read from the same machine.
    chunkSizeWarningLimit: 1000,
  },
});
