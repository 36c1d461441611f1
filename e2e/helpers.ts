import { execFileSync } from "node:child_process";
import { expect, type Locator, type Page } from "@playwright/test";
import { BUSY } from "../scripts/busy.mjs";
import type { Analysis } from "../src/analysis/result.ts";
import type { SchemeResult } from "../src/base/results.ts";
import { inSharedTab } from "./tab.ts";

/** Every test also fails on an uncaught error in the page, or a request to another origin. */
export const test = inSharedTab.extend({
  page: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => error.message.includes(PLANNED_FAULT) || faults.push(error.message));
    page.on("request", (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(baseURL ?? "")) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const PLANNED_FAULT = "planned fault";

export async function openExample(page: Page, title: string): Promise<void> {
  await page.goto("./");
  await page.getByRole("button", { name: title }).click();
  await settled(page);
}

export async function dropTable(page: Page, name: string, textOrBytes: string | number[]): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([typeof content === "string" ? content : Uint8Array.from(content)], fileName));
      return transfer;
    },
    [name, textOrBytes] as const,
  );
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
}

/** Passes over the step that asks what the columns are. */
export function takeTheGuess(page: Page): Promise<void> {
  return page.getByRole("button", { name: "Skip this, and use the guess" }).click();
}

/** Waits until nothing is being computed or drawn. */
export async function idle(page: Page): Promise<void> {
  await expect(page.locator(BUSY)).toHaveCount(0);
}

/** Waits for an analysis, and then until it is idle. */
export async function settled(page: Page): Promise<void> {
  await expect(page.getByRole("navigation", { name: "Analysis" })).toBeVisible();
  await idle(page);
}

/** Opens a view by its title. */
export async function openTab(page: Page, name: string): Promise<void> {
  const link = page.getByRole("navigation", { name: "Analysis" }).getByRole("link", { name, exact: true });
  if ((await link.getAttribute("aria-current")) !== "page") await link.click();
  await expect(link).toHaveAttribute("aria-current", "page");
  await settled(page);
}

export async function findIntervals(page: Page): Promise<void> {
  await page.getByLabel("Intervals from the test").check();
  await settled(page);
}

export function showEachEffect(page: Page): Promise<void> {
  return page.getByText("The paper’s test of each single effect").click();
}

export async function enter(page: Page, label: string, text: string): Promise<void> {
  const field = page.getByLabel(label, { exact: true });
  await field.fill(text);
  await field.press("Enter");
}

export function choose(page: Page, name: string): Promise<void> {
  return page.getByRole("radio", { name, exact: true }).check();
}

export function runStatus(page: Page): Locator {
  return page.locator(".run-progress strong");
}

function cellsUnder(table: HTMLTableElement, heading: string): string[] {
  if (table.closest("[aria-busy=true]")) throw new Error("The table is being replaced.");
  const [head, ...rows] = table.rows;
  const headings = [...head.cells].map((cell) => cell.textContent);
  if (!headings.includes(heading)) throw new Error(`The table's headings are ${headings.join(", ")}, not ${heading}.`);
  return rows.map((row) => row.cells[headings.indexOf(heading)].textContent ?? "");
}

/** The cells under a heading of a table. It waits for both, since an old table stands until its successor is ready. */
export async function column(page: Page, table: string, heading: string): Promise<string[]> {
  let cells: string[] = [];
  await expect(async () => {
    cells = await page.getByRole("table", { name: table, exact: true }).evaluate(cellsUnder, heading);
  }).toPass({ intervals: [50], timeout: 60_000 });
  return cells;
}

/** Checks that shown numbers are the given ones, rounded to the digits shown. */
export function expectShown(shown: string[], values: (number | null | undefined)[]): void {
  expect(shown).toHaveLength(values.length);
  for (const [index, text] of shown.entries()) {
    const number = Number(text.replace("−", "-").replace(/[<,]/g, ""));
    if (text.startsWith("<")) expect(values[index]).toBeLessThan(number);
    else expect(values[index], text).toBeCloseTo(number, text.split(".")[1]?.length ?? 0);
  }
}

export function analysisOnCommandLine(file: string, flags: string): Analysis {
  const json = execFileSync(process.execPath, ["dist/cli.js", "analyze", file, "--json", ...flags.split(" ")], {
    stdio: "pipe",
  });
  return JSON.parse(json.toString());
}

export function analyzeOnCommandLine(file: string, flags: string): SchemeResult {
  return analysisOnCommandLine(file, flags).results[0] as SchemeResult;
}

interface Shape {
  plots: number;
  water?: string[];
  seeds?: string[];
}

/** A small split-plot, one unit to a sub-plot. `yield` answers strongly to seed; `height` answers to nothing. */
export function fieldTable({ plots, water = ["dry", "wet"], seeds = ["new", "old"] }: Shape): string {
  const noise = (n: number): number => Math.round(1000 * Math.sin(n * n + 1)) / 100;
  const rows = Array.from({ length: plots }, (_, plot) =>
    seeds.map((seed, b) => {
      const unit = plot * seeds.length + b;
      return [
        `p${plot + 1}`,
        water[plot % water.length],
        seed,
        (90 + noise(unit + 500)).toFixed(2),
        (50 + 40 * b + noise(unit)).toFixed(2),
      ];
    }),
  );
  return ["plot,water,seed,height,yield", ...rows.flat().map((row) => row.join(","))].join("\n");
}

export async function openField(page: Page, shape: Shape): Promise<void> {
  await page.goto("./");
  await dropTable(page, "field.csv", fieldTable(shape));
  await settled(page);
}
