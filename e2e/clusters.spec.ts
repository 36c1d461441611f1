import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { analysisOnCommandLine, dropTable, expectShown, openTab, settled, test } from "./helpers.ts";

// 45 simulated villages at three saturations. Two have no invited unit, and about 60% of the invited enrol.
const TRIAL = "test/fixtures/simulated-saturation.dta";
const ROLES = "--outcome income --whole-plot village --factor-a saturation --factor-b offered";

test("a saturation trial with gaps and partial take-up goes from a Stata file to the journal's table", async ({
  page,
}) => {
  await page.goto("./");
  await dropTable(page, "trial.dta", [...readFileSync(TRIAL)]);
  await page.getByRole("button", { name: "Show the results" }).click();
  await expect(page.getByText("2 of the 45 whole-plots lack a level of offered")).toBeVisible();
  await page.getByRole("button", { name: "Use enrolled as take-up" }).click();
  await expect(page.getByRole("heading", { name: "Effects on compliers" })).toBeVisible();
  await settled(page);
  await expect(page.getByRole("main")).not.toContainText(/−0(\.\d+)?%/);

  await openTab(page, "Write up");
  const table = page.getByRole("table", { name: /^Treatment effects on/ });
  await expect(table).toContainText("Effects on compliers");
  const { twoStage } = analysisOnCommandLine(TRIAL, `${ROLES} --take-up enrolled --level-order codes --draws 0`);
  const effects = [twoStage.direct, twoStage.spillover, twoStage.compliers].flat();
  const cells = async (name) =>
    (await table.getByRole("row", { name }).getByRole("cell").allInnerTexts()).map((text) => text.trim());
  expectShown(
    await cells(/ − /),
    effects.map(({ estimate }) => estimate),
  );
  expectShown(
    (await cells(/^Standard error/)).map((text) => text.slice(1, -1)),
    effects.map(({ se }) => se),
  );
  await expect.poll(() => cells(/^Randomization p/), { timeout: 60_000 }).toEqual(effects.map(() => "[< 0.0001]"));
  expect(await cells(/^(Units|Clusters)/)).toEqual(["782", "45"]);

  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: /^Export table: Treatment effects on/ }).click();
  await page.getByRole("menuitem", { name: "Save as LaTeX" }).click();
  expect(readFileSync(await (await saved).path(), "utf8")).toContain(`(${effects[0].se.toFixed(3)})`);
});
