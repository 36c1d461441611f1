// The page's tables, the command line's text, the HTML report and the workbook hold the same numbers.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { afterAll, expect, test } from "vitest";
import { inlinePool } from "../../test/engine.ts";
import { csvOf, simulatedTrial } from "../../test/trials.ts";
import { overviewOf } from "../analysis/pictures/overview.ts";
import { Pipeline } from "../analysis/pipeline.ts";
import { withRandomization } from "../analysis/reported/merge.ts";
import { withRedrawnLetters } from "../analysis/reported/redrawn-letters.ts";
import { flagsOf } from "../analysis/settings/flags.ts";
import { DEFAULT_SETTINGS } from "../analysis/settings/settings-table.ts";
import { Random } from "../base/random.ts";
import { shownContrasts } from "../display/tables/contrast-tables.ts";
import { crossTable, familyTable, letteredFamily } from "../display/tables/means-tables.ts";
import { meansTable, sideMeansOf } from "../display/tables/result-tables.ts";
import { formatValue, isEntry } from "../display/tables/table-model.ts";
import { designBasedTables, effectsTable, isAllDesignBased, termsTable } from "../display/tables/term-tables.ts";
import { evidenceBasis } from "../display/words/term-words.ts";
import { TestRun } from "../workers/test-run.ts";

const folder = mkdtempSync(join(tmpdir(), "splitplot-same-"));
afterAll(() => rmSync(folder, { recursive: true }));

const UNITS = { layout: "a@plot / b@unit", levels: { a: 2, plot: 6, b: 3, unit: 4 }, blocks: 1 };
const BLOCKED = { layout: "a / b", levels: { a: 3, b: 3 }, blocks: 5 };
const SETS = { contrastSets: ["pairs-b", "simple-a"] };

/** `lost` is the share of rows that go missing. */
const LAYOUTS = {
  "unequal whole-plots": { ...UNITS, lost: 0.3, settings: SETS },
  "a covariate": { ...UNITS, lost: 0.3, settings: { ...SETS, covariates: ["x"], compare: "lsd" } },
  "unequal whole-plots in blocks": {
    ...BLOCKED,
    layout: "a / b@unit",
    levels: { a: 3, b: 2, unit: 4 },
    lost: 0.2,
    settings: SETS,
  },
  "letters by randomization": { ...BLOCKED, lost: 0, settings: { ...SETS, compare: "randomization" } },
  "lost plots": { ...BLOCKED, lost: 0.07, settings: SETS },
  "a split-split-plot": { layout: "a / b / c", levels: { a: 2, b: 3, c: 2 }, blocks: 4, lost: 0.07, settings: SETS },
  strips: { ...BLOCKED, layout: "a * b", lost: 0.07, settings: { ...SETS, transform: { y: "log" } } },
};

function trialOf({ layout, levels, blocks, lost, settings = {} }, seed) {
  const random = new Random(seed);
  const complete = simulatedTrial(layout, levels, { blocks, seed, effect: ({ a, b }) => a + 0.8 * b * a });
  // The first unit of every cell stays, so that the paper's schemes apply where there are several.
  const kept = complete.filter(({ unit }) => unit === "unit1" || random.uniform() >= lost);
  const rows = kept.map(({ unit: _, ...row }) => ({ ...row, x: (row.y / 2 + random.normal()).toFixed(3) }));
  const roles = { outcome: "y", layout: layout.replace("@unit", "@#"), block: blocks > 1 ? ["block"] : [] };
  return { text: csvOf(rows), given: { ...roles, ...settings, draws: 199, seed } };
}

