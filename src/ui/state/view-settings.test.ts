import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PLANS } from "../../../test/plans.ts";
import { readLink } from "../../export/link.ts";
import { LAB_SETTINGS } from "./lab-settings.ts";
import { PLAN_SETTINGS } from "./plan-settings.ts";

const VIEWS = { lab: LAB_SETTINGS, plan: PLAN_SETTINGS };
const CHANGES = {
  lab: { effect: "AB" },
  plan: {
    ...PLANS["strips at sites, measured again"],
    outcomes: ["height", "mass"],
    goals: ["AB", "AS"],
    fieldWidth: 4,
  },
};

test.each(Object.entries(VIEWS))("every setting of the %s comes back as it was stored", (name, view) => {
  view.store.setState({ seed: 5, ...CHANGES[name] });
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
  expect(opened("plan")).toMatchObject({
    outcomes: ["height"],
    blocked: true,
    seed: 12,
    replicates: 6,
    sds: { unit: 1 },
  });
});

test("a plan of release 0.1.0 opens whole", () => {
  const [factorA, factorB] = ["diet", "gene"].map((name) => ({ name, levels: ["on", "off"] }));
  const kept = {
    blocked: true,
    replicates: 9,
    unitsPerLevel: 3,
    effects: { A: 2, B: 3, AB: 4 },
    power: 0.9,
    level: 0.99,
    plotCost: 20,
    seed: 7,
  };
  const released = { ...kept, outcome: "mass", factorA, factorB, wholePlotSd: 0, unitSd: 5, effect: "AB" };
  expect(PLAN_SETTINGS.parse(released, "link")).toEqual({
    ...kept,
    crossing: null,
    steps: 4,
    outcomes: ["mass"],
    factors: [
      { id: "A", ...factorA },
      { id: "B", ...factorB },
    ],
    layout: "A / B",
    notRandomized: [],
    sites: [],
    shares: [],
    fieldWidth: 10,
    sds: { 1: 0, unit: 5 },
    goals: ["AB"],
  });
});

test.each([
  ["lab", { icc: 2 }, '"icc" cannot be 2'],
  ["lab", { schemes: [] }, '"schemes" cannot be this list'],
  ["lab", { wholePlots: 4, shareA: 0.05 }, "at one level"],
  ["plan", { replicates: 1e9 }, '"replicates" cannot be'],
  ["plan", { factorA: { name: "water", levels: ["dry"] } }, "at least two levels"],
  ["plan", { years: 3 }, "newer version"],
  ["plan", { layout: "A / B / C" }, "each factor once"],
  ["plan", { sds: { 1: 1 } }, '"sds" cannot be'],
])("the %s refuses %j", (name, stored, message) => {
  expect(() => VIEWS[name].parse(stored, "link")).toThrow(message);
});
