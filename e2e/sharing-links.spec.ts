import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import {
  choose,
  column,
  dropTable,
  enter,
  fieldTable,
  openExample,
  openField,
  openTab,
  settled,
  test,
} from "./helpers.ts";
import { downloaded, effectsOf, fixture, inCleanProfile, linkIn, openShare } from "./sharing-helpers.ts";

const FIELD = { plots: 30 };

test("a link and a project file give a colleague the same view and numbers", async ({ page, browser }) => {
  await openField(page, FIELD);
  await enter(page, "Seed", "77");
  await enter(page, "Draws", "5000");
  await choose(page, "CR1");
  await settled(page);
  const effects = await effectsOf(page);
  await openTab(page, "Methods compared");
  const panel = await openShare(page);
  await expect(panel).toContainText("This link carries no data.");
  const plain = await linkIn(panel);
  await panel.getByLabel("Put the data in the link").check();
  await expect(panel).toContainText("This link carries your data.");
  const carrying = await linkIn(panel);
  const project = await downloaded(panel.getByRole("button", { name: "Project file" }));
  expect(project.name).toBe("field.splitplot");

  async function expectSame(other: typeof page): Promise<void> {
    await expect(other).toHaveURL(/#\/schemes$/);
    await openTab(other, "Results");
    await expect(other.getByLabel("Seed", { exact: true })).toHaveValue("77");
    expect(await effectsOf(other)).toBe(effects);
  }
  await inCleanProfile(browser, carrying, expectSame);
  await inCleanProfile(browser, "./", async (other) => {
    await dropTable(other, "renamed", [...project.bytes]);
    await expectSame(other);
  });
  await inCleanProfile(browser, plain, async (other) => {
    await expect(other.getByText("This link holds settings, but no data.")).toBeVisible();
    await other.reload();
    await expect(other.getByText("Choose or drop “field.csv”")).toBeVisible();
    await dropTable(other, "field.csv", fieldTable(FIELD).replace("p1,", "p2,"));
    await expect(other.getByRole("alert")).toContainText("not the same version");
    await dropTable(other, "copy.csv", fieldTable(FIELD));
    await expectSame(other);
  });
});

test("a link to an example needs no data, and a large file is not offered for one", async ({ page, browser }) => {
  await openExample(page, "Oats field trial");
  const link = await linkIn(await openShare(page));
  expect(link.length).toBeLessThan(500);
  await inCleanProfile(browser, link, settled);
  await page.keyboard.press("Escape");
  await dropTable(page, "large.csv", fieldTable({ plots: 4000 }));
  await expect(page.getByText("8,000 units")).toBeVisible();
  const panel = await openShare(page);
  await expect(panel.getByLabel("Put the data in the link")).toBeDisabled();
  await expect(panel).toContainText("too large for a link");
});

test("the links and the project file of format 1 open", async ({ page }) => {
  const expectAnova = async (): Promise<void> => {
    await settled(page);
    expect(await column(page, "Analysis of variance of yield", "Sum of squares")).toContain("6,013.3");
    await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("7");
  };
  await page.goto(`./${fixture("link-without-data.txt")}`);
  await page
    .locator(".awaited-file input")
    .setInputFiles({ name: "oats.csv", mimeType: "text/csv", buffer: readFileSync("public/examples/oats.csv") });
  await expectAnova();
  await dropTable(page, "oats.splitplot", [...fixture("oats.splitplot")]);
  await expect(page.getByRole("row", { name: /^gain 47\.0/ })).toBeVisible();
  await page.goto(`./${fixture("link-with-data.txt")}`);
  await expectAnova();
  await page.getByRole("button", { name: "Go back to my settings" }).click();
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("11");
});

test("a damaged or newer link or project file is explained, and the open work stays", async ({ page }) => {
  await openField(page, { plots: 8 });
  const effects = await effectsOf(page);
  const link = String(fixture("link-with-data.txt"));
  const project = fixture("oats.splitplot");
  for (const [attempt, message] of [
    [() => page.goto(`./${link.slice(0, 400)}`), "The link is damaged or incomplete"],
    [() => page.goto(`./${link.replace("share=1", "share=2")}`), "made by a newer version"],
    [() => dropTable(page, "cut.splitplot", [...project.subarray(0, 500)]), "The project file is damaged"],
    [() => dropTable(page, "new.splitplot", "splitplot-project 2 …"), "It has format 2"],
  ] as const) {
    await attempt();
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(page).toHaveURL(/#\/results$/);
    await settled(page);
    expect(await effectsOf(page)).toBe(effects);
  }
});

for (const view of ["lab", "plan"]) {
  test(`the ${view}'s settings come by link, outlast a reload and go on by link, without the open table`, async ({
    page,
    browser,
  }) => {
    await openField(page, { plots: 8 });
    await page.goto(`./${fixture(`link-${view}.txt`)}`);
    await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("12");
    await enter(page, "Seed", "345");
    await page.reload();
    await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("345");
    await expect(page.getByRole("banner")).toContainText("field.csv");
    await inCleanProfile(browser, await linkIn(await openShare(page)), async (other) => {
      await expect(other).toHaveURL(new RegExp(`#/${view}$`));
      await expect(other.getByLabel("Seed", { exact: true })).toHaveValue("345");
    });
  });
}
