import { expect, type Locator, type Page } from "@playwright/test";
import { Random } from "../src/base/random.ts";
import { expectAccessible } from "./axe.ts";
import {
  analysisOnCommandLine,
  choose,
  dropTable,
  enter,
  expectShown,
  idle,
  openExample,
  openField,
  openTab,
  runStatus,
  settled,
  test,
} from "./helpers.ts";
import { downloaded, openShare } from "./sharing-helpers.ts";
import { simulated } from "./simulated.ts";

test.use({ viewport: { width: 1366, height: 768 } });

/** Simulated cells of 14 mice, which differ in their number of cells and in the share treated. */
function mice(): string[] {
  const random = new Random(8);
  const rows = Array.from({ length: 14 }, (_, mouse) => {
    const own = random.normal(100, 8);
    return Array.from({ length: 13 + ((mouse * 37) % 110) }, (_, cell) => {
      const gene = Number(cell % (2 + (mouse % 3)) > 0);
      return `${mouse},${Math.floor(mouse / 5)},${gene},${random.normal(own + 14 * gene, 12).toFixed(1)}`;
    });
  });
  return ["mouse,diet,gene,size", ...rows.flat()];
}

async function open(page: Page, table: string): Promise<void> {
  await page.goto("./");
  await dropTable(page, "trial.csv", table);
  await settled(page);
}

async function expectInView(parts: Locator, count: number): Promise<void> {
  await expect(parts).toHaveCount(count);
  for (const part of await parts.all()) await expect(part).toBeInViewport({ ratio: 0.99 });
}

async function expectFirstScreen(page: Page): Promise<void> {
  await expectInView(page.getByRole("group", { name: /^(Fit|Specification)$/ }), 2);
  await expectInView(page.getByLabel(/^Adjust for/), 2);
  await expectInView(page.locator(".finding .evidence"), 3);
  await expectInView(page.locator(".finding .plot[data-status=drawn]"), 3);
}

const stop = (page: Page): Promise<void> => page.getByRole("button", { name: "Stop" }).click();

test("a dropped table shows the scheme, the verdicts and their histograms, and they stream in place", async ({
  page,
}) => {
  await open(page, mice().join("\n"));
  await expectFirstScreen(page);
  await expectInView(page.locator(".finding-words li"), 5);

  const places = (): Promise<string> =>
    page
      .locator(".finding, .finding .plot")
      .evaluateAll((all) => JSON.stringify(all.map((one) => one.getBoundingClientRect())));
  const before = await places();
  await enter(page, "Draws", "1000000000");
  const outline = page.locator(".finding .plot .js-fill").first();
  for (let update = 0; update < 3; update++) {
    await expect(outline).not.toHaveAttribute("d", (await outline.getAttribute("d")) ?? "");
    expect(await places()).toBe(before);
  }
  await enter(page, "Draws", "1000");
  await page.getByLabel("Adjust for whole-plot size").check();
  await choose(page, "Interacted");
  await expect(page.getByText("wls.m.L")).toBeVisible();
});

test("on oats the controls stay and say that the fits agree, and one click shows the paper's test", async ({
  page,
}) => {
  await openExample(page, "Oats field trial");
  await expectFirstScreen(page);
  await expect(page.getByText("every fit gives the same estimates")).toBeInViewport();
  await expect(page.getByRole("complementary").locator(":disabled")).toHaveCount(0);
  const verdicts = await page.locator(".evidence").allInnerTexts();
  await choose(page, "Paper’s test");
  await expect(page.locator(".finding figcaption")).toHaveText([/^Paper’s test/, /^Paper’s test/]);
  const { terms } = analysisOnCommandLine("public/examples/oats.csv", "--workers 1");
  // Six blocks are too few for the six effects of the interaction.
  await expect(page.locator(".finding-draws").last()).toHaveText(terms[2].designBased?.reason ?? "a reason");
  const shown = await page.locator(".finding figcaption strong").allInnerTexts();
  expectShown(
    shown.map((text) => text.replace(/[p= ]/g, "")),
    terms.slice(0, 2).map(({ designBased }) => designBased?.frt?.p),
  );
  expect(await page.locator(".evidence").allInnerTexts()).toEqual(verdicts);
});

