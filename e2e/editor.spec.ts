import { readFileSync } from "node:fs";
import { expect, type Locator, type Page } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { column, dropTable, idle, openExample, settled, takeTheGuess, test } from "./helpers.ts";
import { openShare } from "./sharing-helpers.ts";
import { simulated } from "./simulated.ts";

/** water * seed / lime, sorted so that the guess puts lime on the largest plots. */
const STRIP_SPLIT = simulated(
  { block: ["B1", "B2", "B3"], lime: ["no", "yes"], water: ["dry", "mist", "flood"], seed: ["A", "B", "C", "D"] },
  [
    ["block", "water"],
    ["block", "seed"],
    ["block", "water", "seed"],
  ],
  () => 20,
);

const button = (page: Page, name: string | RegExp): Locator => page.getByRole("button", { name, exact: true });
const question = (page: Page): Locator => page.getByRole("region", { name: "A question about the design" });
const layoutOf = (part: Page | Locator): Locator => part.getByLabel("Layout", { exact: true });

async function open(page: Page, table: string): Promise<void> {
  await page.goto("./");
  await dropTable(page, "trial.csv", table);
  await takeTheGuess(page);
  await settled(page);
}

/** Confirms the columns, and stops at the first question. */
async function openAtQuestion(page: Page, table: string): Promise<void> {
  await page.goto("./");
  await dropTable(page, "trial.csv", table);
  await button(page, "Go on").click();
}

async function expectStripSplitDrafted(page: Page): Promise<void> {
  await expect(page.getByRole("dialog").getByRole("img", { name: /^Strip-split-plot/ })).toBeVisible();
  // (r − 1)(a − 1), (r − 1)(b − 1), (r − 1)(a − 1)(b − 1) and ab(r − 1)(c − 1).
  await expect.poll(() => column(page, "Sizes of unit", "Error df")).toEqual(["4", "6", "12", "24"]);
}

async function expectStripSplitInUse(page: Page): Promise<void> {
  await expect(layoutOf(page)).toHaveValue("water * seed / lime");
  await settled(page);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(question(page)).toHaveCount(0);
}

test("a strip-split-plot is described in four actions of the mouse", async ({ page }) => {
  await openAtQuestion(page, STRIP_SPLIT);
  await button(page, "Something else…").click();
  await button(page, "lime").dragTo(page.locator(".stage-gap").last());
  await page.getByRole("radio", { name: "runs in strips across water", exact: true }).click();
  await expectStripSplitDrafted(page);
  await expectAccessible(page, "dialog");
  await button(page, "Use this layout").click();
  await expectStripSplitInUse(page);
});

test("a strip-split-plot is described by the keyboard alone", async ({ page }) => {
  await open(page, STRIP_SPLIT);
  let presses = 0;
  const press = async (...keys: string[]): Promise<void> => {
    for (const key of keys) await page.keyboard.press(key).then(() => presses++);
  };
  const reach = async (target: Locator, key = "Tab"): Promise<void> => {
    while (presses < 40 && !(await target.evaluate((element) => element === document.activeElement))) await press(key);
    await expect(target).toBeFocused();
  };
  await reach(button(page, "Edit the design…"));
  await press("Enter");
  await expect(button(page, "lime")).toBeFocused();
  await press("ArrowDown", "ArrowDown");
  await expect(page.getByRole("group", { name: "Stage 3" }).locator("[data-factor=lime]")).toBeFocused();
  await reach(page.getByRole("radio", { name: "splits each plot of water", exact: true }), "Shift+Tab");
  await press("ArrowDown");
  await expectStripSplitDrafted(page);
  await reach(button(page, "Use this layout"));
  await press("Enter");
  await expectStripSplitInUse(page);
  await expect(button(page, "Edit the design…")).toBeFocused();
  expect(presses).toBeLessThanOrEqual(25);
});

test("on a phone, strips can cross one stage or two", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await openAtQuestion(page, STRIP_SPLIT);
  await button(page, "Something else…").click();
  await button(page, "Move water up").click();
  await page.getByText("Type it instead").click();
  for (const [sentence, layout] of [
    ["runs in strips across water and lime", "(water / lime) * seed"],
    ["runs in strips across lime, inside each plot of water", "water / lime * seed"],
  ]) {
    await page.getByRole("radio", { name: sentence }).check();
    await expect(layoutOf(page.getByRole("dialog"))).toHaveValue(layout);
  }
  await expectAccessible(page, "dialog");
});

