import { expect } from "@playwright/test";
import { ROUTES } from "../src/ui/state/routes.ts";
import { expectAccessible } from "./axe.ts";
import { idle, openExample, openTab, settled, test } from "./helpers.ts";

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 390],
] as const) {
  test.describe(`no serious axe finding and no sideways scroll, ${colorScheme} at ${width} px`, () => {
    test.use({ colorScheme, viewport: { width, height: 844 } });

    test("on the first screen and every route", async ({ page }) => {
      test.slow();
      await page.goto("./");
      await expectAccessible(page);
      await page.getByRole("button", { name: "Laboratory study" }).click();
      await settled(page);
      for (const { path, title } of ROUTES) {
        await test.step(title, async () => {
          await page.goto(`./#/${path}`);
          await expect(page.locator(`a[aria-current][href="#/${path}"]`).first()).toBeVisible();
          await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
          await idle(page);
          await expectAccessible(page);
        });
      }
    });

    test("with contrasts and the settings open", async ({ page }) => {
      await openExample(page, "Laboratory study");
      await openTab(page, "Means");
      await page.getByRole("checkbox", { name: "All pairs of diet" }).check();
      await page.getByRole("button", { name: "Write a contrast" }).click();
      if (width < 960) await page.getByRole("button", { name: /^Settings/ }).click();
      await expect(page.getByLabel("Outcome")).toBeVisible();
      await settled(page);
      await expectAccessible(page);
    });
  });
}

test("the keyboard alone opens an example, changes the fit and shows a chart's numbers", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("button", { name: "Paste a table" }).focus();
  // The third example has unequal whole-plots, so that there is a fit to choose.
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await settled(page);
  await expect(page.getByRole("main")).toBeFocused();
  await page.getByRole("radio", { name: "Auto" }).press("ArrowRight");
  await expect(page.getByText("ols · not consistent")).toBeVisible();
  await settled(page);
  for (const figure of await page.getByRole("figure").all()) {
    await figure.getByRole("button", { name: "Numbers of" }).press("Enter");
    await expect(figure.getByRole("table")).toBeVisible();
  }
});
