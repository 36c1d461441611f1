import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { dropTable, idle, settled, test } from "./helpers.ts";

test("a typing slip is named and left out, and the rest is read on a log scale", async ({ page }) => {
  await page.goto("./");
  await dropTable(page, "slip.csv", readFileSync("public/examples/oats.csv", "utf8").replace(",111", ",1110"));
  await settled(page);
  const warning = page.getByRole("note").filter({ hasText: "yield is 1110 in row 2" });
  await expect(warning).toContainText("from −11.5 to +43.9");
  await warning.getByRole("button", { name: "Leave this value out" }).click();
  await expect(page.getByRole("note").filter({ hasText: "Left out by choice: yield in row 2" })).toBeVisible();
  await expect(warning).toHaveCount(0);

  await page.getByText("Scale and wild values").click();
  await page.getByLabel("Scale", { exact: true }).selectOption("log");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("log(yield)");
  await expect(page.locator(".finding").nth(1)).toContainText(/geometric mean of yield is 1\.5\d+ times as high/);
  await idle(page);
  await page.getByRole("button", { name: "Put back" }).click();
  await expect(warning).toContainText("on log(yield)");
});
