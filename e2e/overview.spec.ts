import { execFileSync } from "node:child_process";
import { expect, type Page } from "@playwright/test";
import { csvOf, traitRows } from "../test/many-traits.ts";
import { expectAccessible } from "./axe.ts";
import {
  column,
  dropTable,
  enter,
  expectShown,
  openExample,
  openTab,
  runStatus,
  settled,
  takeTheGuess,
  test,
} from "./helpers.ts";

const tabs = (page: Page) => page.getByRole("navigation", { name: "Analysis" });
const title = (page: Page) => page.getByRole("heading", { level: 1 });
const shownP = async (page: Page, table: string, term: string) =>
  (await column(page, table, term)).map((text) => text.split(",")[0]);

async function openTraits(page: Page, rows): Promise<void> {
  await page.goto("./");
  await dropTable(page, "traits.csv", csvOf(rows));
  if (rows.some(([year]) => year === "2022")) await takeTheGuess(page);
  await settled(page);
}

test("one outcome shows nothing of a series", async ({ page }) => {
  await openExample(page, "Oats field trial");
  await expect(tabs(page)).not.toContainText("Overview");
  await expect(page.locator(".rail-heading")).toHaveText(["Columns", "Estimates", "Randomization test"]);
});

test("every outcome in each year has the command line's p, opens by a click, and survives a reload", async ({
  page,
}) => {
  const rows = traitRows({ traits: 3, years: [2021, 2022] });
  await openTraits(page, rows);
  await enter(page, "Draws", "2000");
  await page.getByRole("button", { name: "Analyse them all" }).click();
  await page.getByLabel("Separately by", { exact: true }).selectOption("year");
  await expect(page.getByText("18 tests were made")).toBeVisible();
  await expect(page.getByText("All 7 columns are used.")).toBeVisible();
  await page.getByLabel("Adjust for false discoveries").check();
  const call = "dist/cli.js analyze - --outcomes all --by year --draws 2000 --json".split(" ");
  const { overview } = JSON.parse(
    execFileSync(process.execPath, call, { input: csvOf(rows), stdio: "pipe" }).toString(),
  );
  const adjusted = "Each term’s p, adjusted for false discoveries";
  const expected = overview.tests.map(([, seed]) => seed.pAdjusted);
  expectShown(await shownP(page, adjusted, "seed"), expected);
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(() => page.locator(".table-scroll").evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
  await page.setViewportSize({ width: 1440, height: 900 });

  await page.getByRole("button", { name: "t2 year 2022" }).click();
  await expect(title(page)).toHaveText("Effects of water and seed on t2 for year 2022");
  await expect(page.getByText("24 of 48 rows")).toBeVisible();
  await expect(page.getByRole("button", { name: "Analyse them all" })).toHaveCount(0);
  await page.reload();
  await expect(title(page)).toHaveText("Effects of water and seed on t2 for year 2022");
  await openTab(page, "Overview");
  await expect(page.getByText("18 tests were made")).toBeVisible();
  expectShown(await shownP(page, adjusted, "seed"), expected);

  await page.getByLabel("Keep rows by").selectOption("year");
  await page.getByLabel("Keep of year", { exact: true }).selectOption("2021");
  await expect(page.getByText("9 tests were made")).toBeVisible();
  await openTab(page, "Results");
  await expect(title(page)).toHaveText("Effects of water and seed on t2 for year 2021");
});

test("a refused outcome says why, and a long series stops and goes on", async ({ page }) => {
  // Six blocks have more assignments than the draws, so that no machine can finish before it is stopped.
  const rows = traitRows({ traits: 12, blocks: ["I", "II", "III", "IV", "V", "VI"] });
  rows[4][4] = "dead";
  await openTraits(page, rows);
  await enter(page, "Draws", "1000000000");
  await page.getByRole("button", { name: "Stop" }).click();
  await page.getByRole("radio", { name: "All", exact: true }).check();
  await expect(page.getByRole("row", { name: "Not analysed. t1 must hold numbers" })).toBeVisible();
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(runStatus(page)).toHaveText(/^Stopped at \d of 12 analyses$/);
  await page.getByRole("button", { name: "Continue" }).click();
  await expect(runStatus(page)).toHaveText(/^\d+ of 12 analyses$/);
  await enter(page, "Draws", "500");
  await expect(page.getByText("33 tests were made")).toBeVisible();
  await page.getByRole("button", { name: "t1", exact: true }).click();
  await page.getByRole("button", { name: 'Treat "dead" as missing' }).click();
  await openTab(page, "Overview");
  await expect(page.getByText("36 tests were made")).toBeVisible();
});
