import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, preview } from "vite";
import { launch } from "../browser.mjs";
import { fromRoot, scratch } from "../inputs.mjs";

const QUIET = { configFile: false, logLevel: "error", publicDir: false };

/** The engine, bundled as the product's is. */
export async function nodeEngine() {
  const outDir = join(scratch, "node");
  const input = { measure: fromRoot("bench/engine/node.mjs"), worker: fromRoot("src/workers/node/compute.worker.ts") };
  const rolldownOptions = { input, output: { chunkFileNames: "chunk-[name].js" } };
  await build({ ...QUIET, ssr: { noExternal: true }, build: { ssr: true, outDir, rolldownOptions } });
  writeFileSync(join(outDir, "package.json"), '{ "type": "module" }');
  return import(pathToFileURL(join(outDir, "measure.js")));
}

/** Calls `use` with a function for Node and one for Chromium (or null), each giving the draws a second of some work. */
export async function withRunners(use) {
  const { measureInNode: inNode } = await nodeEngine();
  const browser = await launch();
  if (!browser) return use(inNode, null);
  const config = {
    ...QUIET,
    root: fromRoot("bench/engine"),
    worker: { format: "es" },
    build: { outDir: join(scratch, "site") },
  };
  await build(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  try {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    console.log(`Chromium ${browser.version()}`);
    return await use(inNode, (work) => page.evaluate((argument) => window.measure(argument), work));
  } finally {
    await browser.close();
    await server.close();
  }
}
