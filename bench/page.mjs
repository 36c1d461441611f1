// The built page during a long run: its longest task, how fast Stop acts, and whether memory grows with the draws.
import { longestTask, watchTasks, withSite } from "./browser.mjs";
import { fromRoot, reference } from "./inputs.mjs";

const bar = (page, status) => page.locator(`.run-bar[data-status=${status}]`);

async function setDraws(page, draws) {
  await page.getByLabel("Draws", { exact: true }).fill(String(draws));
  await page.getByLabel("Draws", { exact: true }).press("Enter");
  await bar(page, "running").waitFor();
}

async function heapMegabytes(session) {
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize = 0 } = await session.send("Runtime.getHeapUsage");
  return Number(((usedSize + backingStorageSize) / 1e6).toFixed(1));
}

/** From the click to the frame after the page says that it has stopped. */
function timeStop(button) {
  return button.evaluate(async (element) => {
    const started = performance.now();
    element.click();
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector(".run-bar[data-status=stopped]"));
    return Math.round(performance.now() - started);
  });
}

export function benchPage() {
  return withSite(async (browser, address) => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const session = await page.context().newCDPSession(page);
    page.setDefaultTimeout(180_000);
    await page.goto(address);
    const table = reference("data/pten.csv") ?? fromRoot("public/examples/simulated-lab.csv");
    await page.locator("input[type=file]").first().setInputFiles(table);
    await bar(page, "done").scrollIntoViewIfNeeded();
    await page.waitForTimeout(2000);
    await watchTasks(page);
    const measured = {};
    for (const [name, draws] of [
      ["10 million", 1e7],
      ["100 million", 1e8],
    ]) {
      const started = performance.now();
      await setDraws(page, draws);
      await bar(page, "done").waitFor();
      measured[`seconds to ${name} draws`] = Number(((performance.now() - started) / 1000).toFixed(1));
      measured[`longest task up to ${name}, ms`] = await longestTask(page);
      measured[`page's heap after ${name}, MB`] = await heapMegabytes(session);
      await longestTask(page);
    }
    await setDraws(page, 1e9);
    await page.waitForTimeout(1000);
    measured["Stop, ms"] = await timeStop(page.getByRole("button", { name: "Stop", exact: true }));
    console.log(
      "The page, with its histograms on screen. Targets: no task over 100 ms, Stop within 100 ms, a flat heap.",
    );
    console.table(measured);
  });
}
