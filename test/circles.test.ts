import { expect, test } from "vitest";
import { imports } from "./source-files.ts";

/** At least one circle from each tangle of files, as the way round it. */
function circlesIn(pairs) {
  const [circles, done] = [[], new Set()];
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" → "));
    if (way.includes(file) || done.has(file)) return;
    for (const [from, to] of pairs) if (from === file) visit(to, [...way, file]);
    done.add(file);
  };
  for (const [file] of pairs) visit(file, []);
  return [...new Set(circles)];
}

test("a circle is found, and two ways to one file are none", () => {
  expect(circlesIn(["ab", "ac", "bd", "cd"])).toEqual([]);
  expect(circlesIn(["ab", "bc", "cd", "db"])).toEqual(["b → c → d → b"]);
});

test("no source files import each other in a circle, types included", () => {
  expect(imports.length).toBeGreaterThan(0);
  expect(circlesIn(imports)).toEqual([]);
});
