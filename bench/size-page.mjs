// Opens large tables in the built site, and watches the main thread while they are read, analysed and scrolled.
import { basename } from "node:path";
import { longestTask, watchTasks, withSite } from "./browser.mjs";

const PATIENCE = 120_000;
const SCROLL_JUMPS = 20;

function watchProgress() {
  window.progressSeen = new Set();
  setInterval(
    () => window.progressSeen.add(document.querySelector('progress[aria-label="Reading the table"]')?.value ?? 0),
    20,
  );
}

async function timeFile(browser, address, path) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(PATIENCE);
  await page.goto(address);
  await page.evaluate(watchProgress);
  await watchTasks(page);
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
    "progress steps": await page.evaluate(() => window.progressSeen.size - 1),
    reading: whileReading,
    charts: whileDrawing,
    scrolling: await longestTask(page),
  };
  await page.close();
  return measured;
}

export function timePage(paths) {
  return withSite(async (browser, address) => {
    const rows = [];
    for (const path of paths) rows.push(await timeFile(browser, address, path));
    console.log("Page: the last three columns are the longest main-thread task, in ms");
    console.table(rows);
  });
}
