import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { dropTable, test } from "./helpers.ts";

test("a Stata file starts from its lowest code, though that label sorts last", async ({ page }) => {
  // "Témoin" would be taken for a control by its name, so it gets another of as many bytes.
  const bytes = readFileSync("src/intake/fixtures/stata-14.dta");
  bytes.write("Furrows", bytes.indexOf("Témoin"));
  await page.goto("./");
  await dropTable(page, "trial.dta", [...bytes]);
  await expect(page.getByText("is Drip rather than Furrows").first()).toBeVisible();
});
