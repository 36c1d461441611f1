// usage, after a build: node scripts/make-screenshots.mjs     retakes the pictures of the page in docs/
import { withSite } from "../bench/browser.mjs";
import { BUSY } from "./busy.mjs";

await withSite(async (browser, address) => {
  async function open(example) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 860 }, serviceWorkers: "block" });
    await page.goto(address);
    await page.locator("input[type=file]").first().setInputFiles(`public/examples/${example}.csv`);
    await page.locator(".run-bar[data-status=done]").waitFor();
    return page;
  }
  async function take(page, name) {
    await page.waitForTimeout(1500);
    await page.waitForFunction((busy) => !document.querySelector(busy), BUSY);
    await page.screenshot({ path: `docs/${name}.png` });
  }

  await take(await open("simulated-lab"), "screenshot");
  const oats = await open("oats");
  await oats.getByRole("button", { name: "See the alternatives" }).click();
  await take(oats, "first-analysis/question");
  await oats.getByRole("button", { name: "It was like this" }).click();
  await take(oats, "first-analysis/verdicts");
  await oats.getByRole("link", { name: "Means", exact: true }).click();
  await take(oats, "first-analysis/means");
});
