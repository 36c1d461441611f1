import { expect, type Locator, type Page } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { column, dropTable, enter, openExample, openTab, settled, takeTheGuess, test } from "./helpers.ts";
import { downloaded, effectsOf, inCleanProfile, linkIn, openShare } from "./sharing-helpers.ts";
import { simulated } from "./simulated.ts";

const SPLIT_SPLIT = simulated(
  { rep: ["R1", "R2", "R3"], nitro: [0, 50, 80, 110, 140], management: ["low", "mid", "top"], gen: ["V1", "V2", "V3"] },
  [["rep"], ["rep", "nitro"], ["rep", "nitro", "management"]],
  ({ nitro, gen }) => 10 + Number(nitro) * (gen === "V3" ? 0.06 : 0.02),
);

const SPLIT_STRIP = simulated(
  {
    block: ["B1", "B2", "B3", "B4"],
    cultivar: ["C1", "C2", "C3", "C4"],
    spacing: [9, 18],
    pop: [60, 120, 180, 240, 300],
  },
  [["block"], ["block", "cultivar"], ["block", "cultivar", "spacing"], ["block", "cultivar", "pop"]],
  ({ spacing, pop }) => 25 + Number(pop) / 50 - (spacing === 18 ? 3 : 0),
);

const finding = (page: Page, label: string): Locator =>
  page.locator(".finding").filter({ has: page.getByRole("heading", { name: new RegExp(`^${label} [a-z]`) }) });

async function describe(page: Page, table: string, layout: string, block: string): Promise<void> {
  await page.goto("./");
  await dropTable(page, "trial.csv", table);
  await takeTheGuess(page);
  await enter(page, "Layout", layout);
  const chips = page.getByRole("button", { name: /^Remove .* from Blocks$/ });
  for (let left = await chips.count(); left > 0; left--) await chips.first().click();
  await page.getByLabel("Blocks", { exact: true }).selectOption(block);
  await settled(page);
}

async function expectReportAgrees(page: Page): Promise<void> {
  // The report gives sentences for the terms with evidence.
  const sentences = await page.locator(".finding:has(.badge.accent) li").allTextContents();
  const [labels, ps] = [await column(page, "Terms", "Term"), await column(page, "Terms", "p")];
  const { text } = await downloaded((await openShare(page)).getByRole("button", { name: /^Report/ }));
  expect(text).not.toMatch(/NaN|undefined/);
  await page.goto("about:blank");
  await page.setContent(text);
  expect(sentences.length).toBeGreaterThan(2);
  for (const shown of [...sentences, ...labels, ...ps]) await expect(page.locator("main")).toContainText(shown);
}

test("a split-split-plot goes from the dropped file to the report", async ({ page }) => {
  await describe(page, SPLIT_SPLIT, "nitro / management / gen", "rep");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Effects of nitro, management and gen on yield");
  expect(await column(page, "Terms", "df")).toEqual(["4", "2", "2", "8", "8", "4", "16"]);
  await expect(finding(page, "nitro × gen")).toContainText("Strong evidence");
  await expect(finding(page, "gen")).toContainText("changes with nitro, so its average is a poor summary");
  await expect(finding(page, "nitro × management × gen")).toHaveCount(0);
  await page.getByText(/more terms with no clear evidence/).click();
  await expect(finding(page, "nitro × management × gen")).toContainText("No clear evidence");
  await expect(page.getByRole("figure", { name: /^Mean yield/ }).locator(".annotation-text")).toHaveCount(3);
  await expectAccessible(page);
  await expectReportAgrees(page);
});

test("a split-strip-plot goes from the dropped file to the report", async ({ page }) => {
  await describe(page, SPLIT_STRIP, "cultivar / spacing * pop", "block");
  await expect(page.getByRole("figure", { name: "The design" })).toContainText(
    "Within each plot of cultivar, the levels of pop went to strips across those of spacing (80 in all).",
  );
  for (const label of ["spacing", "pop"]) await expect(finding(page, label)).toContainText("Strong evidence");
  await expectReportAgrees(page);
});

