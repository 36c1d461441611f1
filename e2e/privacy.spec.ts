import { expect, test as plain } from "@playwright/test";
import { ROUTES } from "../src/ui/state/routes.ts";
import { openExample, test } from "./helpers.ts";
import { serveSite } from "./site-server.mjs";

test.use({ newTab: true });

test("every view only reads the site's own files, and none breaks the policy", async ({ page, context, baseURL }) => {
  const requests = [];
  const violations = [];
  context.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && violations.push(message.text()));
  await openExample(page, "Oats field trial");
  for (const { path, title } of ROUTES) {
    await page.goto(`./#/${path}`);
    await expect(page).toHaveTitle(new RegExp(title));
    await expect(page.locator(".state.working, .plot[data-status=waiting]")).toHaveCount(0);
  }
  expect(requests.some((request) => request.includes("compute.worker"))).toBe(true);
  expect(requests.filter((request) => !request.startsWith(`GET ${baseURL}`) || request.includes("?"))).toEqual([]);
  expect(violations).toEqual([]);
});

plain("the policy stops a request to another origin", async ({ page }) => {
  const other = await serveSite("dist/site", "http://127.0.0.1:0/");
  try {
    await page.goto("./");
    const blocked = await page.evaluateHandle(async (address) => {
      const directives = [];
      addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
      await fetch(address, { mode: "no-cors" }).catch(() => undefined);
      await Object.assign(new Image(), { src: `${address}icon.svg` })
        .decode()
        .catch(() => undefined);
      return directives;
    }, other.address);
    await expect.poll(() => blocked.jsonValue()).toEqual(["connect-src", "img-src"]);
    expect(other.requests).toEqual([]);
  } finally {
    other.stop();
  }
});
