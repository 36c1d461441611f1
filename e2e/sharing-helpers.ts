import { readFileSync } from "node:fs";
import { type Browser, expect, type Locator, type Page } from "@playwright/test";

export const fixture = (name: string): Buffer => readFileSync(`test/fixtures/format-1/${name}`);

export async function openShare(page: Page): Promise<Locator> {
  await page.getByRole("button", { name: "Share", exact: true }).click();
  return page.getByRole("dialog", { name: "Share and export" });
}

export async function linkIn(panel: Locator): Promise<string> {
  const field = panel.getByLabel("Link to this view");
  await expect(field).toHaveValue(/#\//);
  return field.inputValue();
}

export async function downloaded(button: Locator): Promise<{ name: string; bytes: Buffer; text: string }> {
  const [download] = await Promise.all([button.page().waitForEvent("download"), button.click()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

/** A colleague's browser, which has never seen the app. */
export async function inCleanProfile(
  browser: Browser,
  address: string,
  check: (page: Page) => Promise<void>,
): Promise<void> {
  const context = await browser.newContext();
  const page = await context.newPage();
  await page.goto(address);
  await check(page);
  await context.close();
}

/** The table of effects, with its randomization p-values, as shown. */
export function effectsOf(page: Page): Promise<string> {
  return page.getByRole("table", { name: "Effects", exact: true }).innerText();
}
