import { expect, type Locator, type Page } from "@playwright/test";
import { LESSONS } from "../src/ui/help/lessons.ts";
import { expectAccessible } from "./axe.ts";
import { choose, column, runStatus, test } from "./helpers.ts";

async function still(page: Page): Promise<void> {
  await expect(page.locator(".lesson .plot")).toHaveAttribute("data-status", "drawn");
  await expect(page.locator("[aria-busy=true], [data-stale=true]")).toHaveCount(0);
}

async function openLesson(page: Page, id: string): Promise<void> {
  await page.goto(`./#/lessons/${id}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(LESSONS.find((one) => one.id === id)?.title ?? "");
  await still(page);
}

function readout(page: Page, label: string): Locator {
  return page.locator(".lesson-result dl > div", { hasText: label }).getByRole("definition");
}

async function number(page: Page, label: string): Promise<number> {
  await still(page);
  return Number.parseFloat((await readout(page, label).innerText()).replace("−", "-"));
}

const sentence = (page: Page): Locator => page.locator(".lesson-result").getByRole("status");
const press = (page: Page, name: string): Promise<void> => page.getByRole("button", { name }).press("Enter");
const slideToEnd = (page: Page, name: string): Promise<void> => page.getByRole("slider", { name }).press("End");

test("the first screen leads to the index, and Next walks all eight lessons", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("link", { name: "Learn in eight short lessons" }).click();
  await page.getByRole("link", { name: LESSONS[0].title }).click();
  for (const { id, title } of LESSONS) {
    await expect(page).toHaveURL(new RegExp(`#/lessons/${id}$`));
    await expect(page).toHaveTitle(`${title} · Splitplot Explorer`);
    await expect(page.getByRole("figure").getByText("Simulated", { exact: true })).toBeVisible();
    await press(page, "Numbers of");
    await expect(page.getByRole("figure").getByRole("table")).toBeVisible();
    await page.getByRole("link", { name: /^Next/ }).press("Enter");
  }
  await page.goBack();
  await page.getByRole("link", { name: /^Previous/ }).click();
  await expect(page).toHaveURL(/randomization-test$/);
});

test("spillovers: the gap between schoolmates ignores the slider, and the spillover follows it", async ({ page }) => {
  await openLesson(page, "spillovers");
  const gap = await number(page, "Gap between schoolmates");
  await expect(sentence(page)).toContainText("understates");
  await page.getByRole("slider", { name: "True spillover" }).press("Home");
  await expect(sentence(page)).toContainText("overstates");
  expect(await number(page, "Spillover")).toBeLessThan(-0.5);
  expect(await number(page, "Gap between schoolmates")).toBe(gap);
});

test("two stages: schools are drawn, then pupils, and the estimates pile up", async ({ page }) => {
  await openLesson(page, "two-stages");
  const [fed, tutored] = ["school", "pupil"].map((kind) => page.locator(`.map-schools .map-${kind}[data-level="1"]`));
  await press(page, "Stage 1");
  await expect(fed).toHaveCount(5);
  await expect(tutored).toHaveCount(0);
  await page.keyboard.press("Enter");
  await expect(tutored).toHaveCount(40);
  await press(page, "Add 20");
  await expect(sentence(page)).toContainText(/Over 21 draws.*spread [2-9]\.\d times as widely/);
  await press(page, "Numbers of");
  const estimates = await column(page, "What each draw would have estimated", "Breakfast");
  await expect(readout(page, "for breakfast")).toHaveText(estimates[20]);
  await press(page, "Play");
  await expect(readout(page, "Draws finished")).not.toHaveText("21");
  await press(page, "Pause");
  await press(page, "Reset");
  await expect(readout(page, "Draws finished")).toHaveText("0");
});

