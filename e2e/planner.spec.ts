import { readFile } from "node:fs/promises";
import { expect, type Page } from "@playwright/test";
import { column, dropTable, enter, openExample, settled, test } from "./helpers.ts";

async function enterLevels(page: Page, factor: string, text: string): Promise<void> {
  const field = page.getByRole("group", { name: factor }).getByLabel("Its levels");
  await field.fill(text);
  await field.press("Enter");
}

async function fieldBook(page: Page): Promise<string> {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download the field book" }).click();
  return readFile(await (await download).path(), "utf8");
}

test("a saturation plan gives the power of its spillovers, and its book opens with the shares", async ({ page }) => {
  await page.goto("./#/plan");
  await expect(page.getByLabel("Treated, %")).toHaveCount(0);
  await page.getByRole("button", { name: "Change the layout…" }).click();
  await page.getByLabel("Measure spillovers").check();
  await page.getByRole("dialog").getByRole("button", { name: /^Use/ }).click();
  await enterLevels(page, "Whole-plot factor", "none, low, high");
  await enter(page, "Treated, %", "0, 25, 75");
  await expect(page.getByRole("heading", { name: "find the spillover at irrigation high?" })).toBeVisible();
  await expect(page.getByRole("table", { name: "Power of your design" })).toContainText(
    "Direct effect at irrigation low",
  );
  expect(await fieldBook(page)).toContain("(shares: none=0+low=0.25+high=0.75)");
  await page.getByRole("button", { name: "Rehearse" }).click();
  await settled(page);
  await expect(page.locator("main")).toContainText("as you stated");
});

for (const blocked of [false, true]) {
  test(`a plan ${blocked ? "in" : "without"} blocks, filled in, loads into the analysis`, async ({ page }) => {
    await page.goto("./#/plan");
    await enterLevels(page, "Whole-plot factor", "=1+1, <b>x</b>, dry");
    await enter(page, "Outcomes", "height");
    await page.getByLabel("Lay out in blocks").setChecked(blocked);
    await expect(page.getByRole("img", { name: "Map of the plan" })).toContainText("<b>x</b>");
    const book = await fieldBook(page);
    expect(book).not.toMatch(/,"?=/);
    expect(await fieldBook(page)).toBe(book);

    const [heading, ...rows] = book.trimEnd().split("\r\n");
    const filled = rows.map((row, unit) =>
      row.replace(",,", `,${(20 + 5 * Number(row.includes("dry")) + Math.sin(unit * unit)).toFixed(2)},`),
    );
    await dropTable(page, "filled.csv", [heading, ...filled].join("\r\n"));
    await settled(page);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Effects of irrigation and variety on height");
    await expect(page.locator(".facts")).toContainText(`108 units in 18 whole-plots${blocked ? "6 blocks" : ""}3 × 3`);
    await expect(page.getByRole("main")).toContainText("=1+1");
  });
}

test("the smallest design reaches the power, and one replicate fewer does not", async ({ page }) => {
  await page.goto("./#/plan");
  // R's power.t.test(n = 6, delta = 1, sd = sqrt(0.7^2 + 1 / 6), strict = TRUE) gives 0.489.
  const [power] = await column(page, "Power of your design", "Power, %");
  expect(Math.abs(Number(power) - 48.9)).toBeLessThan(1.5);
  await page.getByRole("button", { name: "Use this design" }).click();
  await expect(page.getByText("Enough", { exact: true })).toBeVisible();
  await page.getByLabel("Replicates").press("ArrowLeft");
  await expect(page.getByText("Too small", { exact: true })).toBeVisible();
  await enter(page, "Whole-plot effect", "0.01");
  await expect(page.getByText("None within reach")).toBeVisible();
});

test("impossible settings are stopped at the control, and another seed gives another plan", async ({ page }) => {
  await page.goto("./#/plan");
  const book = await fieldBook(page);
  await enterLevels(page, "Sub-plot factor", "early, Early");
  await enter(page, "Unit SD", "0");
  await expect(page.getByRole("alert")).toHaveText([/repeats another level of variety/, /nothing to test against/]);
  expect(await fieldBook(page)).toBe(book);
  await enter(page, "Seed", "2");
  expect(await fieldBook(page)).not.toBe(book);
});

test("the planner starts from the variance components of the open data", async ({ page }) => {
  await openExample(page, "oats");
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await page.getByRole("button", { name: "Start from oats.csv" }).click();
  // The error mean squares are 601.33 and 177.08, with four units in a whole-plot.
  await expect(page.getByLabel("Whole-plot SD")).toHaveValue("10.3");
  await expect(page.getByLabel("Unit SD")).toHaveValue("13.3");
  await expect(page.locator(".facts")).toContainText("72 units in 18 whole-plots6 blocks");
  await expect(page.getByRole("button", { name: "Rehearse" })).toHaveCount(0);
});

test("a rehearsal opens the plan with outcomes that are marked as simulated", async ({ page }) => {
  await page.goto("./#/plan");
  await page.getByRole("button", { name: "Rehearse with simulated outcomes" }).click();
  await settled(page);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Effects of irrigation and variety on yield");
  await expect(page.getByRole("banner")).toContainText("simulated-field-book.csv");
});

test("a strip-split-plot at two sites is planned, fits a phone, and opens with its layout known", async ({ page }) => {
  await page.goto("./#/plan");
  await page.getByRole("button", { name: "Change the layout" }).click();
  await page.getByLabel("runs in strips across irrigation").check();
  await page.getByLabel("Another factor").fill("lime");
  await page.getByRole("button", { name: "Add it" }).click();
  await page.getByRole("button", { name: "Use this layout" }).click();
  await enter(page, "Sites", "north, south");
  await page.getByLabel("Also find", { exact: true }).selectOption("variety × lime");
  await expect(page.locator(".facts")).toHaveText(
    "Strip-split-plot144 units6 blocks at each of 2 sites2 × 3 × 2 treatments",
  );
  expect(await column(page, "Power of your design", "Power, %")).toHaveLength(15);

  await page.setViewportSize({ width: 360, height: 800 });
  const table = page.locator(".plan-power .table-scroll");
  await expect.poll(() => table.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);

  await page.getByRole("button", { name: "Rehearse with simulated outcomes" }).click();
  await settled(page);
  await expect(page.getByRole("main")).toContainText("site × irrigation × variety × lime");
  await expect(page.getByRole("main")).toContainText(/strip/i);
});
