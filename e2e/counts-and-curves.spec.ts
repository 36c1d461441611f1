// From the file to the report, for a count, a best dose and a best setting. All tables are simulated.
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { analysisOnCommandLine, dropTable, enter, openTab, settled, test } from "./helpers.ts";
import { downloaded, openShare } from "./sharing-helpers.ts";

const pathOf = (name) => `public/examples/simulated-${name}.csv`;
const button = (page, name) => page.getByRole("button", { name, exact: true });

async function drop(page, name) {
  await page.goto("./");
  await dropTable(page, "trial.csv", readFileSync(pathOf(name), "utf8"));
}

async function report(page) {
  return (await downloaded((await openShare(page)).getByRole("button", { name: /^Report/ }))).text;
}

test("counts are offered their model, and the report gives ratios", async ({ page }) => {
  await drop(page, "weeds");
  await settled(page);
  await expect(page.getByRole("main")).not.toContainText("times as high");
  await button(page, "Analyse weeds as counts").click();
  await expect(page.getByRole("main")).toContainText("The mean count of weeds is");
  await openTab(page, "ANOVA");
  await expect(page.getByRole("main")).toContainText("quantile residuals");
  const text = await report(page);
  for (const words of ["The mean count of weeds is", "penalized quasi-likelihood", "Original scale"])
    expect(text).toContain(words);
});

test("a dose curve gives the best and the most profitable dose of each variety", async ({ page }) => {
  await drop(page, "doses");
  await settled(page);
  await openTab(page, "Means");
  await button(page, "Fit a dose–response curve to nitrogen").click();
  await expect(page.getByRole("main")).toContainText("It levels off at");
  await enter(page, "Price ratio", "0.01");
  const flags = "--curve nitrogen --price-ratio nitrogen=0.01 --draws 0";
  const { profitable } = analysisOnCommandLine(pathOf("doses"), flags).curves[0].sets[0].curves[0];
  const sentence = `the most profitable dose is nitrogen near ${profitable.amount.toPrecision(3)}`;
  await expect(page.getByRole("main")).toContainText(sentence);
  await openTab(page, "Write up");
  await expect(page.getByRole("table", { name: "Best doses of nitrogen by variety" })).toContainText("Late");
  expect(await report(page)).toContain(sentence);
});

test("an oven's best setting is one click away, and a handle moves the prediction", async ({ page }) => {
  await drop(page, "oven");
  await page.getByRole("combobox", { name: /at random/ }).fill("minutes");
  await page.keyboard.press("Enter");
  await button(page, "Go on").click();
  await page
    .getByRole("button", { name: /^(It was like this|Heat split by .* together)$/ })
    .last()
    .click();
  await button(page, "Fit the full quadratic").click();
  const flags = "--outcome strength --layout heat@run/minutes+hardener --quadratic --predict heat=180 --draws 0";
  const { best } = analysisOnCommandLine(pathOf("oven"), flags).surface;
  const sentence = `The highest predicted mean strength is ${best.estimate.toFixed(2)}`;
  await expect(page.getByRole("main")).toContainText(sentence);
  await page.getByRole("slider", { name: "Set heat" }).press("End");
  await expect(page.getByRole("main")).toContainText("At heat = 180,");
  await settled(page);
  await expectAccessible(page);
  const text = await report(page);
  for (const words of [sentence, "Asked for", "heat²"]) expect(text).toContain(words);
});