test("one factor inside another returns to the controls of two factors, and Cancel changes nothing", async ({
  page,
}) => {
  await openExample(page, "Oats field trial");
  for (const [ending, factorA] of [
    ["Cancel", "variety"],
    ["Use this layout", "nitrogen"],
  ]) {
    await button(page, "More factors, strips or sites…").click();
    await button(page, "Move nitrogen up").click();
    await button(page, ending).click();
    await expect(page.getByRole("dialog")).toHaveCount(0);
    await expect(page.getByLabel("Whole-plot factor")).toHaveValue(factorA);
  }
  await expect(page.getByText("72 units in 24 whole-plots")).toBeVisible();
});

test("years become sites in the first step, and the answers outlast a reload", async ({ page }) => {
  const levels = { year: [2021, 2022, 2023], block: ["B1", "B2", "B3"], water: ["dry", "wet"], seed: ["A", "B", "C"] };
  await page.goto("./");
  await dropTable(
    page,
    "trial.csv",
    simulated(levels, [["block", "water"]], () => 20),
  );
  await page.getByRole("combobox", { name: /sites/ }).fill("year");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("group", { name: /sites/ })).toContainText("year");
  await button(page, /^(Go on|Show the results)$/).click();
  await button(page, "Water in strips across seed").click();
  await expect(await openShare(page)).toContainText("are kept in this browser");
  await page.reload();
  await expect(layoutOf(page)).toHaveValue("water * seed");
  await expect(page.getByRole("complementary", { name: "Settings" })).toContainText("Each year has plots of its own");
  await expect(question(page)).toHaveCount(0);
});

test("reading blanks as a level leads to a fresh guess", async ({ page }) => {
  const levels = { block: ["B1", "B2", "B3"], fed: ["", "yes"], seed: ["A", "B", "C"] };
  await open(
    page,
    simulated(levels, [["block", "fed"]], () => 20),
  );
  await expect(page.getByText("3 of 4 columns are used: all but fed.")).toBeVisible();
  await button(page, /^Read blanks as the level/).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Effects of fed and seed on yield");
});

test("a refusal leads back to the columns", async ({ page }) => {
  await page.goto("./");
  await dropTable(page, "oats.csv", readFileSync("public/examples/oats.csv", "utf8"));
  await button(page, "Remove block from Blocks").click();
  await page.getByRole("alert").getByRole("button", { name: "Say what the columns are…" }).click();
  await page.getByRole("combobox", { name: /What names/ }).fill("block");
  await page.keyboard.press("Enter");
  await button(page, "Go on").click();
  await button(page, "It was like this").click();
  await expect(page.getByText("72 units in 18 whole-plots")).toBeVisible();
});

test("the Data page accounts for each column, and maps the field", async ({ page }) => {
  const [, ...lines] = STRIP_SPLIT.split("\n");
  const placed = lines.map(
    (line, at) =>
      `${1 + 2 * (at % 4) + (Math.floor(at / 12) % 2)},${1 + 3 * Math.floor(at / 24) + (Math.floor(at / 4) % 3)},north,${line}`,
  );
  await page.goto("./");
  await dropTable(page, "trial.csv", ["row,col,farm,block,lime,water,seed,yield", ...placed].join("\n"));
  await settled(page);
  await page.getByRole("link", { name: "Data", exact: true }).click();
  await expect(page.getByRole("columnheader", { name: /^farm/ })).toContainText("Not used: the same throughout");
  const map = page.getByRole("figure", { name: "Map of the field" });
  await map.getByLabel("Colour by").selectOption("Residuals of yield");
  await idle(page);
  await expect(map.locator(".legendtext")).toContainText(["block", "plots of"]);
  await expect(map.locator(".colorbar")).toContainText("Residual");
  await expectAccessible(page);
  await page.getByLabel("Across the map").selectOption("farm");
  await expect(page.getByRole("alert")).toContainText("do not give each plot a place of its own");
});
