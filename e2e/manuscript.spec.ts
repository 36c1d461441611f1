import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { read, utils, write } from "@e965/xlsx";
import { expect } from "@playwright/test";
import { fieldBook, SLIP_ROW, TRAIT_NAMES } from "../test/field-book.ts";
import { readWord } from "../test/office.ts";
import { expectAccessible } from "./axe.ts";
import { choose, column, dropTable, enter, expectShown, openExample, openTab, settled, test } from "./helpers.ts";
import { downloaded, inCleanProfile, linkIn, openShare } from "./sharing-helpers.ts";

/** The values beside each label of the usual table, whose parts stand one below another. */
function rowsOf(tables: string[][][], label: string): string[] {
  return tables
    .filter(([head]) => head[0] === "Treatment")
    .flatMap((rows) => rows.find(([first]) => first === label).slice(1));
}

test("a simulated workbook of twelve traits, with a lost plot and a typing slip, becomes a Word report", async ({
  page,
}, info) => {
  test.setTimeout(180_000);
  const book = write(utils.book_new(utils.aoa_to_sheet(fieldBook())), { type: "buffer", bookType: "xlsx" });
  await page.goto("./");
  await dropTable(page, "simulated book.xlsx", [...book]);
  await settled(page);
  await enter(page, "Draws", "1000");
  await page.getByRole("button", { name: "Analyse them all" }).click();
  await openTab(page, "Write up");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Effects of water and variety on every outcome");
  const main = page.getByRole("main");
  await expect(main.getByText(new RegExp(`height.*row ${SLIP_ROW}`, "i")).first()).toBeVisible();
  await expect(main.getByText("A wild value in height")).toBeVisible();
  const slipped = await column(page, "Effects of water and variety on 12 outcomes", "height");
  await main
    .locator(".message", { hasText: "Warning: height:" })
    .getByRole("button", { name: "Leave this value out" })
    .click();
  await expect(main.getByText("Values of height were left out")).toBeVisible();
  await settled(page);

  await page.getByText("Edit titles, units and decimals").click();
  await enter(page, "Title of yield", "Grain <yield>");
  await enter(page, "Unit of yield", "t/ha");
  await enter(page, "Decimals of yield", "3");
  await enter(page, "Title of the table", "Twelve simulated traits");
  const mended = await column(page, "Twelve simulated traits", "height");
  expect(mended).not.toEqual(slipped);
  await expectAccessible(page);

  const panel = await openShare(page);
  const report = await downloaded(panel.getByRole("button", { name: "Word document" }));
  expect(report.name).toBe("simulated-book-report.docx");
  const word = readWord(report.bytes);
  const titles = ["Grain <yield>", ...TRAIT_NAMES.slice(1)];
  expect(word.styled("Heading1")).toEqual(["Summary", "Design", ...titles, "Methods", "To reproduce this"]);
  expect(word.styled("Caption")[0]).toBe("Table 1. Twelve simulated traits.");
  expect(rowsOf(word.tables, "Treatment")).toEqual(["Grain <yield> (t/ha)", ...titles.slice(1)]);
  expect(word.text).toContain(`Left out by choice: height in row ${SLIP_ROW}`);
  expect(word.text).toMatch(/The means allow for 1 lost plot.*height: The means allow for 2 lost plots/);
  expect(word.text).not.toMatch(/NaN|undefined|\[object|wild value in height/);
  expect(word.svgs).toHaveLength(13);
  expect(word.svgs.join()).toContain("Grain &#60;yield&#62; (t/ha)");
  // A blank picture would pack into far less.
  expect(word.pngs.filter((png) => png[1] === 0x50 && png.length > 25_000)).toHaveLength(13);

  // The project file gives the same document on the command line, and its JSON the numbers in it.
  const [project, copy] = [info.outputPath("book.splitplot"), info.outputPath("book.docx")];
  writeFileSync(project, (await downloaded(panel.getByRole("button", { name: "Project file" }))).bytes);
  const call = ["dist/cli.js", "analyze", project, "--json", "--model-based", "--report", copy];
  const { results } = JSON.parse(execFileSync(process.execPath, call, { stdio: "pipe", maxBuffer: 1e8 }).toString());
  expect(readWord(readFileSync(copy)).tables).toEqual(word.tables);
  const wet = results.map(({ analysis }) => analysis.terms[0].means.means[2].estimate);
  const shown = rowsOf(word.tables, "wet");
  expectShown(
    shown.filter((_, at) => at % 2 === 0),
    wet,
  );
  expect(shown.slice(0, 2)).toEqual([wet[0].toFixed(3), "a"]);
  // It was simulated at 92 + 4 × (2 × 1.5 + 0.75).
  expect(Math.abs(wet[1] - 107)).toBeLessThan(4);
  const ps = word.tables
    .filter(([head]) => head[0] === "Treatment")
    .flatMap((rows) => rows.findLast(([first]) => first === "variety").slice(1));
  expectShown(
    ps.filter(Boolean),
    results.map(({ analysis }) => analysis.terms[1].verdict.p),
  );

  const workbook = read((await downloaded(panel.getByRole("button", { name: "Workbook" }))).bytes);
  expect(workbook.SheetNames).toEqual(["About", "Summary", ...titles]);
  const row = utils.sheet_to_json(workbook.Sheets.Summary, { header: 1 }).find(([first]) => first === "wet");
  const numbers = row.filter((value) => typeof value === "number");
  for (const [at, mean] of wet.entries()) expect(numbers[at] / mean).toBeCloseTo(1, 8);
});

test("titles are edited without recomputing, and travel in a link", async ({ page, browser }) => {
  await openExample(page, "Oats field trial");
  await openTab(page, "Write up");
  await page.getByText("Edit titles, units and decimals").click();
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (...message) {
      document.body.dataset.asked = "yes";
      Worker.prototype.postMessage = post;
      post.apply(this, message);
    };
  });
  await enter(page, "Decimals of yield", "many");
  await expect(page.getByRole("alert")).toHaveText("Enter 0 to 10.");
  await enter(page, "Decimals of yield", "0");
  await enter(page, "Title of nitrogen", "Manure");
  await enter(page, "Title of the figure", "More manure, more oats");
  await choose(page, "LSD");
  const expectEdits = async (one): Promise<void> => {
    const table = one.getByRole("table", { name: "Effects of variety and Manure on yield" });
    await expect(table.getByRole("row", { name: "0.6cwt" })).toHaveText("0.6cwt123 a");
    await expect(table.getByRole("row", { name: "LSD (5%)" })).toHaveText([/15\.8/, /8\.9/]);
    await expect(one.getByRole("heading", { name: "More manure, more oats" })).toBeVisible();
  };
  await expectEdits(page);
  await expect(page.locator("body")).not.toHaveAttribute("data-asked");
  await inCleanProfile(browser, await linkIn(await openShare(page)), expectEdits);
});
