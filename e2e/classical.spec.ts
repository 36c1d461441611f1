import { createHash } from "node:crypto";
import { expect } from "@playwright/test";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { writeProject } from "../src/export/project.ts";
import { column, dropTable, enter, fieldTable, openExample, openTab, settled, test } from "./helpers.ts";

test("the oats trial has its published ANOVA, with a randomization test of each F", async ({ page }) => {
  await openExample(page, "Oats field trial");
  await openTab(page, "ANOVA");
  const table = "Analysis of variance of yield";
  expect(await column(page, table, "Source")).toEqual([
    "block",
    "variety",
    "Whole-plot error",
    "nitrogen",
    "variety × nitrogen",
    "Sub-plot error",
  ]);
  expect(await column(page, table, "Sum of squares")).toEqual([
    "15,875.3",
    "1,786.4",
    "6,013.3",
    "20,020.5",
    "321.8",
    "7,968.8",
  ]);
  expect(await column(page, "Standard errors of differences", "Std. error")).toEqual([
    "7.08",
    "4.44",
    "9.72",
    "7.68",
    "9.72",
  ]);
  expect(Number((await column(page, table, "Randomization p of F"))[4])).toBeCloseTo(0.93, 1);
  await expect(page.getByRole("figure", { name: "variety × nitrogen" })).toBeVisible();
  await expect(page.getByRole("figure", { name: "Are the residuals normal?" })).toBeVisible();
});

test("means carry letters, overall and within a level of the other factor", async ({ page }) => {
  await openExample(page, "Oats field trial");
  await openTab(page, "Means");
  expect(await column(page, "Means of nitrogen, averaged over variety", "Letters")).toEqual(["c", "b", "a", "a"]);
  await page.getByLabel("At variety").selectOption("Marvellous");
  await settled(page);
  expect(await column(page, "Means of nitrogen at variety Marvellous", "Letters")).toEqual(["b", "a", "a", "a"]);
  await expect(page.getByText(/^Tukey–Kramer tests/)).toBeVisible();
  const twoWay = "Mean yield by nitrogen and variety";
  expect(await column(page, twoWay, "Marvellous")).toEqual(["86.7 b", "108.5 a", "117.2 a", "126.8 a"]);
  expect(await column(page, twoWay, "Averaged over variety")).toEqual(["79.4 c", "98.9 b", "114.2 a", "123.4 a"]);
});

test("means are compared in the way chosen, and a factor of amounts gets its curve and trend rows", async ({
  page,
}) => {
  await openExample(page, "Oats field trial");
  await openTab(page, "Means");
  const marks = (heading: string) => column(page, "Means of nitrogen, averaged over variety", heading);
  await page.getByLabel("Test of differences").selectOption("dunnett");
  await page.getByLabel("Control of nitrogen").selectOption("0.6cwt");
  await expect.poll(() => marks("Differs")).toEqual(["*", "*", "", "(control)"]);
  await page.getByLabel("Test of differences").selectOption("randomization");
  await settled(page);
  await expect.poll(() => marks("Letters")).toEqual(["d", "c", "b", "a"]);
  await expect(page.getByRole("figure", { name: "Mean yield by variety and nitrogen" })).toBeVisible();

  await page.getByRole("button", { name: "Fit a dose–response curve to nitrogen" }).click();
  await expect.poll(() => column(page, "Curve of nitrogen (x)", "Equation")).toEqual(["y = 81.87 + 73.67x"]);
  await page.getByLabel("Curve", { exact: true }).selectOption("parabola");
  await expect(page.getByText(/^A parabola fits/)).toBeVisible();
  await openTab(page, "ANOVA");
  expect(await column(page, "Analysis of variance of yield", "Sum of squares")).toContain("19,536.4");
  await page.getByLabel("Split nitrogen into trends").click();
  await expect.poll(() => column(page, "Analysis of variance of yield", "Source")).toHaveLength(6);
});

test("letters that no draw can give say why, as soon as the stages to redraw change", async ({ page }) => {
  await openExample(page, "Oats field trial");
  await openTab(page, "Means");
  await page.getByLabel("Test of differences").selectOption("randomization");
  await enter(page, "Draws", "0");
  const section = page.getByRole("region", { name: "Which levels of nitrogen differ?" });
  await expect(section).toContainText("which has made no draws");
  await page.getByLabel("Redraw").selectOption("variety only");
  await expect(section).toContainText("leave nitrogen in place");
});

