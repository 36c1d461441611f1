// What reports and workbooks carry, and which files they may replace. It runs the built command line on simulated tables.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { read, utils, write } from "@e965/xlsx";
import { afterAll, expect, test } from "vitest";
import { version } from "../../package.json";

const folder = mkdtempSync(join(tmpdir(), "splitplot-travelling-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TABLE = readFileSync("public/examples/simulated-doses.csv", "utf8");
const analyze = (input, ...flags) =>
  spawnSync(process.execPath, ["dist/cli.js", "analyze", "-", "--draws", "0", ...flags], { input, encoding: "utf8" });

test.each([
  ["--report", "other.csv", TABLE],
  ["--report", "notes.docx", "PK my notes"],
  ["--latex", "paper.tex", "\\documentclass{article}"],
  ["--workbook", "book.xlsx", write(utils.book_new(utils.aoa_to_sheet([["plot"], [1]]), "Book"), { type: "buffer" })],
])("%s replaces %s only if it wrote it, or is told to", (flag, name, content) => {
  const path = join(folder, name);
  writeFileSync(path, content);
  expect(analyze(TABLE, flag, path).stderr).toContain("add --overwrite");
  expect(readFileSync(path).equals(Buffer.from(content))).toBe(true);
  expect([analyze(TABLE, flag, path, "--overwrite").status, analyze(TABLE, flag, path).status]).toEqual([0, 0]);
});

test("levels named constructor and __proto__ reach the workbook", () => {
  const path = join(folder, "labels.xlsx");
  analyze(TABLE.replaceAll("Early", "constructor").replaceAll("Late", "__proto__"), "--workbook", path);
  const cells = Object.values(read(readFileSync(path)).Sheets).flatMap((sheet) =>
    utils.sheet_to_json(sheet, { header: 1 }).flat(),
  );
  expect(cells).toEqual(expect.arrayContaining(["constructor", "__proto__"]));
});

test("titles and units reach the report's sentences, a long axis title wraps, and the version is printed", () => {
  const path = join(folder, "titled.html");
  const title = "Grain yield at fifteen per cent moisture from the two middle rows";
  analyze(TABLE, "--title", `yield=${title}`, "--title", "variety=Cultivar", "--unit", "yield=t/ha", "--report", path);
  const html = readFileSync(path, "utf8");
  expect(html).toMatch(new RegExp(`Mean ${title} is <b>[\\d.]+ t/ha higher</b> when Cultivar is Late`));
  expect(html).toMatch(/>moisture from the two middle rows<\/text>/);
  expect(html).not.toContain(`${title} (t/ha)</text>`);
  expect(html).toContain(`Splitplot Explorer ${version}`);
  expect(readFileSync("CITATION.cff", "utf8")).toContain(`\nversion: ${version}\n`);
});

test("the licences of all that is shipped are there, and Node's version suits Vite", () => {
  const notices = ["dist/THIRD-PARTY-LICENSES.md", "dist/site/THIRD-PARTY-LICENSES.md"]
    .map((path) => readFileSync(path, "utf8"))
    .join();
  for (const words of ["Mozilla Public License Version 2.0", "## nanoid", "## workbox-core"])
    expect(notices).toContain(words);
  const [ours, vites] = [".", "node_modules/vite"].map(
    (at) => JSON.parse(readFileSync(`${at}/package.json`, "utf8")).engines.node,
  );
  expect(Number(/>=(\d+)/.exec(ours)[1])).toBeGreaterThan(Number(/>=(\d+)/.exec(vites)[1]));
});

test("one row too many values is refused under a small heap", () => {
  const row = `${"1,".repeat(1999)}1\n`;
  const path = join(folder, "wide.csv");
  // Every tenth cell is blank, which keeps the file under the limit on bytes.
  writeFileSync(path, row.replace(/((?:1,){9})1/g, "$1").repeat(62_502));
  const { stderr } = spawnSync(process.execPath, ["--max-old-space-size=400", "dist/cli.js", "analyze", path], {
    encoding: "utf8",
  });
  expect(stderr).toContain("more than 125,000,000 values");
});
