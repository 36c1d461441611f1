// Opens large tables in the built site, and watches the main thread while they are read, analysed and scrolled.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { runnerImport } from "vite";

const PATIENCE = 120_000;
const SCROLL_JUMPS = 20;

function watch() {
  window.watched = { tasks: [], progress: new Set() };
  const onTasks = (list) => window.watched.tasks.push(...list.getEntries().map(({ duration }) => duration));
  new PerformanceObserver(onTasks).observe({ type: "longtask" });
  setInterval(
    () => window.watched.progress.add(document.querySelector('progress[aria-label="Reading the table"]')?.value ?? 0),
    20,
  );
}

/** Since the last call. The browser reports only tasks of 50 ms or more. */
async function longestTask(page) {
  const longest = await page.evaluate(() => Math.max(0, ...window.watched.tasks.splice(0)));
  return longest === 0 ? "< 50" : Math.round(longest);
}

async function timeFile(browser, address, path) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(PATIENCE);
  await page.goto(address);
  await page.evaluate(watch);
  const start = performance.now();
  await page.locator("input[type=file]").first().setInputFiles(path);
  await page.getByRole("heading", { name: /^Effects of/ }).waitFor();
  const whileReading = await longestTask(page);
  await page.getByRole("table").first().waitFor();
  const seconds = (performance.now() - start) / 1000;
  await page.locator('.plot[data-status="drawn"]').first().waitFor();
  await page.waitForTimeout(2000);
  const whileDrawing = await longestTask(page);

  await page.getByRole("link", { name: "Data", exact: true }).click();
  const grid = page.getByRole("region", { name: "The table as read" });
  for (let jump = 1; jump <= SCROLL_JUMPS; jump++) {
    await grid.evaluate((view, share) => view.scrollTo({ top: share * view.scrollHeight }), jump / SCROLL_JUMPS);
    await page.waitForTimeout(100);
  }
  const measured = {
    table: basename(path),
    "seconds to estimates": Number(seconds.toFixed(1)),
    "progress steps": await page.evaluate(() => window.watched.progress.size - 1),
    reading: whileReading,
    charts: whileDrawing,
    scrolling: await longestTask(page),
  };
  await page.close();
  return measured;
}

export async function timePage(paths) {
  const { module: tests } = await runnerImport(fileURLToPath(new URL("../playwright.config.ts", import.meta.url)));
  const browser = await chromium.launch(tests.default.use.launchOptions).catch(() => null);
  if (!browser) return console.log("The page is not timed: Chromium is absent.");
  const cli = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
  const server = spawn(process.execPath, [cli, "serve", "--port", process.env.BENCH_PORT ?? "0"]);
  try {
    const [address] = /http:\S+/.exec(await once(server.stdout, "data"));
    const rows = [];
    for (const path of paths) rows.push(await timeFile(browser, address, path));
    console.log("Page: the last three columns are the longest main-thread task, in ms");
    console.table(rows);
  } finally {
    server.kill();
    await browser.close();
  }
}
