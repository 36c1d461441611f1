// How well the built page answers during a run of 10 million draws. Usage: node bench/responsiveness.mjs [FILE]
import { spawn } from "node:child_process";
import { chromium } from "@playwright/test";
import { runnerImport } from "vite";

const file = process.argv[2] ?? "public/examples/simulated-lab.csv";
const { baseURL, viewport, launchOptions } = (await runnerImport("./playwright.config.ts", { configFile: false }))
  .module.default.use;
const server = spawn(process.execPath, ["e2e/serve.mjs", baseURL]);
const browser = await chromium.launch(launchOptions);

try {
  const page = await browser.newPage({ viewport });
  const devtools = await page.context().newCDPSession(page);
  const heap = async () => {
    await devtools.send("HeapProfiler.collectGarbage");
    return ((await devtools.send("Runtime.getHeapUsage")).usedSize / 1e6).toFixed(1);
  };
  const reach = (status) => page.locator(`.run-bar[data-status=${status}]`).waitFor({ timeout: 0 });
  const startRun = async (draws) => {
    const field = page.getByLabel("Draws", { exact: true });
    await field.fill(draws);
    await field.press("Enter");
    await reach("running");
  };

  await page.goto(baseURL);
  await page.locator("input[type=file]").setInputFiles(file);
  await reach("done");
  await page.waitForFunction(() => !document.querySelector(".plot[data-status=waiting]"));
  await page.locator(".histograms").scrollIntoViewIfNeeded();

  const heapBefore = await heap();
  const tasks = await page.evaluateHandle(() => {
    const durations = [];
    const observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    );
    observer.observe({ type: "longtask" });
    return durations;
  });
  const start = performance.now();
  await startRun("10,000,000");
  await reach("done");
  const longest = Math.max(0, ...(await tasks.jsonValue()));
  console.log(`10 million draws: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  console.log(`Longest main-thread task: ${longest || "under 50"} ms`);
  console.log(`Main-thread heap: ${heapBefore} MB before, ${await heap()} MB after`);

  await startRun("1,000,000,000");
  await page.waitForTimeout(1000);
  const stop = await page.evaluateHandle(() => ({
    delay: new Promise((resolve) => {
      addEventListener("click", (click) => requestAnimationFrame(() => resolve(performance.now() - click.timeStamp)));
    }),
  }));
  await page.getByRole("button", { name: "Stop" }).click();
  await reach("stopped");
  console.log(`From a click on Stop to the next frame: ${Math.round(await stop.evaluate(({ delay }) => delay))} ms`);
} finally {
  await browser.close();
  server.kill();
}
