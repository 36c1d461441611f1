import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { katexFonts } from "./scripts/katex-fonts.ts";

/** No other origin is allowed for anything. Plotly and KaTeX set inline styles, and the kernel is WebAssembly. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** As a tag, since plain static hosts send no headers. The development server's inline script would break it. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(/<meta charset[^>]*>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
};

const offline = VitePWA({
  strategies: "injectManifest",
  srcDir: "src/workers/service",
  filename: "service-worker.ts",
  injectRegister: false,
  injectManifest: { globPatterns: ["**/*.{html,js,css,svg,woff2,csv}"], rollupFormat: "iife" },
  manifest: {
    name: "Splitplot Explorer",
    short_name: "Splitplot",
    description: "Estimates and randomization tests for split-plot experiments.",
    lang: "en-GB",
    theme_color: "#ffffff",
    background_color: "#ffffff",
    icons: [192, 512].flatMap((size) =>
      ["any", "maskable"].map((purpose) => ({
        src: `icon-${size}.png`,
        sizes: `${size}x${size}`,
        type: "image/png",
        purpose,
      })),
    ),
  },
});

export default defineConfig({
  // Relative addresses, so that the site works from any sub-path.
  base: "./",
  plugins: [react(), katexFonts(), contentSecurityPolicy, offline],
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    license: { fileName: "THIRD-PARTY-LICENSES.md" },
    // Each build of Plotly is one file of up to 1.5 MB, and loads on demand.
    chunkSizeWarningLimit: 1600,
    // As files, fonts need no `data:` source in the content security policy.
    assetsInlineLimit: 0,
  },
});
