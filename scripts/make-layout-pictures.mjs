// Writes the pictures of docs/layouts.md. Every run writes the same bytes.
import { mkdirSync, writeFileSync } from "node:fs";
import { runnerImport } from "vite";

const { layoutFiles } = (await runnerImport("./scripts/layout-files.ts", { configFile: false })).module;

mkdirSync("docs/layouts", { recursive: true });
for (const [name, svg] of layoutFiles()) writeFileSync(`docs/layouts/${name}`, svg);
