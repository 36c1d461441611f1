import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import {
  column,
  dropTable,
  enter,
  fieldTable,
  findIntervals,
  openExample,
  openField,
  openTab,
  settled,
  showEachEffect,
  test,
} from "./helpers.ts";

test("the first screen loads at most 150 kB of gzipped script, none of it inline", async ({ page }) => {
  const scripts: Promise<Buffer>[] = [];
  // The first screen is whole once it starts to prepare for a file.
  let isWarming = false;
  page.on("request", (request) => {
    isWarming ||= request.url().includes("warm-up");
  });
  page.on("response", (response) => !isWarming && response.url().endsWith(".js") && scripts.push(response.body()));
  await page.goto("./");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("split-plot");
  await expect.poll(() => isWarming).toBe(true);
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  expect(bytes).toBeGreaterThan(10_000);
  expect(bytes).toBeLessThan(150_000);
  await expect(page.locator("script:not([src])")).toHaveCount(0);
});

test("workers and Plotly start while the user is choosing, and then serve the first table", async ({ page }) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  const times = (name: string) => fetched.filter((address) => address.includes(name)).length;
  await page.goto("./");
  await expect.poll(() => times("plotly-basic")).toBe(1);
  await expect.poll(() => page.workers().some((worker) => worker.url().includes("compute"))).toBe(true);
  await dropTable(page, "lab.csv", readFileSync("public/examples/simulated-lab.csv", "utf8"));
  await settled(page);
  expect(["analysis.worker", "plotly-basic", "plotly-cartesian"].map(times)).toEqual([1, 1, 0]);
  await expect(page.locator("[data-behind]")).toHaveCount(0);
});

test("a dropped table gives effects and histograms with no further click", async ({ page }) => {
  await page.goto("./");
  await dropTable(page, "lab.csv", readFileSync("public/examples/simulated-lab.csv", "utf8"));
  await settled(page);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Effects of diet and gene on cell_area");
  await expect(
    page.getByText(/Mean cell_area is [\d.]+ higher when gene is knockdown rather than control/),
  ).toBeVisible();
  const histograms = page.locator(".findings .plot[data-status=drawn]");
  await expect(histograms).toHaveCount(3);
  await showEachEffect(page);
  await expect(histograms).toHaveCount(3 + 5);
  await expect(page.getByRole("figure", { name: "The design" })).toContainText("18 whole-plots of 8 to 240 units");
  await expect(page.getByRole("figure", { name: "The design" })).toContainText("not uniform");
});

test("a table can be picked, typed into the box, or pasted on the first screen", async ({ page }) => {
  await page.goto("./");
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Choose a file" }).click();
  await (await choosing).setFiles("public/examples/oats.csv");
  await expect(page.getByText("72 units in 18 whole-plots")).toBeVisible();

  await page.getByRole("link", { name: "Open", exact: true }).click();
  await page.getByRole("button", { name: "Paste a table" }).click();
  await page.getByLabel("Your table").fill(fieldTable({ plots: 8 }).replaceAll(",", "\t"));
  await page.getByRole("button", { name: "Analyse this table" }).click();
  await expect(page.getByText("16 units in 8 whole-plots")).toBeVisible();

  await page.getByRole("link", { name: "Open", exact: true }).click();
  await page.getByRole("heading", { name: "Drop your table here" }).evaluate(
    (element, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    fieldTable({ plots: 10 }),
  );
  await expect(page.getByText("20 units in 10 whole-plots")).toBeVisible();
});

for (const [title, facts] of [
  ["Chocolate cakes", "270 units in 45 whole-plots"],
  ["Oats field trial", "72 units in 18 whole-plots"],
  ["Laboratory study", "1,288 units in 18 whole-plots"],
  ["Household survey", "2,445 units in 160 whole-plots"],
]) {
  test(`${title} opens in one click, and every tab has its charts`, async ({ page }) => {
    await openExample(page, title);
    await expect(page.getByText(facts)).toBeVisible();
    await findIntervals(page);
    for (const tab of ["Results", "Methods compared"]) {
      await openTab(page, tab);
      await expect(page.locator(".plot[data-status=drawn]").first()).toBeVisible();
      await expect(page.locator(".plot[data-status=failed], .message.problem")).toHaveCount(0);
      await expect(page.getByRole("main")).not.toContainText(/NaN|undefined|Infinity/);
    }
  });
}

test("the design picture shows blocks, as an extension of the paper", async ({ page }) => {
  await openExample(page, "Oats field trial");
  const design = page.getByRole("figure", { name: "The design" });
  await expect(design).toContainText("Blocks: an extension of the paper");
  await expect(design.locator(".xtick text")).toHaveText(["I", "II", "III", "IV", "V", "VI"]);
  await design.getByRole("button", { name: "Numbers of" }).click();
  expect(await column(page, "Whole-plots", "Units")).toEqual(Array(18).fill("4"));
});

test("Back and Forward move between views", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await openTab(page, "Methods compared");
  await page.goBack();
  await expect(page.getByRole("heading", { name: "What the experiment shows" })).toBeVisible();
  await page.goForward();
  await expect(page).toHaveTitle("Methods compared · Splitplot Explorer");
  await page.goto("./#/nowhere");
  await expect(page.getByRole("heading", { name: "Page not found" })).toBeVisible();
});

