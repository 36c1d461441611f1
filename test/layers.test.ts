import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";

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
  "src/ui/views": [
    "classical contrasts data home intervals lab lessons manuscript methods overview planner results schemes",
  ],
};

/** Every import in the source, as paths from the project's root. Imports of types count too. */
const imports = readdirSync("src", { recursive: true })
  .filter((name) => /\.tsx?$/.test(name) && !/\.test\.tsx?$/.test(name))
  .flatMap((name) => {
    const file = join("src", name);
    const paths = readFileSync(file, "utf8").matchAll(/(?:from |import |import\(|new URL\()"(\.[^"]+)"/g);
    return Array.from(paths, ([, path]) => [file, join(dirname(file), path)]);
  });

test.each(Object.entries(LAYERS))("the folders of %s import one way", (root, lines) => {
  const partOf = (path) => relative(root, path).split("/")[0];
  const heightOf = (part) => lines.findIndex((line) => line.split(" ").includes(part));
  expect(readdirSync(root).filter((part) => heightOf(part) < 0)).toEqual([]);
  const within = imports.filter((paths) => !paths.map(partOf).includes(".."));
  expect(within.length).toBeGreaterThan(0);
  const across = within.filter(([from, to]) => partOf(from) !== partOf(to));
  expect(across.filter(([from, to]) => heightOf(partOf(to)) >= heightOf(partOf(from)))).toEqual([]);
});
