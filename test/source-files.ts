import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The text of each source file that is no test, by its path from the project's root. */
export const sources = new Map(
  readdirSync("src", { recursive: true })
    .filter((name) => /\.tsx?$/.test(name) && !/\.test\.tsx?$/.test(name))
    .map((name) => [join("src", name), readFileSync(join("src", name), "utf8")]),
);

/** Every import in the source, as a pair of paths. Imports of types count too. */
export const imports = [...sources].flatMap(([file, text]) => {
  const paths = text.matchAll(/(?:from |import |import\(|new URL\()"(\.[^"]+)"/g);
  return Array.from(paths, ([, path]) => [file, join(dirname(file), path)]);
});
