import { expect } from "@playwright/test";
import { choose, column, dropTable, fieldTable, openExample, openTab, settled, test } from "./helpers.ts";

test("the oats trial has its published ANOVA, and F stands in for the undefined joint test", async ({ page }) => {
  await openExample(page, "Oats field trial");
  await expect(page.getByText(/6 blocks are too few.*test of the sharp null, gives p = 0\.93/)).toBeVisible();
  await choose(page, "Joint tests");
  await expect(page.getByRole("figure", { name: "variety × nitrogen, by F" })).toBeVisible();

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
  expect(await column(page, "Standard errors of differences", "Std. error")).toEqual(["7.08", "4.44", "7.68", "9.72"]);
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

test("rows that were left out are named above the ANOVA and the means", async ({ page }) => {
  await page.goto("./");
  await dropTable(page, "field.csv", fieldTable({ plots: 12 }).replace(/[\d.]+$/, ""));
  await page.getByRole("button", { name: /^Leave out/ }).click();
  for (const tab of ["ANOVA", "Means", "Compare"]) {
    await openTab(page, tab);
    await expect(page.getByText(/Left out for lacking a level of seed.*"p12"/)).toBeVisible();
  }
});

test("a plain effect in four blocks is found, and one that four blocks cannot show is not denied", async ({ page }) => {
  const rows = Array.from({ length: 32 }, (_, unit) => {
    const [wet, dose] = [(unit >> 2) & 1, unit & 3];
    return `${1 + (unit >> 3)},${wet ? "wet" : "dry"},N${dose},${(9 + 3 * wet + dose + 0.4 * Math.sin(unit * unit)).toFixed(2)}`;
  });
  await page.goto("./");
  await dropTable(page, "trial.csv", ["block,irrigation,nitrogen,yield", ...rows].join("\n"));
  await settled(page);
  const verdicts = page.locator(".findings .badge");
  await expect(verdicts).toHaveText(["Too few whole-plots to tell", /^(Some|Strong) evidence/, "No clear evidence"]);
});

test("an outcome of 0 or 1 is explained as a share", async ({ page }) => {
  await page.goto("./");
  await dropTable(
    page,
    "field.csv",
    fieldTable({ plots: 12 }).replace(/[\d.]*(\d)$/gm, (_, last) => `${last % 2}`),
  );
  await page.getByLabel("Outcome").selectOption("yield");
  await expect(page.getByText("yield is 0 or 1, so its mean is a share")).toBeVisible();
});

test("an unbalanced design is sent to the mixed model, and the four methods are reconciled", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await openTab(page, "ANOVA");
  await expect(page.getByText(/ANOVA needs the same number of units/)).toBeVisible();
  await expect(page.getByRole("table", { name: "F tests in the mixed model" })).toBeVisible();

  await openTab(page, "Compare");
  const table = page.getByRole("table", { name: /under each method/ }).first();
  const [naive, mixed] = (await column(page, (await table.getAttribute("aria-label")) ?? "", "Std. error")).map(Number);
  expect(mixed / naive).toBeGreaterThan(1.5);
  await expect(page.getByText(`standard error ${(mixed / naive).toFixed(1)} times as large`)).toBeVisible();
  await page.getByRole("button", { name: "Add the randomization test’s interval" }).click();
  await expect(table.getByRole("row", { name: /Randomization test/ })).toContainText(" to ");
});