test("two warnings stand, the gravest first, and the rest fold into a line", async ({ page }) => {
  const rows = mice().map((row, at) => (at === 20 ? row.replace(/[\d.]+$/, "950") : row));
  await open(page, rows.join("\n"));
  await choose(page, "ols");
  const warnings = page.locator(".message.warning");
  for (const tab of ["Results", "Means", "Methods compared", "Write up"]) {
    await openTab(page, tab);
    await expect(warnings).toHaveText([/ols|ordinary/i, /950/]);
    await expect(page.getByText(/^\d more warnings?$/)).toBeVisible();
  }
  await page.getByText(/^\d more warnings?$/).click();
  await expect(warnings.last()).toContainText("only 4 whole-plots");
  await expectAccessible(page);
});

test("there are five views, and an old address lands on its part of one", async ({ page }) => {
  await openExample(page, "Laboratory study");
  const tabs = page.getByRole("navigation", { name: "Analysis" });
  await expect(tabs.getByRole("link")).toHaveText(["Results", "Means", "ANOVA", "Methods compared", "Write up"]);
  for (const [path, tab, part] of [
    ["intervals", "Results", page.locator(".readout")],
    ["contrasts", "Means", page.getByRole("button", { name: "Write a contrast" })],
    ["compare", "Methods compared", page.getByRole("heading", { name: "One effect, under each method" })],
    ["schemes", "Methods compared", page.getByRole("heading", { name: "Every scheme, side by side" })],
  ] as const) {
    await page.goto(`./#/${path}`);
    await expect(tabs.locator("[aria-current]")).toHaveText(tab);
    await expect(part).toBeVisible();
    await idle(page);
    await expect(part).toBeInViewport();
  }
  const scroller = page.getByRole("table", { name: "under each scheme" }).locator("..");
  expect(await scroller.evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
});

test("stopping an exact test keeps the earlier verdicts, in the page and in the report", async ({ page }) => {
  // 12,870 ways to water the plots, times 65,536 orders of the seeds.
  await openField(page, { plots: 16 });
  const said = (): Promise<string[]> => page.locator(".finding-words").allInnerTexts();
  const earlier = await said();
  const ps = await page.locator(".evidence .hint").allInnerTexts();
  async function stopCounting(): Promise<void> {
    await expect(runStatus(page)).toHaveText(/of 843,448,320 assignments/);
    expect(await said()).toEqual(earlier);
    await stop(page);
    await expect(runStatus(page)).toHaveText(/^Stopped at .* assignments/);
    expect(await said()).toEqual(earlier);
  }
  await page.getByRole("button", { name: "Make it exact" }).click();
  await stopCounting();

  await page.reload();
  await expect(page.getByRole("button", { name: "Continue" })).toBeVisible();
  await expect(page.locator(".evidence .hint")).toHaveText(ps);
  await page.getByRole("button", { name: "Continue" }).click();
  await stopCounting();

  const panel = await openShare(page);
  await expect(panel).not.toContainText("843448320");
  const { text } = await downloaded(panel.getByRole("button", { name: /^Report/ }));
  await page.goto("about:blank");
  await page.setContent(text);
  for (const p of ps) await expect(page.locator("body")).toContainText(`(${p})`);
});

test("an interval from two blocks carries its warning", async ({ page }) => {
  const levels = { block: ["I", "II"], water: ["dry", "wet"], seed: ["a", "b", "c"] };
  await open(
    page,
    simulated(levels, [["block"], ["block", "water"]], () => 20),
  );
  await expect(page.locator(".finding li").first()).toContainText("unreliable, as it rests on only two blocks");
});
