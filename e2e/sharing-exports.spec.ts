import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, type Page } from "@playwright/test";
import { AWKWARD, AWKWARD_ROLES, awkwardTable } from "../test/awkward.ts";
import { expectAccessible } from "./axe.ts";
import {
  analyzeOnCommandLine,
  column,
  dropTable,
  enter,
  expectShown,
  openExample,
  openTab,
  runStatus,
  settled,
  test,
} from "./helpers.ts";
import { downloaded, openShare } from "./sharing-helpers.ts";

async function exported(page: Page, menu: string, item: string): ReturnType<typeof downloaded> {
  await page.getByRole("button", { name: menu }).click();
  return downloaded(page.getByRole("menuitem", { name: item }));
}

test("awkward labels stay text everywhere, and the shown command writes the page's report", async ({
  page,
  context,
}, info) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("./");
  await dropTable(page, "a b.csv", awkwardTable());
  await settled(page);
  await expect(page.getByRole("heading", { level: 1 })).toContainText(AWKWARD_ROLES.outcome);
  await expect(page.locator(".plot .legendtext", { hasText: AWKWARD[1] }).first()).toBeVisible();

  const menu = "Export table: Effects";
  expect((await exported(page, menu, "CSV")).text).toContain(`\n"\t=A1: a""b − `);
  expect((await exported(page, menu, "LaTeX")).text).toContain("50\\%\\_\\$");
  expect((await exported(page, menu, "Markdown")).text).toContain("\\<b>x\\</b>");
  await page.getByRole("button", { name: menu }).click();
  await page.getByRole("menuitem", { name: "Copy" }).click();
  await expect(page.getByText("is copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^Effect\tEstimate\t.*\r?\n"?'=A1/);
  const svg = await exported(page, "Export chart: The design", "SVG");
  const drawn = await page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    return [...picture.querySelectorAll("text, parsererror")].map((label) => label.textContent);
  }, svg.text);
  expect(drawn).toEqual(expect.arrayContaining(AWKWARD.slice(0, 3)));
  const png = await exported(page, "Export chart: The design", "PNG");
  expect([png.name, png.bytes.toString("latin1", 1, 4), png.bytes.readUInt32BE(16)]).toEqual([
    "The-design.png",
    "PNG",
    2160,
  ]);

  await openTab(page, "Means");
  await page.getByRole("button", { name: "Write a contrast" }).click();
  const weights = page.getByRole("table", { name: "Weights" }).getByRole("textbox");
  await weights.nth(1).fill("1/2");
  await weights.nth(5).fill("-1/2");
  await page.getByRole("button", { name: "Use this contrast" }).click();
  await settled(page);
  const panel = await openShare(page);
  expect((await downloaded(panel.getByRole("button", { name: "Tidied data" }))).text).toContain(',"\t=1+1",50%_$,');
  expect((await downloaded(panel.getByRole("button", { name: "R script" }))).text).toContain('"a\\"b"');
  expect((await downloaded(panel.getByRole("button", { name: "Randomization distribution" }))).text).toContain(
    "test,statistic",
  );
  const report = await downloaded(panel.getByRole("button", { name: /^Report/ }));
  await panel.getByRole("button", { name: "Copy command" }).click();
  const copied = (): Promise<string> => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(copied).toContain("--contrast-cells");
  const command = await copied();
  writeFileSync(info.outputPath("a b.csv"), awkwardTable());
  execFileSync("sh", ["-c", `splitplot() { "$NODE" "$CLI" "$@"; }; ${command} --report report.html`], {
    cwd: info.outputPath(),
    env: { ...process.env, NODE: process.execPath, CLI: resolve("dist/cli.js") },
    stdio: "pipe",
  });
  expect(readFileSync(info.outputPath("report.html"), "utf8")).toBe(report.text);

  await page.goto(`file://${info.outputPath("report.html")}`);
  await expect(page.getByRole("heading", { level: 1 })).toContainText(AWKWARD_ROLES.outcome);
  await expect(page.locator("i, b:text-is('x')")).toHaveCount(0);
  expect(await page.locator("svg text").allTextContents()).toEqual(expect.arrayContaining(AWKWARD.slice(0, 4)));
});

