import { expect, type Page } from "@playwright/test";
import {
  column,
  enter,
  findIntervals,
  openExample,
  openField,
  PLANNED_FAULT,
  runStatus,
  settled,
  showEachEffect,
  test,
} from "./helpers.ts";

async function drawsDone(page: Page): Promise<number> {
  return Number(/[\d,]+/.exec(await runStatus(page).innerText())?.[0].replaceAll(",", "") ?? 0);
}

async function startLongRun(page: Page): Promise<void> {
  await enter(page, "Draws", "1,000,000,000");
  await expect(runStatus(page)).toHaveText(/of 1,000,000,000 draws/);
}

async function crash(page: Page, name: string): Promise<void> {
  const worker = page.workers().findLast((candidate) => candidate.url().includes(name));
  await worker?.evaluate((message) => {
    setTimeout(() => {
      throw new Error(message);
    });
  }, PLANNED_FAULT);
}

test("draws stream in, stop, and continue from where they stopped", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await startLongRun(page);
  const early = await drawsDone(page);
  await expect.poll(() => drawsDone(page)).toBeGreaterThan(early);
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(runStatus(page)).toHaveText(/^Stopped at/);
  const stopped = await drawsDone(page);
  await expect(page.locator(".finding figcaption").first()).toHaveText(/p = 0\.\d+ ± 0\.\d+/);
  await page.getByRole("button", { name: "Continue" }).click();
  const next = await runStatus(page).evaluate(
    (element) =>
      new Promise<string>((resolve) =>
        new MutationObserver(() => resolve(element.textContent)).observe(element, {
          subtree: true,
          characterData: true,
        }),
      ),
  );
  expect(Number.parseInt(next.replaceAll(",", ""), 10)).toBeGreaterThanOrEqual(stopped);
});

test("More draws ends where one long run would", async ({ page }) => {
  await openExample(page, "Laboratory study");
  const direct = await column(page, "Effects", "Randomization p");
  await enter(page, "Draws", "10000");
  await expect(runStatus(page)).toHaveText("10,000 random draws");
  expect(await column(page, "Effects", "Randomization p")).not.toEqual(direct);
  await page.getByRole("button", { name: "More draws" }).click();
  await expect(runStatus(page)).toHaveText("100,000 random draws");
  expect(await column(page, "Effects", "Randomization p")).toEqual(direct);
});

test("results of a cancelled run never appear", async ({ page }) => {
  await openField(page, { plots: 60 });
  await startLongRun(page);
  const tests = page.getByRole("region", { name: "What the experiment shows" });
  await expect(tests).toContainText("p < 0.0001");

  // From the change on, note every state of the section. Only the old outcome has a tiny p.
  const seen = await tests.evaluateHandle((section) => {
    const states: string[] = [];
    const observer = new MutationObserver(() => states.push(section.textContent));
    addEventListener(
      "change",
      () => observer.observe(section, { subtree: true, childList: true, characterData: true }),
      { capture: true, once: true },
    );
    return states;
  });
  await page.getByLabel("Outcome").selectOption("height");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("height");
  await expect.poll(() => seen.evaluate((states) => states.length)).toBeGreaterThan(20);
  expect((await seen.jsonValue()).filter((state) => state.includes("p < 0.0001"))).toEqual([]);
  await expect(tests).toContainText("p = 0.");
});

test("a small design is enumerated, with its count and its smallest p", async ({ page }) => {
  // 20 ways to water three of six plots, times two orders of the seeds in each plot.
  await openField(page, { plots: 6 });
  await expect(runStatus(page)).toHaveText("Exact: all 1,280 assignments");
  await expect(page.getByRole("button", { name: "More draws" })).toHaveCount(0);

  await page.getByLabel("Redraw").selectOption("water only");
  await expect(runStatus(page)).toHaveText("Exact: all 20 assignments");
  await expect(page.getByText("The smallest p that it can give is 0.1.")).toBeVisible();
  await showEachEffect(page);
  await expect(page.getByText("Not tested here: seed. These draws leave seed in place.")).toBeVisible();

  await findIntervals(page);
  await expect(page.getByText("This interval is unbounded")).toBeVisible();
});

test("one click makes a test exact when its assignments are within reach", async ({ page }) => {
  await openField(page, { plots: 10 });
  await expect(runStatus(page)).toHaveText("100,000 random draws");
  await page.getByRole("button", { name: "Make it exact" }).click();
  await expect(runStatus(page)).toHaveText("Exact: all 258,048 assignments");
});

test("draws past the limit are refused at the control", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await enter(page, "Draws", "5000000000");
  await expect(page.getByRole("alert")).toHaveText("The limit is 1,000,000,000.");
  await expect(page.getByLabel("Draws", { exact: true })).toHaveValue("5000000000");
  await expect(runStatus(page)).toHaveText("100,000 random draws");
});

test("a dead compute worker gives a message and a retry", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await startLongRun(page);
  await crash(page, "compute");
  await expect(page.getByRole("alert")).toContainText("kept");
  await expect(page.getByRole("table", { name: "Effects" })).toBeVisible();
  await page.getByRole("button", { name: "Try again" }).click();
  const resumed = await drawsDone(page);
  await expect.poll(() => drawsDone(page)).toBeGreaterThan(resumed);
});

test("a dead analysis worker is replaced, and reads the kept file again", async ({ page }) => {
  await openExample(page, "Laboratory study");
  const before = await column(page, "Effects", "Estimate");
  await crash(page, "analysis");
  await expect.poll(() => page.workers().filter((worker) => worker.url().includes("analysis")).length).toBe(0);
  await enter(page, "Confidence (%)", "90");
  await expect(page.getByRole("columnheader", { name: "90% interval" })).toBeVisible();
  expect(await column(page, "Effects", "Estimate")).toEqual(before);
});

test("the handle rejects just the values outside the interval", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await findIntervals(page);
  await page.getByLabel("Effect", { exact: true }).selectOption("gene: knockdown − control");
  await settled(page);
  const [low, high] = (await page.locator(".readout").innerText()).split(" to ").map(Number);
  const reading = page.getByText(/^An effect of/);
  await expect(reading).toContainText("is rejected");
  for (const [value, verdict] of [
    [low - 0.05, "is rejected"],
    [low + 0.05, "fits"],
    [high - 0.05, "fits"],
    [high + 0.05, "is rejected"],
  ] as const) {
    await enter(page, "Test a value", value.toFixed(2));
    await expect(reading).toContainText(`${value.toFixed(2)} ${verdict}`);
  }
  await page.getByRole("slider", { name: "Hypothesised effect" }).press("PageDown");
  await expect(reading).toContainText("fits");
});

test("a joint region is drawn for any two effects", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await findIntervals(page);
  await page.getByLabel("Up", { exact: true }).selectOption("gene: knockdown − control");
  await settled(page);
  const region = page.getByRole("figure", { name: "95% joint confidence region" });
  await expect(region.locator(".ytitle")).toHaveText("gene: knockdown − control");
  await expect(region.locator(".contourfill path").first()).toBeVisible();
});
