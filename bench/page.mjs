// The built page during a long run: its longest task, how fast Stop acts, and whether memory grows with the draws.
import { basename } from "node:path";
import { longestTask, watchTasks, withSite } from "./browser.mjs";
import { barley, neurons } from "./tables.mjs";

const LONGER_MILLISECONDS = 20_000;

const bar = (page, status) => page.locator(`.run-bar[data-status=${status}]`);

async function setDraws(page, draws) {
  await page.getByLabel("Draws", { exact: true }).fill(String(draws));
  await page.getByLabel("Draws", { exact: true }).press("Enter");
  await bar(page, "running").waitFor();
}

async function heapMegabytes(devtools) {
  await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize = 0 } = await devtools.send("Runtime.getHeapUsage");
  return Number(((usedSize + backingStorageSize) / 1e6).toFixed(1));
}

/** From the click to the frame after the page says that it has stopped. */
export function timeStop(button) {
  return button.evaluate(async (element) => {
    const started = performance.now();
    element.click();
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector(".run-bar[data-status=stopped]"));
    return Math.round(performance.now() - started);
  });
}

async function watchRun(browser, address, path) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  const devtools = await page.context().newCDPSession(page);
  page.setDefaultTimeout(180_000);
  await page.goto(address);
  await page.locator("input[type=file]").first().setInputFiles(path);
  await bar(page, "done").scrollIntoViewIfNeeded();
  await page.waitForTimeout(2000);
  const heap = [await heapMegabytes(devtools)];
  await watchTasks(page);
  const started = performance.now();
  await setDraws(page, 1e7);
  await bar(page, "done").waitFor();
  const measured = { table: basename(path), seconds: Number(((performance.now() - started) / 1000).toFixed(1)) };
  measured["longest task, ms"] = await longestTask(page);
  heap.push(await heapMegabytes(devtools));
  await setDraws(page, 1e9);
  await page.waitForTimeout(LONGER_MILLISECONDS);
  measured["Stop, ms"] = await timeStop(page.getByRole("button", { name: "Stop", exact: true }));
  heap.push(await heapMegabytes(devtools));
  await page.close();
  return { ...measured, "heap before, after, and 20 s on, MB": heap.join(", ") };
}

export function benchPage() {
  return withSite(async (browser, address) => {
    const rows = [];
    for (const path of [neurons(), barley().path]) rows.push(await watchRun(browser, address, path));
    console.log("The page during 10 million draws. Targets: no task over 100 ms, Stop within 100 ms, a flat heap.");
    console.table(rows);
  });
}