/** By the page's own steps: the estimates, the draws merged in, and the means of one term at a time. */
async function pageOf(text, given) {
  const settings = { ...DEFAULT_SETTINGS, ...given };
  const pipeline = new Pipeline(new TextEncoder().encode(text), "trial.csv");
  const estimates = await pipeline.estimates(settings);
  const compiled = await pipeline.test(settings, estimates);
  const summary = compiled ? await new TestRun(inlinePool(), compiled).run(settings.draws) : undefined;
  const analysis = withRandomization(estimates, summary);
  const names = analysis.design.factors.map(({ name }) => name);
  const meansOf = async (term) =>
    withRedrawnLetters(await pipeline.means(settings, term), summary, term, settings.level);
  const means = await Promise.all(analysis.terms.map((_, term) => meansOf(term)));
  const mains = means.filter(({ factors }) => factors.length === 1);
  const design = overviewOf(await pipeline.design(settings));
  const sideMeans = sideMeansOf(design, analysis);
  const tables = [
    ...(isAllDesignBased(analysis) ? [] : [effectsTable(analysis)]),
    ...designBasedTables(analysis),
    ...shownContrasts(analysis).flatMap(({ table }) => table ?? []),
    ...(sideMeans ? [meansTable(design, sideMeans, analysis.level)] : []),
    ...mains.map((term) => familyTable(letteredFamily(term, term.comparisons[0].families[0], names))),
  ];
  if (names.length > 2) tables.push(termsTable(analysis));
  else tables.push(crossTable(means[2], means[2].comparisons[2], analysis.design.outcome, mains[1]).table);
  return { analysis, tables };
}

/** The words of a row, less what differs by design: the style of signs and commas, blanks, and tiny p-values. */
function wordsOf(row) {
  const plain = row.replaceAll("−", "-").replaceAll(",", "");
  const bounded = plain.replace(/<\s0\.0001|<1e-300|\d\.\de-\d+/g, "tiny");
  return bounded
    .split(/\s+/)
    .filter((word) => word && word !== "–")
    .join(" ");
}

const htmlText = (html) => html.replace(/<[^>]+>/g, " ").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const numbersOf = (row) => row.flatMap((value) => (isEntry(value) ? value.value : value)).filter(Number.isFinite);
const asKey = (row) => [row[0], ...numbersOf(row).map((value) => value.toPrecision(10))].join();

const CASES = Object.keys(LAYOUTS).flatMap((name) => [1, 2].map((seed) => [name, seed]));

test.each(CASES)("every reader gets the same numbers for %s, seed %i", async (name, seed) => {
  const { text, given } = trialOf(LAYOUTS[name], seed);
  const [report, workbook] = ["r.html", "t.xlsx"].map((file) => join(folder, file));
  const flags = [...flagsOf(given), "--no-guess", "--tables", "--model-based", "--workers", "1"];
  const call = ["dist/cli.js", "analyze", "-", ...flags, "--report", report, "--workbook", workbook];
  const { status, stdout, stderr } = spawnSync(process.execPath, call, { encoding: "utf8", input: text });
  expect(status, stderr).toBe(0);
  const html = readFileSync(report, "utf8");
  const printed = stdout.split("\n").map(wordsOf);
  const written = html.match(/<tr.*?<\/tr>/g).map((row) => wordsOf(htmlText(row)));
  const sheets = Object.values(read(readFileSync(workbook)).Sheets);
  const stored = sheets.flatMap((sheet) => utils.sheet_to_json(sheet, { header: 1 }).map(asKey));

  const { analysis, tables } = await pageOf(text, given);
  const estimated = analysis.contrasts.filter(({ estimate }) => estimate !== null);
  expect([...new Set(estimated.map(({ set }) => set))].sort()).toEqual(given.contrastSets ?? []);
  for (const { title, columns, rows } of tables) {
    expect(rows.flatMap(numbersOf).length, title).toBeGreaterThan(0);
    for (const row of rows) {
      const words = wordsOf(row.map((value, place) => formatValue(value, columns[place])).join(" "));
      expect(printed, title).toContain(words);
      expect(written, title).toContain(words);
      expect(stored, title).toContain(asKey(row));
    }
  }
  if (analysis.terms.length > 3) return;
  for (const { label, verdict } of analysis.terms) {
    const said = wordsOf(`${verdict.words} (${evidenceBasis(verdict)})`);
    expect(printed.find((line) => line.startsWith(`${label} (`))).toContain(said);
    expect(wordsOf(htmlText(html))).toContain(said);
  }
});