test("a slip in the layout is named in place, and outlasts a reload", async ({ page }) => {
  await openExample(page, "a split-split-plot");
  const [field, effects] = [page.getByLabel("Layout", { exact: true }), await effectsOf(page)];
  await enter(page, "Layout", "irrigation / (nitrogen");
  await expect(field).toHaveAccessibleDescription(/at its end: a closing parenthesis/);
  await expect(field).toHaveValue("irrigation / (nitrogen");
  expect(await effectsOf(page)).toBe(effects);
  await enter(page, "Layout", "irrigation / nitrogen / varity");
  await expect(field).toHaveAccessibleDescription(/varity/);
  await expect(await openShare(page)).toContainText("are kept in this browser");
  await page.reload();
  await expect(field).toHaveValue("irrigation / nitrogen / varity");
  await page.getByRole("button", { name: "Use variety" }).click();
  await settled(page);
  expect(await effectsOf(page)).toBe(effects);
});

test("a link and a project file carry the layout, a smaller model and the levels", async ({ page, browser }) => {
  await openExample(page, "a split-split-plot");
  await page.getByText("Amounts and a smaller model").click();
  await page.getByRole("checkbox", { name: "nitrogen × variety", exact: true }).uncheck();
  await page.getByText("Baselines and levels").click();
  await page.getByLabel("Baseline of variety").selectOption("Cora");
  await page.getByLabel("Leave out of irrigation", { exact: true }).selectOption("flood");
  await settled(page);
  expect(await column(page, "Terms", "df")).toEqual(["1", "2", "2", "2", "2"]);
  const effects = await effectsOf(page);
  expect(effects).toContain("variety: Alba − Cora");
  const panel = await openShare(page);
  const link = await linkIn(panel);
  const project = await downloaded(panel.getByRole("button", { name: "Project file" }));
  await inCleanProfile(browser, link, async (other) => {
    await settled(other);
    expect(await effectsOf(other)).toBe(effects);
  });
  await inCleanProfile(browser, link.split("#")[0], async (other) => {
    await dropTable(other, project.name, [...project.bytes]);
    await settled(other);
    expect(await effectsOf(other)).toBe(effects);
  });
});

test("with a lost plot, each view works or says why not and offers the fix", async ({ page }) => {
  await openExample(page, "a strip-plot with a lost plot");
  await expect(page.getByRole("main")).toContainText("1 plot is lost: direct / 4 in block 2");
  await expect(page.getByRole("figure", { name: "The design" })).toContainText("The cross marks the lost plot");
  await openTab(page, "Means");
  await page.getByRole("checkbox", { name: "All pairs of tillage" }).check();
  await expect(page.getByRole("table", { name: "All pairs of tillage", exact: true })).toContainText(" to ");
  for (const tab of ["Results", "Methods compared"]) {
    await openTab(page, tab);
    await expect(page.getByRole("note").filter({ hasText: "the paper’s estimators" })).toBeVisible();
    await expect(page.getByRole("main")).not.toContainText(/NaN|undefined/);
  }
  await page.getByRole("note").filter({ hasText: "none to compare" }).getByRole("button").first().click();
  await expect(page.getByRole("figure", { name: "Every scheme, side by side" })).toBeVisible();
});

test("a repeated factor is left to the classical test, and the leading test can be chosen", async ({ page }) => {
  await openExample(page, "repeated measures");
  expect((await column(page, "Terms", "Test"))[1]).toContain("Greenhouse–Geisser");
  await expect(finding(page, "week").locator(".finding-draws")).toContainText("week was not randomized.");
  await page.getByText("Which tests these are, and why").click();
  await page.getByLabel("Test that leads").selectOption("studentized");
  await settled(page);
  expect((await column(page, "Terms", "Test"))[0]).toBe("studentized randomization test");
});

test("oats opens with no warning, and with the controls of two factors", async ({ page }) => {
  await openExample(page, "Oats field trial");
  await expect(page.locator(".message.warning")).toHaveCount(0);
  await expect(page.getByLabel(/^(Layout|Sites|Test that leads)$/)).toHaveCount(0);
  await expect(page.locator(".finding figure")).toHaveCount(3);
});
