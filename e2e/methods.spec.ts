import { readdirSync } from "node:fs";
import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { openExample, settled, test } from "./helpers.ts";

test("a term in the analysis opens its glossary entry, and Back returns to the results", async ({ page }) => {
  const loaded: string[] = [];
  page.on("request", (request) => loaded.push(request.url()));
  await openExample(page, "Laboratory study");
  await page.getByRole("link", { name: "Cluster-robust" }).click();
  await expect(page).toHaveURL(/#\/methods\/glossary\/cluster-robust$/);
  const entry = page.locator(".glossary > [aria-current]");
  await expect(entry).toContainText("CR2");
  await expect(entry).toBeFocused();
  await expect(entry).toBeInViewport({ ratio: 1 });
  expect(loaded.filter((url) => /KaTeX|Manual/.test(url))).toEqual([]);
  await page.goBack();
  await settled(page);
});

test("an entry has its own address, leads on to its formulas, and can be searched for", async ({ page }) => {
  await page.goto("./#/methods/glossary/weak-null");
  const entry = page.locator(".glossary > [aria-current]");
  await expect(entry).toBeInViewport();
  await entry.getByRole("link", { name: "Methods:" }).click();
  await expect(page.getByRole("heading", { name: "The randomization test" })).toBeInViewport();
  await page.getByRole("link", { name: "Glossary" }).click();
  await page.getByLabel("Find a word").fill("horvitz-thompson");
  await expect(page.getByRole("term")).toHaveText([/^Horvitz–Thompson/]);
  await page.getByLabel("Find a word").fill("zzz");
  await expect(page.getByText("No entry has “zzz”.")).toBeVisible();
});

test("formulas are typeset in fonts of the site's own, with MathML for screen readers", async ({ page }) => {
  await page.goto("./#/methods/blocks");
  const blocks = page.locator("#methods-blocks");
  await expect(blocks).toBeFocused();
  await expect(blocks.getByText("Extension")).toBeInViewport();
  expect(await page.locator(".methods-formulas math").count()).toBeGreaterThan(20);
  await expect(page.getByRole("article")).not.toContainText("$");
  const fonts = () => page.evaluate(() => [...document.fonts].map(({ family, status }) => `${family} ${status}`));
  await expect.poll(fonts).toEqual(expect.arrayContaining(["KaTeX_Main loaded", "KaTeX_Math loaded"]));
  expect(readdirSync("dist/site/assets").filter((name) => /\.(ttf|woff)$/.test(name))).toEqual([]);
});

test("every link of the top bar is in view on a phone", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await openExample(page, "Laboratory study");
  await page.mouse.wheel(0, 600);
  for (const link of await page.getByRole("navigation", { name: "Main" }).getByRole("link").all())
    await expect(link).toBeInViewport({ ratio: 0.99 });
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 390],
] as const) {
  test(`the reference has no serious axe finding or sideways scroll, ${colorScheme} at ${width} px`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 844 });
    for (const path of ["methods/design", "methods/glossary/hajek"]) {
      await page.goto(`./#/${path}`);
      await expect(page.locator(`#methods-${path.split("/").at(-1)}`)).toBeFocused();
      await expectAccessible(page);
    }
  });
}
