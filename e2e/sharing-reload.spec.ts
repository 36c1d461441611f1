import { expect, type Page } from "@playwright/test";
import { dropTable, enter, fieldTable, openExample, openField, openTab, runStatus, settled, test } from "./helpers.ts";
import { effectsOf, fixture, openShare } from "./sharing-helpers.ts";

async function expectKept(page: Page, words = "are kept in this browser"): Promise<void> {
  await expect(await openShare(page)).toContainText(words);
  await page.keyboard.press("Escape");
}

test("a reload in mid-run keeps the data, settings, view and theme, and ends in the same numbers", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await page.getByRole("button", { name: "Use the dark theme" }).click();
  await enter(page, "Seed", "9");
  await settled(page);
  const effects = await effectsOf(page);
  await enter(page, "Draws", "500000000");
  await expect(runStatus(page)).toContainText("of 500,000,000");
  await page.reload();
  await expect(runStatus(page)).toHaveText(/^[\d,]+ of 500,000,000/);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await page.getByRole("button", { name: "Stop" }).click();
  await page.reload();
  await expect(runStatus(page)).toContainText("Stopped");
  await enter(page, "Draws", "100000");
  await expect(runStatus(page)).toContainText("100,000 random draws");
  expect(await effectsOf(page)).toBe(effects);
});

test("a doubt about guessed roles outlasts a reload until it is answered", async ({ page }) => {
  await page.goto("./");
  await page.locator("input[type=file]").setInputFiles("public/examples/oats.csv");
  await expectKept(page);
  await page.reload();
  await page.getByRole("button", { name: "Keep as is" }).click();
  await page.reload();
  await settled(page);
  await expect(page.getByRole("button", { name: "Keep as is" })).toHaveCount(0);
});

test("each tab keeps its own work, and erasing leaves nothing behind", async ({ page, context }) => {
  await openField(page, { plots: 8 });
  await expectKept(page);
  const other = await context.newPage();
  await other.goto("./");
  await expect(other.getByRole("link", { name: "Go back to the analysis of field.csv" })).toBeVisible();
  await other.getByRole("button", { name: "Chocolate cakes" }).click();
  await settled(other);
  await other.close();
  await page.reload();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("water");

  const panel = await openShare(page);
  await panel.getByRole("button", { name: "Erase from this browser" }).click();
  await panel.getByRole("button", { name: "Erase", exact: true }).click();
  await expect(page.getByText("are erased from this browser")).toBeVisible();
  const { origins } = await context.storageState({ indexedDB: true });
  expect(JSON.stringify(origins)).not.toMatch(/field|cake|splitplot:work|"records":\[\{/);
  await page.goto("./#/results");
  await page.reload();
  await expect(page.getByRole("heading", { name: "Drop your table here" })).toBeVisible();
  await expect(page.getByText("field.csv")).toHaveCount(0);
});

test("Back and Forward walk the views, and never open a link a second time", async ({ page }) => {
  await page.goto("./");
  await page.goto(`./${fixture("link-with-data.txt")}`);
  await openTab(page, "Means");
  await enter(page, "Seed", "8");
  await page.goBack();
  await expect(page).toHaveTitle(/^ANOVA/);
  await page.goBack();
  await expect(page.getByRole("heading", { name: "Drop your table here" })).toBeVisible();
  await page.goForward();
  await page.goForward();
  await expect(page).toHaveTitle(/^Means/);
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("8");
});

test("blocked storage breaks nothing, and the page says that work is not kept", async ({ page }) => {
  await page.addInitScript(() => {
    const get = (): never => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
  });
  await page.goto(`./${fixture("link-with-data.txt")}`);
  await settled(page);
  await page.getByRole("button", { name: "Use the dark theme" }).click();
  await expectKept(page, "full or blocked");
  await page.reload();
  await expect(page.getByRole("heading", { name: "Drop your table here" })).toBeVisible();
});

test("when storage is too full for the table, its settings wait for it", async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full.", "QuotaExceededError");
    };
  });
  await openField(page, { plots: 8 });
  await enter(page, "Seed", "31");
  await expectKept(page, "full or blocked");
  await page.reload();
  await expect(page.getByText("kept your settings, but not the table")).toBeVisible();
  await dropTable(page, "field.csv", fieldTable({ plots: 8 }));
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("31");
});

test("damaged saved work is reported, and the app goes on", async ({ page }) => {
  await page.addInitScript(() => localStorage.setItem("splitplot:work", '{"format":1,"settings":{"seed":"x"'));
  await page.goto("./#/results");
  await expect(page.getByRole("alert")).toContainText("could not be brought back");
  await page.getByRole("button", { name: "Chocolate cakes" }).click();
  await settled(page);
});
