// The other tests rely on the shared tab being as good as a new one.
import { expect } from "@playwright/test";
import { openField, test } from "./helpers.ts";

test.describe.configure({ mode: "serial" });

test("a test may leave work, history and a second tab behind", async ({ page, context }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.emulateMedia({ colorScheme: "dark" });
  await openField(page, { plots: 4 });
  await context.newPage();
  const stored = () => page.evaluate(async () => [localStorage.length, (await indexedDB.databases()).length]);
  await expect.poll(stored).not.toContain(0);
});

test("and the next one finds none of it", async ({ page, context }) => {
  await page.goto("./icon.svg?next");
  const found = await page.evaluate(async () => ({
    stored: localStorage.length + sessionStorage.length + (await indexedDB.databases()).length,
    history: history.length,
    width: innerWidth,
    dark: matchMedia("(prefers-color-scheme: dark)").matches,
  }));
  expect(found).toEqual({ stored: 0, history: 2, width: 1440, dark: false });
  expect(context.pages()).toHaveLength(1);
});
