import { expect } from "@playwright/test";
import {
  analysisOnCommandLine,
  analyzeOnCommandLine,
  choose,
  column,
  enter,
  expectShown,
  openExample,
  openField,
  openTab,
  settled,
  test,
} from "./helpers.ts";

const LAB = "public/examples/simulated-lab.csv";
const ROLES = "--outcome cell_area --whole-plot mouse --factor-a diet --factor-b gene";

test("one seed gives the same numbers in the page and on the command line", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await enter(page, "Seed", "20");
  // So few draws that one more or fewer extreme would show in the p-values.
  await enter(page, "Draws", "999");
  await page.getByLabel("Intervals from the test").check();
  await settled(page);
  const { terms } = analysisOnCommandLine(LAB, `${ROLES} --seed 20 --draws 999 --frt-intervals --workers 1`);
  const effects = terms.flatMap((term) => term.effects);
  const shown = (heading: string): Promise<string[]> => column(page, "Effects", heading);
  expectShown(
    await shown("Estimate"),
    effects.map(({ estimate }) => estimate),
  );
  expectShown(
    await shown("Std. error"),
    effects.map(({ se }) => se),
  );
  expectShown(
    await shown("Randomization p"),
    effects.map(({ frt }) => frt?.p),
  );
  expectShown(
    await shown("Adjusted p"),
    effects.map(({ frt }) => frt?.pAdjusted),
  );
  expectShown(
    (await shown("Randomization interval")).flatMap((text) => text.split(" to ")),
    effects.flatMap(({ frt }) => frt?.ci),
  );
  expectShown(
    await column(page, "Joint tests", "Randomization p"),
    terms.map(({ designBased }) => designBased?.frt?.p),
  );
  expectShown(
    await column(page, "Terms", "p"),
    terms.map(({ verdict }) => verdict.p),
  );
});

test("the controls reach the four specifications of the paper's Table 3", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await enter(page, "Draws", "0");
  await choose(page, "CR1");
  for (const [fit, average] of [
    ["wls", "Units"],
    ["ag", "Whole-plots"],
  ]) {
    for (const adjusted of [false, true]) {
      await choose(page, fit);
      await choose(page, average);
      await page.getByLabel("Adjust for whole-plot size").setChecked(adjusted);
      await settled(page);
      const flags = `--scheme ${fit}${adjusted ? ".m.F" : ""} --average ${average.toLowerCase()} --se CR1 --draws 0`;
      const { effects } = analyzeOnCommandLine(LAB, `${ROLES} ${flags}`);
      expectShown(
        await column(page, "Effects", "Estimate"),
        effects.map(({ estimate }) => estimate),
      );
      expectShown(
        await column(page, "Effects", "Std. error"),
        effects.map(({ se }) => se),
      );
    }
  }
});

test("warnings come with the choices that call for them", async ({ page }) => {
  await openExample(page, "Laboratory study");
  const warnings = page.locator(".message.warning");
  await expect(warnings).toHaveText([/only 6 whole-plots/]);
  await choose(page, "ols");
  await expect(warnings.filter({ hasText: /ols|ordinary/i })).toHaveCount(1);
  await choose(page, "ag");
  await settled(page);
  const aboutSizes = warnings.filter({ hasText: /size/ });
  await aboutSizes.getByRole("button").first().click();
  await settled(page);
  await expect(warnings).toHaveText([/only 6 whole-plots/]);
});

test("a scheme that cannot be estimated is refused, with a way out", async ({ page }) => {
  await openField(page, { plots: 4 });
  await page.getByLabel("Covariates", { exact: true }).selectOption("height");
  await choose(page, "ag");
  await page.getByLabel("Adjust for covariates").check();
  await choose(page, "Interacted");
  await expect(page.getByRole("alert")).toContainText("water");
  await expect(page.getByRole("radio", { name: "Interacted" })).toBeChecked();
  await page.getByRole("alert").getByRole("button").first().click();
  await expect(page.getByRole("table", { name: "Effects" })).toBeVisible();
});

test("all 21 schemes stand side by side, each with its standing", async ({ page }) => {
  await openExample(page, "Household survey");
  await openTab(page, "Methods compared");
  const ticks = page.getByRole("figure", { name: "Every scheme" }).locator(".ytick text");
  await expect(ticks).toHaveCount(21);
  await expect(ticks).toContainText([/^ols\s+neither/, /^wls\s+consistent/, /^ag\s+unbiased/]);
});

test("a typed contrast with fractions equals the effect that it spells", async ({ page }) => {
  await openExample(page, "Laboratory study");
  const [estimates, ps] = [await column(page, "Effects", "Estimate"), await column(page, "Effects", "Randomization p")];
  await openTab(page, "Means");
  await page.getByRole("button", { name: "Write a contrast" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Knockdown");
  await page.getByLabel("Weight of diet control, gene control").fill("a third");
  await expect(page.getByText("“a third” at diet control, gene control is not a number")).toBeVisible();
  await expect(page.getByRole("button", { name: "Use this contrast" })).toBeDisabled();
  for (const diet of ["control", "fish oil", "high fat"]) {
    await page.getByLabel(`Weight of diet ${diet}, gene control`).fill("-1/3");
    await page.getByLabel(`Weight of diet ${diet}, gene knockdown`).fill("1/3");
  }
  await page.getByRole("button", { name: "Use this contrast" }).click();
  await settled(page);
  const row = page.getByRole("row", { name: /^Knockdown/ });
  await expect(row).toContainText(estimates[2]);
  await expect(row).toContainText(ps[2]);

  await page.getByRole("button", { name: "Edit Knockdown" }).click();
  await expect(page.getByLabel("Weight of diet high fat, gene control")).toHaveValue("-1/3");
  await page.getByRole("button", { name: "Remove Knockdown" }).click();
  await expect(row).toHaveCount(0);
});

test("ready-made sets are tested singly and jointly, and an impossible one is explained", async ({ page }) => {
  await openExample(page, "Chocolate cakes");
  await openTab(page, "Means");
  await page.getByRole("checkbox", { name: "All pairs of recipe" }).check();
  await settled(page);
  const { contrasts } = analyzeOnCommandLine(
    "public/examples/cake.csv",
    "--outcome angle --whole-plot recipe,replicate --factor-a recipe --factor-b temperature --contrast-sets pairs-a",
  );
  await page.getByText("The paper’s design-based estimates, and their joint test").click();
  expectShown(
    await column(page, "All pairs of recipe, design-based", "Randomization p"),
    contrasts[0].rows.map(({ frt }) => frt?.p),
  );
  expectShown(await column(page, "Joint tests", "Randomization p"), [contrasts[0].joint.frt?.p]);

  await page.getByRole("checkbox", { name: "Trend over recipe" }).check();
  await expect(page.getByRole("region", { name: "Trends over recipe" })).toContainText("There is no estimate of");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.getByRole("table", { name: "All pairs of recipe", exact: true })).toBeVisible();
});
