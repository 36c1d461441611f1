// From choosing a file to its first chart: on a visit's first file, and on a page that has drawn charts already.
import { readFileSync } from "node:fs";
import { watchTasks, withSite } from "./browser.mjs";
import { ROUNDS, spreadOf } from "./inputs.mjs";
import { neurons } from "./tables.mjs";

const CHOOSING_MILLISECONDS = 4000;

/** Returns the milliseconds to the first chart, and the longest task among them. */
async function timeChart(page, text, name) {
  await page.waitForTimeout(CHOOSING_MILLISECONDS);
  return page.evaluate(
    async (file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.text], file.name));
      window.longTasks.length = 0;
      const started = performance.now();
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      do await new Promise(requestAnimationFrame);
      while (!document.querySelector(".plot[data-status=drawn]"));
      return { wait: performance.now() - started, task: Math.max(50, ...window.longTasks) };
    },
    { text, name },
  );
}

async function visit(browser, address, text) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(address);
  await watchTasks(page);
  const first = await timeChart(page, text, "first.csv");
  await page.locator(".run-bar[data-status=done]").waitFor();
  await page.evaluate(() => location.assign("#/"));
  const warm = await timeChart(page, text, "second.csv");
  await page.close();
  return { first, warm };
}

export function benchFirstChart() {
  return withSite(async (browser, address) => {
    const text = readFileSync(neurons(), "utf8");
    const visits = [];
    for (let round = 0; round < ROUNDS; round++) visits.push(await visit(browser, address, text));
    console.log("The first chart, 4 s after opening. Targets: 1.5 times a warm page's, and no task over 250 ms.");
    console.table({
      "first, ms": spreadOf(visits.map(({ first }) => first.wait)),
      "warm, ms": spreadOf(visits.map(({ warm }) => warm.wait)),
      ratio: spreadOf(visits.map(({ first, warm }) => first.wait / warm.wait)),
      "longest task after the first drop, ms": spreadOf(visits.map(({ first }) => first.task)),
    });
  });
}