test("rows that were left out are named above the ANOVA and the means", async ({ page }) => {
  await page.goto("./");
  await dropTable(page, "field.csv", fieldTable({ plots: 12 }).replace(/[\d.]+$/, ""));
  await page.getByRole("button", { name: /^Leave out/ }).click();
  for (const tab of ["ANOVA", "Means", "Methods compared"]) {
    await openTab(page, tab);
    await expect(page.getByText(/Left out for lacking a level of seed.*"p12"/)).toBeVisible();
  }
});

test("a plain effect in four blocks is found, by the classical test where the assignments are too few", async ({
  page,
}) => {
  const rows = Array.from({ length: 32 }, (_, unit) => {
    const [wet, dose] = [(unit >> 2) & 1, unit & 3];
    return `${1 + (unit >> 3)},${wet ? "wet" : "dry"},N${dose},${(9 + 3 * wet + dose + 0.4 * Math.sin(unit * unit)).toFixed(2)}`;
  });
  await page.goto("./");
  await dropTable(page, "trial.csv", ["block,irrigation,nitrogen,yield", ...rows].join("\n"));
  await settled(page);
  const verdicts = page.locator(".findings .badge");
  await expect(verdicts).toHaveText([/^(Some|Strong) evidence/, /^(Some|Strong) evidence/, "No clear evidence"]);
});

test("an outcome of 0 or 1 is explained as a share", async ({ page }) => {
  await page.goto("./");
  await dropTable(
    page,
    "field.csv",
    fieldTable({ plots: 12 }).replace(/[\d.]*(\d)$/gm, (_, last) => `${last % 2}`),
  );
  await page.getByLabel("Outcome").selectOption("yield");
  await expect(page.getByText("yield counts as 0 or 1")).toBeVisible();
});

test("an unbalanced design is sent to the mixed model, and the four methods are reconciled", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await openTab(page, "ANOVA");
  await expect(page.getByText(/There is no ANOVA here.*differ in size/)).toBeVisible();
  await expect(page.getByRole("table", { name: "F tests in the mixed model" })).toBeVisible();

  await openTab(page, "Methods compared");
  const table = page.getByRole("table", { name: /under each method/ }).first();
  const [naive, mixed] = (await column(page, (await table.getAttribute("aria-label")) ?? "", "Std. error")).map(Number);
  expect(mixed / naive).toBeGreaterThan(1.5);
  await expect(page.getByText(`standard error ${(mixed / naive).toFixed(1)} times as large`)).toBeVisible();
  await page.getByRole("button", { name: "Add the randomization test’s interval" }).click();
  await expect(table.getByRole("row", { name: /Randomization test/ })).toContainText(" to ");
});

test("strips with a lost plot have three errors, means at a level, and a reason for each method", async ({ page }) => {
  await openExample(page, "a strip-plot with a lost plot");
  await openTab(page, "ANOVA");
  await expect(page.getByRole("rowheader", { name: /^Error of / })).toHaveCount(3);
  await expect(page.getByText(/^1 lost plot is filled in/)).toBeVisible();

  await openTab(page, "Means");
  await page.getByLabel(/^At /).first().selectOption({ index: 1 });
  await expect(page.getByRole("table", { name: /^Means of \S+ at / })).toBeVisible();

  await openTab(page, "Methods compared");
  await expect(page.locator(".method-cards > div", { hasText: "It does not apply." })).toContainText("Design-based");

  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await page.getByRole("button", { name: /^Start from/ }).click();
  await expect(page.getByText(/^The SDs come from its mixed model/)).toBeVisible();
  await expect(page.getByText(/lime runs in strips across tillage/).first()).toBeVisible();
});

test("with no error left, a half-normal plot leads to a smaller model", async ({ page }) => {
  const rows = Array.from({ length: 16 }, (_, run) => {
    const levels = [8, 4, 2, 1].map((bit) => (run & bit ? "high" : "low"));
    return [...levels, (10 + 5 * (run >> 3) + Math.sin(run * run)).toFixed(2)].join();
  });
  const data = new TextEncoder().encode(["A,B,C,D,y", ...rows].join("\n"));
  const file = { name: "runs.csv", size: data.length, sha256: createHash("sha256").update(data).digest("hex") };
  const settings = { ...DEFAULT_SETTINGS, outcome: "y", layout: "A+B+C / D" };
  await page.goto("./");
  await dropTable(page, "runs.splitplot", [
    ...writeProject({ snapshot: { view: "anova", file, settings, views: {} }, data }),
  ]);
  await expect(page.getByRole("figure", { name: /^Effects among/ })).toHaveCount(2);
  await page.getByRole("button", { name: "Fit the main effects alone" }).click();
  await expect(page.getByRole("table", { name: "F tests in the mixed model" })).toBeVisible();
  expect(Number((await column(page, "Analysis of variance of y", "F"))[0])).toBeGreaterThan(20);
});
