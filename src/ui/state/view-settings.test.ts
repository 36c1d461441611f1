import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readLink } from "../../export/link.ts";
import { LAB_SETTINGS } from "./lab-settings.ts";
import { PLAN_SETTINGS } from "./plan-settings.ts";

const VIEWS = { lab: LAB_SETTINGS, plan: PLAN_SETTINGS };

test.each(Object.entries(VIEWS))("every setting of the %s comes back as it was stored", (_, view) => {
  view.store.setState({ seed: 5, effect: "AB" });
  expect(view.parse(JSON.parse(JSON.stringify(view.stored())), "link")).toEqual(view.store.getState());
});

test("their links of format 1 open, with format 1's defaults", () => {
  const opened = (name) => {
    const { snapshot } = readLink(readFileSync(`test/fixtures/format-1/link-${name}.txt`, "utf8"));
    return VIEWS[name].parse(snapshot.views[name], "link");
  };
  expect(opened("lab")).toMatchObject({
    population: "own",
    seed: 12,
    reps: 200,
    se: "CR0",
    shape: { icc: 0.6, wholePlots: 100 },
  });
  expect(opened("plan")).toMatchObject({ outcome: "height", blocked: true, seed: 12, replicates: 6, unitSd: 1 });
});

test.each([
  ["lab", { icc: 2 }, '"icc" cannot be 2'],
  ["lab", { schemes: [] }, '"schemes" cannot be this list'],
  ["lab", { wholePlots: 4, shareA: 0.05 }, "at one level"],
  ["plan", { replicates: 1e9 }, '"replicates" cannot be'],
  ["plan", { factorA: { name: "water", levels: ["dry"] } }, "at least two levels"],
  ["plan", { sites: 3 }, "newer version"],
])("the %s refuses %j", (name, stored, message) => {
  expect(() => VIEWS[name].parse(stored, "link")).toThrow(message);
});
