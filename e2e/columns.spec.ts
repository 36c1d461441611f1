// Saying what the columns are, mending the table, and losing nothing. All tables are simulated.
import { expect } from "@playwright/test";
import { reportText } from "../test/reports.ts";
import { csvOf, simulatedTrial } from "../test/trials.ts";
import { expectAccessible } from "./axe.ts";
import { dropTable, enter, fieldTable, idle, openField, settled, test } from "./helpers.ts";
import { downloaded, openShare } from "./sharing-helpers.ts";

const ROWS = simulatedTrial("gaz@salle / espece@pot / semaine", {
  gaz: 2,
  salle: 3,
  espece: 3,
  pot: 2,
  semaine: 3,
}).map(({ gaz, salle, espece, pot, semaine, y }, at) => ({
  ...Object.fromEntries(Array.from({ length: 400 }, (_, idle) => [`note${idle}`, (at * idle) % 7])),
  ...{ gaz, salle: gaz + salle, espece, godet: gaz + salle + espece + pot, s: semaine, taille: y },
}));
const button = (page, name) => page.getByRole("button", { name, exact: true });
const heading = (page) => page.getByRole("heading", { level: 1 });

async function drop(page, name, text) {
  await page.goto("./");
  await dropTable(page, name, text);
}

async function clearColumns(page) {
  await expect(heading(page)).toHaveText("What are the columns?");
  const chosen = page.locator(".chosen-column button");
  await expect(chosen.first()).toBeVisible();
  while (await chosen.count()) await chosen.first().click();
}

test("a raw table waits for its columns, which can be named by keys alone", async ({ page }) => {
  await drop(page, "raw.csv", csvOf(ROWS));
  await clearColumns(page);
  await expect(page.locator(".finding")).toHaveCount(0);
  for (const [question, names] of [
    [/measure/, ["taille"]],
    [/at random/, ["gaz", "espece"]],
    [/What names/, ["godet", "salle"]],
    [/times/, ["s"]],
  ]) {
    await page.getByRole("combobox", { name: question }).focus();
    for (const key of ["ArrowDown", "ArrowDown", "Escape"]) await page.keyboard.press(key);
    for (const name of names) {
      await page.keyboard.type(name);
      await page.keyboard.press("Enter");
    }
  }
  await expect(page.locator(".chosen-column")).toHaveCount(6);
  await expectAccessible(page);
  await button(page, "Go on").press("Enter");
  await expect(heading(page)).toHaveText("Was each godet in a plot given its treatment separately?");
  await expect(page.locator(".reading svg")).toHaveCount(2);
  await expectAccessible(page);
  await button(page, "Each godet was randomized by itself").press("Enter");
  await settled(page);
  await expect(page.getByLabel("Layout", { exact: true })).toHaveValue("gaz@salle / espece@godet * s");
  await expect(page.getByRole("main")).not.toContainText("is assumed");
});

test("a guess that is skipped says so in the page, in the report and after a reload", async ({ page }) => {
  await drop(page, "third.csv", reportText("third-factor"));
  await button(page, "Skip this, and use the guess").click();
  await settled(page);
  await page.reload();
  await settled(page);
  await expect(page.getByRole("main")).toContainText("This layout is assumed");
  const { text } = await downloaded((await openShare(page)).getByRole("button", { name: /^Report/ }));
  expect(text).toContain("This layout is assumed");
});

test("three factors are placed in two questions", async ({ page }) => {
  await drop(page, "third.csv", reportText("third-factor"));
  await button(page, "Go on").click();
  await button(page, "Mulch went on the largest plots").click();
  await expect(heading(page)).toHaveText("How were the treatments laid out?");
  await page.getByRole("button", { name: /^Show \d+ more/ }).click();
  await page.getByRole("button", { name: /^Mulch split by . and . together$/ }).click();
  await settled(page);
  await expect(page.getByLabel("Layout", { exact: true })).toHaveValue(/^mulch \/ (N\+K|K\+N)$/);
});

test("a cell is corrected in the table, listed, and undone", async ({ page }) => {
  await drop(page, "field.csv", fieldTable({ plots: 8 }).replace(/[\d.]+$/, "dead"));
  await page.getByRole("link", { name: "Look at the table" }).click();
  await page.getByRole("cell", { name: /^dead/ }).click();
  await expect(page.getByLabel("Should read")).toHaveValue("dead");
  await enter(page, "Should read", "91.5");
  await expect(page.getByRole("main")).toContainText('Corrected: yield in row 17, from "dead" to "91.5".');
  await expect(page.getByRole("link", { name: "See the results" })).toBeVisible();
  await button(page, "Undo").click();
  await expect(page.getByRole("alert")).toContainText("yield must hold numbers");
});

test("a computed column becomes the outcome, and arrow keys add no covariate", async ({ page }) => {
  await openField(page, { plots: 8 });
  await page.getByRole("link", { name: "Data", exact: true }).click();
  await page.getByLabel("New column").fill("ratio");
  await enter(page, "Formula", "yield / hieght");
  await expect(page.getByRole("alert")).toContainText('Did you mean "height"?');
  await enter(page, "Formula", "yield / height");
  await page.getByLabel("Outcome", { exact: true }).selectOption("ratio");
  await page.getByLabel("Covariates", { exact: true }).focus();
  for (const key of ["ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await expect(page.getByRole("button", { name: /from Covariates$/ })).toHaveCount(0);
  await page.keyboard.press("Enter");
  await button(page, "Remove height from Covariates").waitFor();
  await page.getByRole("link", { name: "See the results" }).click();
  await expect(heading(page)).toContainText("on ratio");
});

test("weeks are stacked into a time, and renaming it breaks nothing", async ({ page }) => {
  await drop(page, "wide.csv", reportText("wide-weeks-named"));
  await button(page, "Stack these columns").click();
  await settled(page);
  await expect(heading(page)).toHaveText("Effects of Diet and Week on value");
  await page.getByRole("link", { name: "Data", exact: true }).click();
  await enter(page, "Factor's name", "Age");
  await expect(page.getByLabel("Layout", { exact: true })).toHaveValue(/^Diet@Mouse \/ Age/);
  await page.getByRole("link", { name: "See the results" }).click();
  await expect(page.locator(".finding").nth(1)).toContainText("Age not randomized");
});

test("a corrected copy keeps the settings, and every step can be undone and redone", async ({ page }) => {
  await openField(page, { plots: 8 });
  await page.getByLabel("Outcome", { exact: true }).selectOption("height");
  await settled(page);
  await dropTable(page, "mended.csv", fieldTable({ plots: 10 }));
  await expect(page.getByText("your design and settings are kept")).toBeVisible();
  await expect(page.locator(".workspace-title")).toContainText(/on height.*10 whole-plots/);
  await page.keyboard.press("Control+z");
  await expect(page.locator(".workspace-title")).toContainText(/on height.*8 whole-plots/);
  await page.keyboard.press("Control+z");
  await expect(heading(page)).toContainText("on yield");
  for (const _ of [1, 2]) await button(page, "Redo").click();
  await expect(page.locator(".workspace-title")).toContainText(/on height.*10 whole-plots/);
  await idle(page);
});

test("a change of the plan is undone too", async ({ page }) => {
  await page.goto("./#/plan");
  await enter(page, "Outcomes", "mass");
  await button(page, "Undo").click();
  await expect(page.getByLabel("Outcomes", { exact: true })).toHaveValue("yield");
});
