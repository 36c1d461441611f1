import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

async function violationsIn(page: Page, part?: string) {
  // axe is large, so a document that has it is not sent it again.
  const loaded = await page.evaluate(() => "axe" in window);
  const axe = new AxeBuilder({ page, axeSource: loaded ? ";" : undefined })
    // Every rule still runs, but the elements that pass are not described.
    .options({ resultTypes: ["violations"] })
    // The default opens a second tab for the sake of frames from other origins, and the site has none.
    .setLegacyMode();
  return (await (part ? axe.include(part) : axe).analyze()).violations;
}

/** No serious finding on the whole page, or none at all in `part` of it; and no sideways scroll. */
export async function expectAccessible(page: Page, part?: string): Promise<void> {
  // Figures that are being replaced fade, and would be judged on their contrast meanwhile.
  await expect(page.locator(".state.working, [aria-busy=true], [data-stale=true]")).toHaveCount(0);
  const violations = await violationsIn(page, part);
  const counted = violations.filter(({ impact }) => part || impact === "serious" || impact === "critical");
  expect(counted.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth - innerWidth))
    .toBeLessThanOrEqual(0);
}
