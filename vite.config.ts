import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that the site works from any sub-path.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    // Plotly is one file of 1.5 MB, and loads on demand.
    chunkSizeWarningLimit: 1600,
    // As files, fonts need no `data:` source in a content security policy.
    assetsInlineLimit: 0,
  },
});