test("two stages: nothing glides for a reader who asks for less motion", async ({ page }) => {
  await openLesson(page, "two-stages");
  const school = page.locator(".map-schools .map-school").last();
  await expect(school).not.toHaveCSS("transition-duration", "0s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(school).toHaveCSS("transition-duration", "0s");
});

test("false findings: the slider breaks ordinary regression, and not the clustered one", async ({ page }) => {
  await openLesson(page, "false-findings");
  expect(await number(page, "ordinary")).toBeLessThan(6);
  await slideToEnd(page, "How alike classmates are");
  expect(await number(page, "ordinary")).toBeGreaterThan(40);
  expect(await number(page, "clustered")).toBeLessThan(6);
  await expect(sentence(page)).toContainText("too short");
  await choose(page, "Tutoring");
  await expect(sentence(page)).toContainText("too long");
});

test("weights: unequal sizes bias the plain fit while the shares follow them", async ({ page }) => {
  await openLesson(page, "weights");
  await expect(sentence(page)).toContainText("the two fits are the same");
  await slideToEnd(page, "Spread of school sizes");
  expect(await number(page, "plain")).toBeGreaterThan(0.9);
  expect(await number(page, "weighted")).toBe(await number(page, "True effect"));
  await page.getByLabel("Larger schools tutor a larger share").uncheck();
  expect(await number(page, "plain")).toBeCloseTo(0.5, 1);
});

test("shift: Horvitz–Thompson spreads and Hajek stays, and a seed repeats its numbers", async ({ page }) => {
  await openLesson(page, "shift");
  const [before, hajek] = [await sentence(page).innerText(), await number(page, "Hajek")];
  await slideToEnd(page, "Points added");
  expect(await number(page, "Horvitz")).toBeGreaterThan(5 * hajek);
  expect(await number(page, "Hajek")).toBe(hajek);
  await press(page, "Another seed");
  await expect(page.getByText("Seed 2.")).toBeVisible();
  await still(page);
  const after = await sentence(page).innerText();
  expect(after).not.toBe(before);
  await page.reload();
  await expect(page.getByText("Seed 2.")).toBeVisible();
  await expect(sentence(page)).toHaveText(after);
});

test("same numbers: each regression meets its formula, draw after draw", async ({ page }) => {
  await openLesson(page, "same-numbers");
  for (const [fit, formula] of Object.entries({ ols: "Sample mean", wls: "Hajek", ag: "Horvitz–Thompson" })) {
    await choose(page, fit);
    await press(page, "Draw another experiment");
    await expect(readout(page, formula)).toHaveText("none");
  }
  await expect(page.getByRole("figure")).toHaveAccessibleName(/in draw 4$/);
  expect(await number(page, "Sample mean")).toBeGreaterThan(0.1);
});

test("covariates: each adjustment answers to its own slider", async ({ page }) => {
  await openLesson(page, "covariates");
  await slideToEnd(page, "last year explains");
  await expect(sentence(page)).toContainText(/score cuts the spread.*size hardly changes/);
  await slideToEnd(page, "Spread of school sizes");
  await expect(sentence(page)).toContainText("size cuts the spread");
  expect(await number(page, "both")).toBeLessThan((await number(page, "unadjusted")) / 3);
});

test("randomization test: it builds draw by draw, stops, and shows why to studentize", async ({ page, context }) => {
  // The workers wait for Stop, which a quick machine would otherwise leave with nothing to stop.
  let startWorkers: () => void;
  const stopped = new Promise<void>((resolve) => {
    startWorkers = resolve;
  });
  await context.route(/compute\.worker/, (route) => stopped.then(() => route.continue()));
  await page.goto("./#/lessons/randomization-test");
  await press(page, "Stop");
  startWorkers();
  await expect(runStatus(page)).toContainText("Stopped at");
  await press(page, "Draw once");
  await expect(readout(page, "p-value: plain")).toHaveText(/^(0\.500|1\.000)$/);
  await press(page, "All 999");
  await choose(page, "Weak null only");
  expect(await number(page, "p-value: plain")).toBeLessThan(0.05);
  expect(await number(page, "p-value: studentized")).toBeGreaterThan(0.05);
  expect(await number(page, "False findings: plain")).toBeGreaterThan(10);
  expect(await number(page, "False findings: studentized")).toBeLessThan(6);
  await expect(sentence(page)).toContainText("Over 1,000 such experiments, the plain test finds");
});

test("the projector view fits each lesson's chart and result on a 720-line screen", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openLesson(page, LESSONS[0].id);
  await press(page, "Projector view");
  for (const { title } of LESSONS) {
    await page.getByRole("navigation", { name: "Lessons" }).getByRole("link", { name: title }).press("Enter");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
    await expect(page.locator(".lesson-story")).toHaveCount(0);
    await expect(page.locator(".lesson .plot")).toBeInViewport({ ratio: 0.99 });
    await expect(sentence(page)).toBeInViewport({ ratio: 0.99 });
  }
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 390],
] as const) {
  test(`no lesson has a serious axe finding or scrolls sideways, ${colorScheme} at ${width} px`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 844 });
    await page.goto("./#/lessons");
    await expect(page.getByRole("heading", { name: "Eight short lessons" })).toBeVisible();
    await expectAccessible(page);
    for (const { id } of LESSONS) {
      await openLesson(page, id);
      await expectAccessible(page);
    }
  });
}
