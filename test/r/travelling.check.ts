// Runs in R the script of a simulated series, and compares its means and letters with the workbook's.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { read, utils } from "@e965/xlsx";
import { expect, test } from "vitest";
import { overviewOf } from "../../src/analysis/pictures/overview.ts";
import { Pipeline } from "../../src/analysis/pipeline.ts";
import { memberLabel, settingsOfMember } from "../../src/analysis/series/members.ts";
import { planSeries } from "../../src/analysis/series/plan.ts";
import { DEFAULT_SETTINGS } from "../../src/analysis/settings/settings-table.ts";
import { rScript, seriesScript } from "../../src/export/r/script.ts";
import { writeReport } from "../../src/workers/write-report.ts";
import { expectClose } from "../engine.ts";
import { csvOf, traitRows } from "../many-traits.ts";
import { scriptInR } from "./in-r.ts";

const FILE = { name: "traits.csv", size: 0, sha256: "0" };
const run = (input) =>
  String(execFileSync("Rscript", ["--vanilla", "-e", "source(file('stdin'))"], { input, stdio: "pipe" }));

test("every trait and year has the workbook's means and letters", async () => {
  // The first year loses a plot, so that it takes the mixed model.
  const rows = traitRows({ traits: 2, years: [2024, 2025] }).toSpliced(3, 1);
  const pipeline = new Pipeline(new TextEncoder().encode(csvOf(rows)), FILE.name);
  const roles = { outcome: "t1", layout: "water / seed", block: ["block"], outcomes: ["t1", "t2"], by: ["year"] };
  const all = { ...DEFAULT_SETTINGS, ...roles, draws: 0 };
  const [members, scripts] = [[], []];
  for (const member of (await planSeries(pipeline, all)).members) {
    const settings = settingsOfMember(all, member);
    const [fitted, analysis] = [
      await pipeline.design(settings),
      await pipeline.modelBased(settings, await pipeline.estimates(settings)),
    ];
    members.push({ ...member, analysis, design: overviewOf(fitted) });
    scripts.push({ label: memberLabel(member), script: rScript(fitted.design, analysis, FILE) });
  }
  const book = read(await writeReport({ file: FILE, settings: all, notes: [], members }, "workbook", null));
  const cells = Object.values(book.Sheets).flatMap((sheet) => utils.sheet_to_json(sheet, { header: 1 }));
  const listing =
    'for (one in analyses) with(subset(one$term_means, letters != ""), cat(sprintf("\\nMEAN %s %.10f %s", level, mean, letters)))';
  const found = [...run(`${seriesScript(scripts)}\n${listing}\n`).matchAll(/^MEAN (\S+) (\S+) (\S+)/gm)];
  expect(found).toHaveLength(4 * 5);
  for (const [, level, mean, letters] of found) {
    const placeIn = (row) => row.findIndex((cell) => Math.abs(cell - Number(mean)) < 1e-5);
    const row = cells.find((one) => one[0] === level && placeIn(one) > 0);
    const shown = String(row?.[placeIn(row) + 1] ?? "");
    expect(row, `${level} ${mean}`).toBeDefined();
    // A table leaves out letters that are all alike.
    expect(/^[a-z]+$/.test(shown) ? shown : "a").toBe(letters);
  }
});

const DOSES = readFileSync("public/examples/simulated-doses.csv", "utf8");

test.each([5e-5, 1e4])("R has the tests and slopes of doses multiplied by %s", async (times) => {
  const text = DOSES.replace(/,(\d+),/g, (_, dose) => `,${(dose * times).toPrecision(3)},`);
  const terms = ["variety", "nitrogen", "nitrogen:nitrogen", "variety:nitrogen"];
  const given = { outcome: "yield", layout: "variety / nitrogen", block: ["block"], amounts: ["nitrogen"], terms };
  const { analysis, printed } = await scriptInR(text, given, "na.omit(anova_table$f), mixed_effects$estimate");
  const wanted = [
    ...analysis.terms.map(({ anova }) => anova.f),
    ...analysis.terms.map(({ effects }) => effects[0].mixed.estimate),
  ];
  expectClose(
    printed.map((value, at) => value / wanted[at]),
    wanted.map(() => 1),
    1e-4,
  );
});

test("the script runs without estimatr", async () => {
  const pipeline = new Pipeline(new TextEncoder().encode(DOSES), FILE.name);
  const settings = { ...DEFAULT_SETTINGS, outcome: "yield", layout: "variety / nitrogen", block: ["block"] };
  const script = rScript(
    (await pipeline.design(settings)).design,
    await pipeline.modelBased(settings, await pipeline.estimates(settings)),
    FILE,
  );
  expect(run(script.replaceAll("estimatr", "notInstalled"))).toContain("variety units");
});