test("after Stop, the command and the report are those of the shorter run", async ({ page }) => {
  await openExample(page, "Laboratory study");
  await enter(page, "Draws", "500000000");
  await expect(runStatus(page)).toHaveText(/^[1-9][\d,]+ of 500,000,000/);
  await expect((await openShare(page)).getByRole("button", { name: /^Report/ })).toBeDisabled();
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Stop" }).click();
  const shown = await column(page, "Effects", "Randomization p");
  const panel = await openShare(page);
  const flags = (await panel.locator("code").textContent())?.replace(/^.*?\.csv /, "") ?? "";
  expect(flags).not.toContain("500000000");
  const { effects } = analyzeOnCommandLine("public/examples/simulated-lab.csv", flags);
  expectShown(
    shown,
    effects.map(({ frt }) => frt?.p),
  );
  expect((await downloaded(panel.getByRole("button", { name: /^Report/ }))).text).toContain("was stopped after");
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 390],
] as const) {
  test(`the menus, the panel and the report suit a keyboard and pass axe, ${colorScheme} at ${width} px`, async ({
    page,
  }, info) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 844 });
    await openExample(page, "Oats field trial");
    const button = page.getByRole("button", { name: "Export table: Terms" });
    await button.press("Enter");
    await expect(page.getByRole("menuitem").first()).toBeFocused();
    await page.keyboard.press("ArrowUp");
    await expect(page.getByRole("menuitem", { name: "LaTeX" })).toBeFocused();
    await expectAccessible(page, ".export-menu");
    await page.keyboard.press("Escape");
    await expect(button).toBeFocused();
    await expect(page.getByRole("menu")).toHaveCount(0);

    const panel = await openShare(page);
    await expect(panel).toContainText("carries no data");
    await expectAccessible(page, "dialog");
    writeFileSync(
      info.outputPath("report.html"),
      (await downloaded(panel.getByRole("button", { name: /^Report/ }))).bytes,
    );
    await page.keyboard.press("Escape");
    await expect(page.getByRole("button", { name: "Share", exact: true })).toBeFocused();
    await page.goto(`file://${info.outputPath("report.html")}`);
    await expectAccessible(page, "html");
  });
}

test("a strip-plot with a lost plot has every export, and its command writes the page's report", async ({
  page,
}, info) => {
  await page.goto("./");
  await page.getByRole("button", { name: "a strip-plot with a lost plot" }).click();
  await settled(page);
  const panel = await openShare(page);
  const file = async (name: string | RegExp): Promise<string> =>
    (await downloaded(panel.getByRole("button", { name }))).text;
  expect(await file("Tidied data")).toContain("block,whole_plot,tillage,lime,yield");
  expect(await file("R script")).toContain("Error(block + tillage_units + lime_units)");
  expect(await file("Randomization distribution")).toContain("tillage × lime,F,");
  const report = await file(/^Report/);
  expect(report).toContain("Of 60 plots, 1 was lost");
  const command = await panel.locator("code").textContent();
  execFileSync("sh", ["-c", `splitplot() { "$NODE" "$CLI" "$@"; }; ${command} --report "$REPORT"`], {
    cwd: "public/examples",
    env: {
      ...process.env,
      NODE: process.execPath,
      CLI: resolve("dist/cli.js"),
      REPORT: info.outputPath("report.html"),
    },
    stdio: "pipe",
  });
  expect(readFileSync(info.outputPath("report.html"), "utf8")).toBe(report);
  await page.goto(`file://${info.outputPath("report.html")}`);
  await expect(page.getByRole("img", { name: "One block, in outline" })).toBeVisible();
  await expectAccessible(page, "html");
});
