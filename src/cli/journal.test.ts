// The journal's table, from the command line to each file.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, expect, test } from "vitest";
import { arms } from "../../test/cluster-trials.ts";
import { offeredTrial } from "../../test/offered-trial.ts";
import { formatNumber, formatP } from "../display/format.ts";

const folder = mkdtempSync(join(tmpdir(), "splitplot-journal-"));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, "trial.csv"), offeredTrial({ blocks: [arms(15)], gaps: 2 }).text);

const PROGRAM = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.splitplot);
const ROLES = "trial.csv --whole-plot village --factor-a A --factor-b B --draws 199 --workers 1".split(" ");
const run = (...flags) =>
  spawnSync(process.execPath, [PROGRAM, "analyze", ...flags], { cwd: folder, encoding: "utf8" });
const read = (name, encoding = "utf8") => readFileSync(join(folder, name), encoding);

function latexRows(...flags) {
  expect(run(...flags, "--latex", "t.tex").status).toBe(0);
  const lines = read("t.tex")
    .split("\n")
    .filter((line) => line.includes(" & "));
  const plain = (cell) =>
    cell
      .replace(/\\\\.*|[{}]/g, "")
      .replaceAll("$-$", "−")
      .trim();
  return lines.map((line) => line.split(" & ").map(plain));
}
const rowOf = (rows, name) => rows.find(([first]) => first === name).slice(1);

test("each specification has the numbers of its own run, in every format", () => {
  const flags = [...ROLES, "--outcome", "y", "--covariates", "x", "--take-up", "took", "--decimals", "y=3"];
  const rows = latexRows(...flags, "--report", "r.docx", "--workbook", "w.xlsx");
  for (const [place, scheme] of ["wls", "auto"].entries()) {
    const { twoStage } = JSON.parse(run(...flags, "--scheme", scheme, "--json").stdout);
    const effects = [...twoStage.direct, ...twoStage.spillover, ...twoStage.compliers];
    expect(rows.slice(1, 20).map((row) => row[place + 1])).toEqual([
      ...effects.flatMap(({ estimate, se, frt }) => [
        formatNumber(estimate, 3),
        `(${formatNumber(se, 3)})`,
        `[${formatP(frt.p)}]`,
      ]),
      formatNumber(twoStage.means[0].estimate, 3),
    ]);
  }
  expect(rowOf(rows, "Adjusted for covariates")).toEqual(["No", "Yes"]);
  expect(rowOf(rows, "Units")).toEqual(["348", "348"]);
  expect(rowOf(rows, "Clusters (whole-plots)")).toEqual(["30", "30"]);
  expect(read("t.tex")).toContain("The covariate is x.");
  const part = (file, name) => strFromU8(unzipSync(read(file, null))[name]);
  for (const cell of rows.slice(1, 4).flat()) expect(part("r.docx", "word/document.xml")).toContain(cell);
  expect(part("w.xlsx", "xl/styles.xml").replaceAll("&quot;", '"')).toContain('"("#,##0.000")"');
}, 60_000);

test("the columns are the schemes asked for, or the outcomes of a series, whose titles stay text", () => {
  const schemes = latexRows(...ROLES, "--outcome", "y", "--covariates", "x", "--scheme", "wls.x.F,ag,ols.x.L");
  expect(rowOf(schemes, "Scheme")).toEqual(["wls", "wls.x.F", "ols.x.L"]);
  const [head] = latexRows(...ROLES, "--outcomes", "y,x", "--title", "y=50%_off");
  expect(head).toEqual(["Effect", "(1) 50\\%\\_off", "(2) x"]);
}, 60_000);

test("a yes-or-no outcome is in percentage points", () => {
  const flags = [...ROLES, "--outcome", "took", "--decimals", "took=1"];
  const rows = latexRows(...flags);
  const { terms, cellMeans } = JSON.parse(run(...flags, "--json").stdout);
  const { estimate, se } = terms[1].effects[0].reported;
  expect([rows[4][1], rows[5][1]]).toEqual([formatNumber(100 * estimate, 1), `(${formatNumber(100 * se, 1)})`]);
  expect(rowOf(rows, "Control mean")).toEqual([formatNumber(100 * cellMeans[0].estimate, 1)]);
  expect(read("t.tex")).toContain("percentage points");
}, 60_000);

test("a field trial gets its table of means, and a file that is not LaTeX is refused", () => {
  const oats = resolve("public/examples/oats.csv");
  expect(latexRows(oats, "--draws", "0")[0]).toEqual(["Treatment", "yield"]);
  expect(run(oats, "--latex", "table.docx")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("must end in .tex"),
  });
}, 60_000);
