// What the user saw is what travels: stopped tests, groups, series, embeds and the library. All tables are simulated.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { csvOf, traitRows } from "../test/many-traits.ts";
import {
  analysisOnCommandLine,
  dropTable,
  enter,
  openExample,
  openField,
  openTab,
  runStatus,
  settled,
  takeTheGuess,
  test,
} from "./helpers.ts";
import { downloaded, inCleanProfile, linkIn, openShare } from "./sharing-helpers.ts";
import { serveSite } from "./site-server.mjs";

const button = (part, name) => part.getByRole("button", { name, exact: true });
const title = (part) => part.getByRole("heading", { level: 1 });
const verdicts = (page) => page.getByRole("table", { name: "Terms", exact: true }).innerText();

test("a stopped test has the same p after a reload, a link and a project file", async ({ page, browser }) => {
  await openExample(page, "Oats field trial");
  await enter(page, "Draws", "1000000000");
  await expect(runStatus(page)).toContainText(/[1-9][\d,]{4,} of/);
  await button(page, "Stop").click();
  await settled(page);
  const [shown, status] = [await verdicts(page), await runStatus(page).innerText()];
  const draws = /[\d,]+/.exec(status)[0];
  const expectSame = async (other) => {
    await expect(runStatus(other)).toContainText(draws);
    await settled(other);
    expect(await verdicts(other)).toBe(shown);
  };
  const panel = await openShare(page);
  const [link, project] = [await linkIn(panel), await downloaded(panel.getByRole("button", { name: /^Project file/ }))];
  await page.reload();
  await expectSame(page);
  await expect(button(page, "Continue")).toBeVisible();
  await inCleanProfile(browser, link, expectSame);
  await inCleanProfile(browser, link.replace(/#.*/, ""), async (other) => {
    await dropTable(other, project.name, [...project.bytes]);
    await expectSame(other);
  });
});

test("a series travels whole, and its overview keeps its order and marks a scale", async ({ page, browser }) => {
  await page.goto("./");
  await dropTable(page, "traits.csv", csvOf(traitRows({ traits: 2, years: [2024, 2025] })));
  await takeTheGuess(page);
  await enter(page, "Draws", "1000");
  await button(page, "Analyse them all").click();
  await page.getByLabel("Separately by", { exact: true }).selectOption("year");
  await expect(page.getByText("12 tests were made")).toBeVisible();
  await button(page.getByRole("table"), "seed").click();
  await button(page, "t2 year 2025").click();
  await page.getByText("Scale and wild values").click();
  await page.getByLabel("Scale", { exact: true }).selectOption("log");
  await expect(title(page)).toHaveText(/log\(t2\) for year 2025$/);

  const panel = await openShare(page);
  const { text: script } = await downloaded(panel.getByRole("button", { name: /^R script/ }));
  expect(script.match(/^analyses\[\[".*"\]\] </gm)).toHaveLength(4);
  const { text: tidy } = await downloaded(panel.getByRole("button", { name: /^Tidied data/ }));
  expect(tidy.trim().split("\n")).toHaveLength(1 + 4 * 24);
  await panel.getByLabel("Put the data in the link").check();
  await expect(panel).toContainText("This link carries your data");
  await inCleanProfile(browser, await linkIn(panel), async (other) => {
    await settled(other);
    await expect(title(other)).toHaveText(/log\(t2\) for year 2025$/);
  });
  await page.keyboard.press("Escape");
  await openTab(page, "Overview");
  await expect(button(page, "t2 as log(t2) year 2024")).toBeVisible();
  await expect(page.getByRole("columnheader", { name: "seed", exact: true })).toHaveAttribute("aria-sort", "ascending");
});

test("a tab says when another has erased its table, and can keep it again", async ({ page, context }) => {
  await openField(page, { plots: 8 });
  const panel = await openShare(page);
  await expect(panel).toContainText("The table and settings are kept");
  const other = await context.newPage();
  await other.goto(page.url());
  await settled(other);
  await (await openShare(other)).getByRole("button", { name: /^Erase/ }).click();
  await other
    .getByRole("button", { name: /^(Yes|Erase)/ })
    .first()
    .click();
  await expect(panel).toContainText("Another tab has removed this table");
  await button(panel, "Keep it again").click();
  await expect(panel).toContainText("The table and settings are kept");
  await page.reload();
  await settled(page);
});

/** A teacher's own page, at another origin. */
async function withCourse(html, use) {
  const folder = mkdtempSync(join(tmpdir(), "splitplot-course-"));
  writeFileSync(join(folder, "index.html"), `<!doctype html><title>Course</title>${html}`);
  const { address, stop } = await serveSite(folder, "http://127.0.0.1:0/");
  await use(address).finally(stop);
}

test("a lesson and an analysis go into another page, and leave the reader's work alone", async ({
  browser,
  baseURL,
}) => {
  const context = await browser.newContext({ baseURL, permissions: ["clipboard-read", "clipboard-write"] });
  const page = await context.newPage();
  const copiedFrame = async () => {
    await button(await openShare(page), "Copy as an iframe").click();
    await page.keyboard.press("Escape");
    return page.evaluate(() => navigator.clipboard.readText());
  };
  await openExample(page, "Oats field trial");
  await openTab(page, "Means");
  const analysis = await copiedFrame();
  await page.goto("./#/lessons/shift");
  await page.getByRole("slider").press("End");
  await button(page, "Projector view").click();
  const lesson = await copiedFrame();
  await openField(page, { plots: 8 });
  const stored = () => page.evaluate(() => JSON.stringify(localStorage));
  const before = await stored();

  await withCourse(lesson + analysis, async (address) => {
    const course = await context.newPage();
    await course.goto(address);
    const [first, second] = [0, 1].map((at) => course.frameLocator("iframe").nth(at));
    await expect(first.getByRole("slider")).toHaveAttribute("aria-valuetext", /10/);
    await expect(button(first, "Projector view")).toHaveAttribute("aria-pressed", "true");
    await first.getByRole("slider").press("Home");
    await expect(title(second)).toHaveText("Effects of variety and nitrogen on yield");
    await expect(second.getByRole("main")).toContainText("Golden.rain");
    for (const frame of [first, second]) await expect(frame.getByRole("navigation")).toHaveCount(0);
  });
  expect(await stored()).toBe(before);
  await page.reload();
  await expect(title(page)).toContainText("water and seed");
  await context.close();
});

test("another origin imports the library, and its workers give the command line's numbers", async ({ browser }) => {
  const app = spawn(process.execPath, ["dist/cli.js", "serve", "--port", "0"]);
  const home = String((await once(app.stdout, "data"))[0]).trim();
  const path = "public/examples/oats.csv";
  await withCourse("", async (address) => {
    const page = await browser.newPage();
    await page.goto(address);
    const found = await page.evaluate(
      async ([module, text]) =>
        (await (await import(module)).analyze(text, { draws: 5000 })).terms.map(({ verdict }) => verdict.p),
      [`${home}library/splitplot.js`, readFileSync(path, "utf8")],
    );
    expect(found).toEqual(analysisOnCommandLine(path, "--draws 5000").terms.map(({ verdict }) => verdict.p));
    await page.close();
  }).finally(() => app.kill());
});
