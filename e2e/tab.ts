// Tests take turns in one tab, wiped between them. In a new one Chromium starts a process and compiles Plotly again,
// which is half the cost of a short test.
import { type BrowserContext, type Page, test } from "@playwright/test";

interface Tab {
  context: BrowserContext;
  page: Page;
  /** The options that its context was made with. */
  options: string;
  spoilt: boolean;
}

/** Playwright's methods whose effects outlast a wipe. A test that calls one is the last in its tab. */
const LASTING =
  /^(add(Init|Locator|Cookies)|expose|grant|route|newCDP|install|pauseAt|set(?!Viewport|Content|Checked|InputFiles))/;

/** The events that tests listen to. Playwright has listeners of its own on others. */
const LISTENED = ["console", "dialog", "download", "filechooser", "pageerror", "request", "response", "worker"];

function watchForLastingChanges(tab: Tab, target: object): void {
  const names = Object.getOwnPropertyNames(Object.getPrototypeOf(target));
  for (const name of names.filter((name) => LASTING.test(name))) {
    const method = target[name].bind(target);
    target[name] = (...args) => {
      tab.spoilt = true;
      return method(...args);
    };
  }
}

async function wipe(tab: Tab, baseURL: string): Promise<void> {
  const { context, page } = tab;
  for (const event of LISTENED) for (const target of [page, context]) target.removeAllListeners(event);
  for (const other of context.pages()) if (other !== page) await other.close();
  // A file of the same origin ends the app and its workers, but keeps the process and its compiled scripts.
  await page.goto(`${baseURL}icon.svg`);
  await page.evaluate(() => sessionStorage.clear());
  await page.mouse.move(0, 0);
  const session = await context.newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: new URL(baseURL).origin, storageTypes: "all" });
  await session.send("Page.resetNavigationHistory");
  await session.detach();
  tab.spoilt = false;
}

export const inSharedTab = test.extend<{ newTab: boolean; tab: Tab }, { idle: { tab?: Tab } }>({
  /** `test.use({ newTab: true })` is for tests of a first visit. */
  newTab: [false, { option: true }],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  idle: [({}, use) => use({}), { scope: "worker" }],

  tab: async (
    {
      browser,
      idle,
      newTab,
      baseURL,
      serviceWorkers,
      contextOptions,
      deviceScaleFactor,
      hasTouch,
      isMobile,
      javaScriptEnabled,
      locale,
      permissions,
      storageState,
      timezoneId,
    },
    use,
    info,
  ) => {
    const options = JSON.stringify([
      baseURL,
      serviceWorkers,
      contextOptions,
      deviceScaleFactor,
      hasTouch,
      isMobile,
      javaScriptEnabled,
      locale,
      permissions,
      storageState,
      timezoneId,
    ]);
    let tab = idle.tab;
    if (tab?.options === options && !newTab) idle.tab = undefined;
    else {
      const context = await browser.newContext();
      tab = { context, page: await context.newPage(), options, spoilt: false };
      for (const target of [context, context.clock, tab.page]) watchForLastingChanges(tab, target);
    }
    await use(tab);
    const sound = info.status === "passed" && !tab.spoilt && !tab.page.isClosed() && serviceWorkers === "block";
    if (!sound || idle.tab) return tab.context.close();
    await wipe(tab, baseURL);
    idle.tab = tab;
  },

  context: ({ tab }, use) => use(tab.context),
  page: async ({ tab, viewport, colorScheme, reducedMotion, forcedColors, contrast }, use) => {
    const { page } = tab;
    if (viewport) await page.setViewportSize(viewport);
    await page.emulateMedia({ media: null, colorScheme, reducedMotion, forcedColors, contrast });
    await use(page);
  },
});
