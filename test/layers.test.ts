import { readdirSync } from "node:fs";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { imports } from "./source-files.ts";

/** From the bottom up. A folder imports only from the lines before its own. */
const LAYERS = {
  src: [
    "base",
    "intake",
    "design",
    "estimation",
    "randomization",
    "analysis",
    "simulation",
    "display",
    "export",
    "workers",
    "ui cli index.ts",
  ],
  "src/ui": ["styles help", "state", "kit", "editor", "share", "workspace", "views", "shell", "main.tsx"],
  // No view imports another. What two of them need belongs in a folder below.
  "src/ui/views": ["classical contrasts data home lab lessons manuscript methods overview planner results schemes"],
};

test.each(Object.entries(LAYERS))("the folders of %s import one way", (root, lines) => {
  const partOf = (path) => relative(root, path).split("/")[0];
  const heightOf = (part) => lines.findIndex((line) => line.split(" ").includes(part));
  expect(readdirSync(root).filter((part) => heightOf(part) < 0)).toEqual([]);
  const within = imports.filter((paths) => !paths.map(partOf).includes(".."));
  expect(within.length).toBeGreaterThan(0);
  const across = within.filter(([from, to]) => partOf(from) !== partOf(to));
  expect(across.filter(([from, to]) => heightOf(partOf(to)) >= heightOf(partOf(from)))).toEqual([]);
});

test("the two-stage view stays with the paper's estimators, their kernel, and what simulates or reproduces them", () => {
  const users = imports.filter(([, to]) => to.endsWith("design-based/experiment.ts")).map(([from]) => from);
  expect(users.length).toBeGreaterThan(0);
  const owners = /^src\/(estimation\/design-based|randomization|simulation|export\/r)\//;
  expect(users.filter((file) => !owners.test(file))).toEqual([]);
});
