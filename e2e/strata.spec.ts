import { createHash } from "node:crypto";
import { expect } from "@playwright/test";
import { DEFAULT_SETTINGS } from "../src/analysis/settings/settings-table.ts";
import { writeLink } from "../src/export/link.ts";
import { reportText } from "../test/reports.ts";
import { column, idle, openTab, settled, test } from "./helpers.ts";
import { downloaded, openShare } from "./sharing-helpers.ts";

async function open(page, name, given) {
  const data = new TextEncoder().encode(reportText(name));
  const sha256 = createHash("sha256").update(data).digest("hex");
  const settings = { ...DEFAULT_SETTINGS, draws: 1000, ...given };
  const snapshot = { view: "results", file: { name: `${name}.csv`, size: data.length, sha256 }, settings, views: {} };
  await page.goto(`./${writeLink({ snapshot, data })}`);
  await expect(page.locator(".finding").first()).toBeVisible();
  await idle(page);
}

const SITES = { outcome: "y", layout: "trt", site: ["site"], block: ["block"] };
const PERIODS = { crossBlock: "period", notRandomized: ["period"] };

test("a Latin square's columns become crossing blocks, and its verdict changes", async ({ page }) => {
  await open(page, "latin-square", { outcome: "yield", layout: "irrig / variety", block: ["row"] });
  await expect(page.locator(".finding").first()).toContainText("No clear evidence");
  await page.getByRole("button", { name: "Edit the design…" }).click();
  await page.getByLabel("Crossing blocks").selectOption("col");
  await expect(page.getByRole("dialog").getByRole("img")).toContainText("col 4");
  await page.getByRole("button", { name: "Use this layout" }).click();
  await settled(page);
  await expect(page.locator(".finding").first()).toContainText("p = 0.0027");
  await openTab(page, "ANOVA");
  await expect(page.getByRole("rowheader", { name: "col", exact: true })).toBeVisible();
});

test("a click takes the sites as a sample, and another takes it back", async ({ page }) => {
  await open(page, "effects-vary-by-site", SITES);
  await page.getByRole("button", { name: "Take each site as one of many" }).click();
  await expect(page.locator(".finding").first()).toContainText("p = 0.574");
  await expect(page.getByRole("main")).toContainText("holds on average for any site like those in the table");
  await expect(page.getByRole("figure", { name: "The effect at each site" })).toBeVisible();
  await page.getByRole("button", { name: "Draw conclusions for these sites alone" }).click();
  await expect(page.getByRole("main")).toContainText("and not beyond them");
});

for (const [name, given] of Object.entries({
  "pupils-in-classes": { outcome: "score", layout: "Group@Class / @Subject / Time", notRandomized: ["Time"] },
  "stepped-wedge": { outcome: "score", layout: "care", block: ["clinic"], ...PERIODS },
  "effects-vary-by-site": { ...SITES, random: "site" },
  "factorial-plus-control": { outcome: "Yield", layout: "Water / Source+Rate", block: ["Block"] },
  "drop-outs": { outcome: "y", layout: "arm@id / visit", notRandomized: ["visit"] },
})) {
  test(`every tab, the editor and the report can show ${name}`, async ({ page }) => {
    const broken = /NaN|undefined|Try again/;
    await open(page, name, given);
    for (const tab of ["Means", "ANOVA", "Write up", "Results"]) {
      await openTab(page, tab);
      await idle(page);
      await expect(page.getByRole("main")).not.toContainText(broken);
    }
    await page.getByRole("button", { name: "Edit the design…" }).click();
    await expect(page.getByRole("dialog").getByRole("img").first()).toBeVisible();
    await expect(page.getByRole("dialog")).not.toContainText(broken);
    await page.keyboard.press("Escape");
    const { text } = await downloaded((await openShare(page)).getByRole("button", { name: /^Report/ }));
    expect(text).not.toMatch(broken);
  });
}

test("the page draws the missing combinations, and each subject's course behind the means", async ({ page }) => {
  await open(page, "lost-combination", { outcome: "y", layout: "till / v", block: ["block"] });
  await page.getByRole("button", { name: "Numbers of: The combinations that have data" }).click();
  expect(await column(page, "Units in each combination", "v v2")).toEqual(["4", "4", "0"]);

  await page.goto("about:blank");
  await open(page, "drop-outs", { outcome: "y", layout: "arm@id / visit", notRandomized: ["visit"] });
  const figure = page.getByRole("figure", { name: /^Mean y/ });
  await expect(figure.locator(".errorbar path")).toHaveCount(12);
  await figure.getByLabel("Each plot").check();
  await expect(figure.locator(".scatterlayer .trace")).toHaveCount(42);
});

test("a stepped wedge of patients is planned, rehearsed and analysed with its draws", async ({ page }) => {
  await page.goto("./#/plan");
  await page.getByRole("button", { name: "Change the layout…" }).click();
  await page.getByRole("button", { name: "Remove variety" }).click();
  await page.getByLabel("Blocks that cross").selectOption("Stepped wedge");
  await page.getByLabel("Units with no treatment").fill("patient");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Use this layout" }).click();
  await expect(page.getByRole("main")).toContainText("8 clusters with 2 units to a period");
  await page.getByRole("button", { name: "Rehearse with simulated outcomes" }).click();
  await expect(page.locator(".finding").first()).toContainText("randomization p");
});
