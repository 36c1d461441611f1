import { defineConfig } from "vite";

// The command line, the library and their worker. Dependencies are bundled, so the package installs with none.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: "node26",
    outDir: "dist",
    emptyOutDir: false,
    license: { fileName: "THIRD-PARTY-LICENSES.md" },
    rolldownOptions: {
      input: { cli: "src/cli/main.ts", index: "src/index.ts", worker: "src/workers/node/compute.worker.ts" },
      // Flat, so that every chunk finds worker.js and site/ beside itself.
      output: { chunkFileNames: "chunk-[name].js" },
    },
  },
});