test("a refused design names its cause, and keeps the data and the choices", async ({ page }) => {
  await openField(page, { plots: 12 });
  await enter(page, "Seed", "77");
  await settled(page);
  const before = await column(page, "Effects", "Estimate");

  await page.getByLabel("Whole-plot factor").selectOption("seed");
  await expect(page.getByRole("alert")).toContainText("seed");
  await expect(page.getByRole("table", { name: "Effects" })).toHaveCount(0);
  await expect(page.getByLabel("Sub-plot factor")).toHaveValue("water");
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("77");

  await page.getByRole("alert").getByRole("button", { name: /swap/i }).click();
  await settled(page);
  expect(await column(page, "Effects", "Estimate")).toEqual(before);
});

test("dropping wrong files loses nothing", async ({ page }) => {
  await openField(page, { plots: 12 });
  await enter(page, "Seed", "77");
  await dropTable(page, "people.csv", "name,town,age\nA,x,3\nB,y,5\nC,z,9");
  await expect(page.getByText("Choose what you assigned at random.")).toBeVisible();
  await dropTable(page, "empty.csv", "");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("empty.csv could not be read");
  await page.getByRole("button", { name: "Go back to field.csv" }).click();
  await settled(page);
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("77");
});

test("awkward labels stay text in sentences and charts", async ({ page }) => {
  await openField(page, { plots: 12, water: ["<b>x</b>", "a&amp;b"], seeds: ["%{x}", "<i>$y$</i>"] });
  const means = page.getByRole("figure", { name: /under each treatment/ });
  expect((await means.locator(".legendtext").allTextContents()).sort()).toEqual(["<b>x</b>", "a&amp;b"]);
  expect((await means.locator(".xtick text").allTextContents()).sort()).toEqual(["%{x}", "<i>$y$</i>"]);
  await expect(page.locator(".findings")).toContainText("<b>x</b>");
  await expect(page.locator("main b, main i")).toHaveCount(0);
});

test("seventy varieties are paged, and can be searched", async ({ page }) => {
  await openField(page, { plots: 8, seeds: Array.from({ length: 70 }, (_, variety) => `V${variety + 1}`) });
  await expect(page.getByText("1–24 of 69 estimates")).toBeVisible();
  await expect(page.getByText("1–25 of 139 rows")).toBeVisible();
  await page.getByLabel("Find a row in: Effects").fill("V64");
  expect(await column(page, "Effects", "Effect")).toEqual(["seed: V64 − V1", "water wet × seed V64"]);
  await showEachEffect(page);
  await page.getByLabel("Find an effect").fill("V64");
  await expect(page.locator(".histograms figure")).toHaveCount(2);
});

test("a doubt about the guessed roles is asked once", async ({ page }) => {
  await page.goto("./");
  await dropTable(page, "oats.csv", readFileSync("public/examples/oats.csv", "utf8"));
  await page.getByRole("button", { name: "See the alternatives" }).click();
  await expect(page.getByRole("button", { name: /in strips across/ })).toBeVisible();
  await page.getByRole("button", { name: "It was like this" }).click();
  await expect(page.getByRole("button", { name: /in strips across/ })).toHaveCount(0);
  await expect(page.getByLabel("Whole-plot factor")).toHaveValue("variety");
});
