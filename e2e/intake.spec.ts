import { utils, write } from "@e965/xlsx";
import { expect, type Locator, type Page } from "@playwright/test";
import { asText, edit, type Rows, setCells, trial } from "../test/tables.ts";
import { expectAccessible } from "./axe.ts";
import { dropTable, enter, settled, test } from "./helpers.ts";

async function drop(page: Page, name: string, content: string | Buffer): Promise<void> {
  await page.goto("./");
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
  await dropTable(page, name, typeof content === "string" ? content : [...content]);
  await expect(page).toHaveURL(/#\/results/);
}

const openData = (page: Page): Promise<void> => page.getByRole("link", { name: "Data", exact: true }).click();
const press = (page: Page, name: string | RegExp): Promise<void> => page.getByRole("button", { name }).click();
const rowOf = (page: Page, number: number): Locator =>
  page.getByRole("row").filter({ has: page.getByRole("rowheader", { name: new RegExp(`^${number}\\b`) }) });

async function effects(page: Page): Promise<string> {
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Effects of water and seed on yield");
  await settled(page);
  const terms = page.getByRole("table", { name: "Terms", exact: true });
  await expect(terms.getByRole("row").nth(1)).toContainText(/\d/);
  return terms.innerText();
}

const tidy = trial().map((row) => row.slice(1));

/** A notes sheet, a title, labels in merged cells, a remark among the numbers, and a whole-plot that lacks a level. */
function untidyWorkbook(): Buffer {
  const rows = setCells(tidy, "yield", { 12: "lost" }).filter((row) => !(row[0] === "p1" && row[2] === "old"));
  const merged = rows.map((row, at) => (row[0] === rows[at - 1]?.[0] ? [null, null, ...row.slice(2)] : row));
  const sheet = utils.aoa_to_sheet([["Simulated irrigation trial"], [], ...merged, [], ["Weighed in the rain"]]);
  sheet["!merges"] = [utils.decode_range("A4:A5"), utils.decode_range("B4:B5")];
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet([["Harvested by hand"]]), "Notes");
  utils.book_append_sheet(book, sheet, "Harvest");
  return write(book, { bookType: "xlsx", type: "buffer" });
}

test("an untidy workbook is mended from its messages, and gives the results of its tidy twin", async ({ page }) => {
  await drop(page, "twin.csv", asText(tidy.filter((row, at) => row[0] !== "p1" && at !== 11)));
  const expected = await effects(page);

  await drop(page, "trial.xlsx", untidyWorkbook());
  await expect(page.getByRole("alert")).toContainText("each label seems to be written once");
  await press(page, "Fill the labels down");
  await expect(page.getByRole("alert")).toContainText('row 12 has "lost"');

  await openData(page);
  await expect(page.getByLabel("Sheet")).toHaveValue("Harvest");
  await expect(page.getByLabel("Header row")).toHaveAttribute("placeholder", "3 (guessed)");
  await expect(rowOf(page, 12).getByRole("cell", { name: "lost (faulty)" })).toBeVisible();
  await expectAccessible(page);
  await press(page, 'Treat "lost" as missing');

  const gap = page.getByRole("note").filter({ hasText: 'lacks a level of seed: "p1"' });
  await gap.getByRole("button", { name: /^Show the row/ }).click();
  await press(page, "Leave out this whole-plot");
  await expect(rowOf(page, 4)).toContainText("(left out)");
  await page.getByRole("link", { name: "See the results" }).click();
  expect(await effects(page)).toEqual(expected);
});

test("a file that cannot be read is still shown, at its fault", async ({ page }) => {
  await drop(page, "trial.csv", asText(setCells(tidy, "before", { 40: "0,435" })));
  await openData(page);
  await expect(rowOf(page, 40)).toContainText("435");
  await press(page, "Leave out row 40");
  await expect(page.getByText("a valid split-plot")).toBeVisible();

  await drop(page, "trial.csv", asText(setCells(tidy, "seed", { 30: '"old' })));
  await openData(page);
  await expect(rowOf(page, 30)).toContainText(',"old,');
});

test("a wrong choice of separator can be taken back", async ({ page }) => {
  await drop(page, "trial.csv", asText(tidy, ";"));
  await openData(page);
  await page.getByLabel("Separator").selectOption({ label: "Comma" });
  await expect(page.getByRole("alert")).toContainText("separator");
  await page.getByLabel("Separator").selectOption({ label: "Guess" });
  await expect(page.getByText("a valid split-plot")).toBeVisible();
});

test("a wide table is stacked, and its levels can be ordered", async ({ page }) => {
  const body = [1, 2, 3].flatMap((block) =>
    ["dry", "wet"].map((water, at) => [
      block,
      water,
      20.5 + block * at,
      31.1 - block - 4 * at,
      25.25 + block * block + at,
    ]),
  );
  await drop(page, "wide.csv", asText([["block", "water", "yield_low", "yield_mid", "yield_high"], ...body]));
  await page.getByRole("button", { name: "Stack these columns" }).first().click();
  await openData(page);
  await expect(page.getByText("18 units in 6 whole-plots")).toBeVisible();
  await press(page, "Move high down");
  await press(page, "Move high down");
  const levels = page.getByRole("group", { name: "level sub-plot factor" });
  await levels.getByRole("radio", { name: "low" }).check();
  await expect(levels.getByRole("listitem")).toHaveText([/^lowBaseline/, /^mid/, /^high/]);
});

test("the grid reaches any row of a table too tall to draw", async ({ page }) => {
  const [header, ...body] = tidy;
  const long: Rows = [header, ...Array.from({ length: 7000 }, () => body).flat()];
  await drop(page, "long.csv", asText(edit(long, "yield", (cell, row) => (row === 300_001 ? "n.t." : cell))));
  await openData(page);
  await expect(rowOf(page, 300_001)).toContainText("n.t.");
  await enter(page, "Go to row", String(long.length));
  await expect(rowOf(page, long.length)).toBeInViewport();
  expect(await page.getByRole("row").count()).toBeLessThan(30);
});
