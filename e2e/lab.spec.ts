import { execFileSync } from "node:child_process";
import { expect, type Page } from "@playwright/test";
import type { Simulation } from "../src/simulation/study.ts";
import { expectAccessible } from "./axe.ts";
import { choose, column, expectShown, idle, runStatus, test } from "./helpers.ts";

async function finished(page: Page): Promise<void> {
  await expect(page.locator(".run-bar")).toHaveAttribute("data-status", "done");
  await idle(page);
}

async function openLab(page: Page): Promise<void> {
  await page.goto("./");
  await page.getByRole("link", { name: "Lab", exact: true }).click();
  await finished(page);
}

const showNumbers = (page: Page, title: string): Promise<void> => page.getByLabel(`Numbers of: ${title}`).click();

test("the paper's study gives the command line's numbers, for each effect", async ({ page }) => {
  const json = execFileSync(process.execPath, ["dist/cli.js", "simulate", "--preset", "paper", "--json"]);
  const { results } = JSON.parse(json.toString()) as Simulation;
  await openLab(page);
  await expect(page.getByText("Simulated data")).toBeVisible();
  await expect(page.getByText("s is read as a variance")).toBeVisible();
  await expect(page.getByRole("figure", { name: "Bias" })).toContainText("ols is furthest off");
  for (const title of ["Bias", "Spread", "Coverage"]) await showNumbers(page, title);
  for (const [index, name] of ["Whole-plot (A)", "Sub-plot (B)", "Interaction"].entries()) {
    await choose(page, name);
    const effects = results.map((result) => result.effects[index]);
    expectShown(
      await column(page, "Bias", "Bias"),
      effects.map(({ bias }) => bias),
    );
    expectShown(
      await column(page, "Spread", "Mean SE"),
      effects.map(({ meanSe }) => meanSe),
    );
    expectShown(
      await column(page, "Coverage", "Covers, %"),
      effects.map(({ coverage }) => 100 * coverage),
    );
  }
});

test("the simulated variances lie on Lemma 1's", async ({ page }) => {
  const title = "Exact and simulated variance of ag";
  await openLab(page);
  await showNumbers(page, title);
  const numbers = async (heading: string): Promise<number[]> => (await column(page, title, heading)).map(Number);
  for (const [exact, simulated] of [
    ["Exact variance", "Simulated variance"],
    ["Exact with gap", "Mean squared SE"],
  ]) {
    const [wanted, got] = [await numbers(exact), await numbers(simulated)];
    expect(got.map((value, effect) => Math.abs(value / wanted[effect] - 1) < 0.1)).toEqual([true, true, true]);
  }
});

test("a slider shows why ignoring whole-plots fails, and an impossible one halts with the reason", async ({ page }) => {
  await openLab(page);
  await page.getByRole("button", { name: "Shape a population with sliders" }).click();
  await page.getByLabel("naive").check();
  await showNumbers(page, "Coverage");
  const naiveCoverage = async (key: string): Promise<number> => {
    await page.getByLabel("Intraclass correlation").press(key);
    await finished(page);
    return Number((await column(page, "Coverage", "Covers, %"))[0]);
  };
  expect(await naiveCoverage("End")).toBeLessThan((await naiveCoverage("Home")) - 3);

  await page.getByLabel("Whole-plots", { exact: true }).press("Home");
  const share = page.getByLabel("Whole-plots that get A");
  await share.press("Home");
  await expect(share).toHaveAttribute("aria-valuetext", "40%");
  await expect(page.getByRole("alert")).toContainText("leaves 1 whole-plot at one level");
  await finished(page);
  await expect(page.getByText(/ag\.xm\.L cannot be estimated here/)).toBeVisible();
  await expect(page.getByRole("main")).not.toContainText("NaN");
});

test("a long run streams, stops with its figures, and runs again", async ({ page }) => {
  await openLab(page);
  await page.getByLabel("Assignments", { exact: true }).press("End");
  await expect(runStatus(page)).toHaveText(/^[1-9][\d,]* of 1,000,000/);
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(runStatus(page)).toHaveText(/^Stopped at [1-9]/);
  await expect(page.getByRole("figure", { name: "Bias" })).toBeVisible();
  await page.getByRole("button", { name: "Run again" }).click();
  await expect(page.getByRole("button", { name: "Stop" })).toBeVisible();
});

test("another assignment moves the estimates, and never the truth", async ({ page }) => {
  const title = "Effects, true and estimated";
  await openLab(page);
  const [truth, first] = [await column(page, title, "Truth"), await column(page, title, "ag")];
  await page.getByRole("button", { name: "Assign again" }).click();
  await expect.poll(() => column(page, title, "ag")).not.toEqual(first);
  expect(await column(page, title, "Truth")).toEqual(truth);
  await page.getByLabel("Hide what is not seen").check();
  const table = page.getByRole("table", { name: "Potential outcomes" });
  await expect(table.getByRole("cell", { name: "?" })).toHaveCount(3 * (await table.locator("tbody tr").count()));
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`the lab and the planner fit a phone and pass axe in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 390, height: 800 });
    for (const path of ["lab", "plan"]) {
      await page.goto(`./#/${path}`);
      await expect(page.getByRole("heading", { level: 1 })).toContainText(new RegExp(path, "i"));
      await (path === "lab" ? finished(page) : idle(page));
      await page.getByRole("button", { name: /^Settings/ }).click();
      await expectAccessible(page);
    }
  });
}
