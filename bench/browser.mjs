import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/chromium.mjs";
import { fromRoot } from "./inputs.mjs";

/** Null, after saying so, where there is no Chromium. */
export async function launch() {
  const browser = await chromium.launch(launchOptions()).catch(() => null);
  if (!browser) console.log("Absent: Chromium. What needs it is skipped.");
  return browser;
}

/** Calls `use` with a browser and the address of the built site. */
export async function withSite(use) {
  const browser = await launch();
  if (!browser) return;
  const server = spawn(process.execPath, [fromRoot("dist/cli.js"), "serve", "--port", "0"]);
  try {
    await use(browser, String(await once(server.stdout, "data")).trim());
  } finally {
    server.kill();
    await browser.close();
  }
}

export function watchTasks(page) {
  return page.evaluate(() => {
    window.longTasks = [];
    const record = (list) => window.longTasks.push(...list.getEntries().map(({ duration }) => duration));
    new PerformanceObserver(record).observe({ type: "longtask" });
  });
}

/** In milliseconds, since the last call. The browser reports only tasks of 50 ms or more. */
export async function longestTask(page) {
  const longest = await page.evaluate(() => Math.max(0, ...window.longTasks.splice(0)));
  return longest === 0 ? "< 50" : Math.round(longest);
}
