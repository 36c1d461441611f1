// The built page while it analyses 200 outcomes: how long that takes, its longest task, and how fast Stop acts.
import { longestTask, watchTasks, withSite } from "./browser.mjs";
import { timeStop } from "./page.mjs";

const OUTCOMES = 200;

/** Simulated: 6 blocks of 3 whole-plots, each split in 4, with nothing but noise in its traits. */
function fieldBook() {
  const traits = Array.from({ length: OUTCOMES }, (_, trait) => trait);
  const noise = (n) => (50 + 10 * Math.sin(n * n + 1)).toFixed(2);
  const rows = Array.from({ length: 72 }, (_, unit) => [
    `Block ${1 + Math.floor(unit / 12)}`,
    `v${Math.floor(unit / 4) % 3}`,
    `n${unit % 4}`,
    ...traits.map((trait) => noise(unit * OUTCOMES + trait)),
  ]);
  return [["block", "variety", "nitrogen", ...traits.map((trait) => `t${trait + 1}`)], ...rows].join("\n");
}

export function benchSeries() {
  return withSite(async (browser, address) => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    const button = (name) => page.getByRole("button", { name, exact: true });
    page.setDefaultTimeout(600_000);
    await page.goto(address);
    const file = { name: "traits.csv", mimeType: "text/csv", buffer: Buffer.from(fieldBook()) };
    await page.locator("input[type=file]").first().setInputFiles(file);
    await page.locator(".run-bar[data-status=done]").waitFor();
    await page.waitForTimeout(3000);
    await watchTasks(page);
    const started = performance.now();
    await button("Analyse them all").click();
    await page.locator(".p-mark[title]").first().waitFor();
    const first = Math.round(performance.now() - started);
    await page.waitForTimeout(2000);
    const stop = await timeStop(button("Stop"));
    await button("Continue").click();
    await page.getByText(`${3 * OUTCOMES} tests were made`).waitFor();
    const seconds = Number(((performance.now() - started) / 1000).toFixed(1));
    console.log(
      `${OUTCOMES} outcomes of 72 plots, with 100,000 draws each. Targets: no task over 100 ms, Stop within 100 ms.`,
    );
    console.table([{ "first row, ms": first, seconds, "longest task, ms": await longestTask(page), "Stop, ms": stop }]);
  });
}
