import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

// The library as browsers load it. It differs from Node's only in how it starts workers.
export default defineConfig({
  publicDir: false,
  resolve: {
    alias: [
      {
        find: /^.*\/node\/pool\.ts$/,
        replacement: fileURLToPath(new URL("src/workers/browser/library-pool.ts", import.meta.url)),
      },
    ],
  },
  define: { "process.env": "{}" },
  build: {
    outDir: "dist/site/library",
    lib: { entry: { splitplot: "src/index.ts", worker: "src/workers/browser/compute.worker.ts" }, formats: ["es"] },
    rolldownOptions: { output: { minify: true, chunkFileNames: "chunk-[name].js" } },
  },
});
