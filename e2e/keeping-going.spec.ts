import { type BrowserContext, expect, type Page } from "@playwright/test";
import { enter, openField, settled, test } from "./helpers.ts";
import { openShare } from "./sharing-helpers.ts";

const STOPPED = "stopped unexpectedly while “field.csv” was open";

async function crash(page: Page, context: BrowserContext): Promise<void> {
  const crashed = page.waitForEvent("crash");
  (await context.newCDPSession(page)).send("Page.crash").catch(() => undefined);
  await crashed;
  await page.close();
}

test("after a crash, the kept file waits to be asked for, and nothing is lost", async ({ context }) => {
  const first = await context.newPage();
  await openField(first, { plots: 8 });
  await enter(first, "Seed", "31");
  await expect(await openShare(first)).toContainText("are kept in this browser");
  await crash(first, context);

  const page = await context.newPage();
  await page.goto("./#/results");
  await expect(page.getByText(STOPPED)).toBeVisible();
  await expect(page.getByRole("heading", { name: "Drop your table here" })).toBeVisible();
  await page.reload();
  await page.getByRole("button", { name: "Open it again" }).click();
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("31");
  await page.reload();
  await settled(page);
  await expect(page.getByText(STOPPED)).toHaveCount(0);
});

const LACKS = {
  SIMD: 'WebAssembly.Module = function () { throw new WebAssembly.CompileError("invalid value type"); };',
  WebAssembly: "delete globalThis.WebAssembly;",
};

for (const [name, script] of Object.entries(LACKS)) {
  test(`a browser without ${name} is told so, and gets its estimates`, async ({ page, context }) => {
    await context.route(/\.worker-.*\.js$/, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: script + (await response.text()) });
    });
    await page.goto("./");
    await page.getByRole("button", { name: "Laboratory study" }).click();
    await expect(page.getByText("need WebAssembly with SIMD").first()).toBeVisible();
    await expect(page.getByRole("table").first()).toContainText(/\d\.\d/);
  });
}
