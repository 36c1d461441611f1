import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { openTab, settled, test } from "./helpers.ts";
import { serveSite } from "./site-server.mjs";

test.use({ serviceWorkers: "allow" });

/** Each test has a copy of the site on a server of its own, which it can change or stop. */
const withHost = test.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  host: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "splitplot-site-"));
    cpSync("dist/site", folder, { recursive: true });
    const host = await serveSite(folder, "http://127.0.0.1:0/deep/path/");
    await use({ ...host, folder });
    host.stop();
    rmSync(folder, { recursive: true });
  },
  baseURL: ({ host }, use) => use(host.address),
});

async function visitOnce(page) {
  await page.goto("./");
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
}

/** As a deployment does: every script gets a new name, and the old files go. */
function deployNewVersion(folder) {
  const scripts = readdirSync(join(folder, "assets")).filter((name) => name.endsWith(".js"));
  for (const file of ["index.html", "service-worker.js", ...scripts.map((name) => `assets/${name}`)]) {
    const text = scripts.reduce(
      (text, name) => text.replaceAll(name, `new-${name}`),
      readFileSync(join(folder, file), "utf8"),
    );
    const marked = text
      .replace("<html", "<html data-new")
      .replace(/("revision":")(\w+","url":"index.html")/, "$1new$2");
    writeFileSync(join(folder, file), marked);
  }
  for (const name of scripts) renameSync(join(folder, "assets", name), join(folder, "assets", `new-${name}`));
}

withHost("after one visit the app runs with its host gone", async ({ page, host }) => {
  await visitOnce(page);
  host.stop();
  await page.reload();
  await page.getByRole("button", { name: "Oats field trial" }).click();
  await settled(page);
  await expect(page.getByText("100,000 random draws").first()).toBeVisible();
  await openTab(page, "ANOVA");
  await expect(page.getByRole("cell", { name: "6,013.3" })).toBeVisible();
});

withHost("the browser finds the app installable", async ({ page }) => {
  await visitOnce(page);
  const session = await page.context().newCDPSession(page);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  // Test profiles are private windows, which install nothing.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
  const { data, errors } = await session.send("Page.getAppManifest");
  expect([JSON.parse(data), errors]).toMatchObject([{ start_url: "./", display: "standalone" }, []]);
});

withHost("an update leaves open tabs working, and waits for the last of them", async ({ page, context, host }) => {
  await visitOnce(page);
  deployNewVersion(host.folder);
  const second = await context.newPage();
  await second.goto(host.address);
  await second.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await second.getByRole("button", { name: "Update now" }).click();
  await expect(second.getByText("Close this app’s other tabs first")).toBeVisible();

  await page.getByRole("button", { name: "Chocolate cakes" }).click();
  await settled(page);
  await openTab(page, "Methods compared");
  await expect(page.getByRole("figure", { name: "Every scheme, side by side" })).toBeVisible();
  await expect(page.locator("html[data-new]")).toHaveCount(0);

  await second.close();
  await page.getByRole("button", { name: "Update now" }).click();
  await expect(page.locator("html[data-new]")).toHaveCount(1);
  await expect(page.getByRole("banner")).toBeVisible();
});
