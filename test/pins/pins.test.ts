// Holds today's build to the results of release 0.1.0, on which saved links and other people's programs rely.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CASES } from "./cases.mjs";
import { differences, split } from "./pin.mjs";
import { TODAYS_BUILD } from "./todays-build.ts";

const fixture = (name) => JSON.parse(readFileSync(`test/pins/fixtures/${name}.json`, "utf8"));
const [VALUES, WORDING] = [fixture("values"), fixture("wording")];

test("every pin has a case, and every case a pin", () => {
  expect(Object.keys(CASES)).toEqual(Object.keys(VALUES));
});

describe.each(Object.keys(CASES))("%s", (name) => {
  let result: Promise<unknown> | undefined;
  const found = async () => {
    result ??= CASES[name](TODAYS_BUILD);
    return split(await result);
  };
  test("keeps its values", async () => expect(differences(VALUES[name], (await found()).values)).toEqual([]));
  if (Object.keys(WORDING[name]).length > 0)
    test("keeps its wording", async () => expect((await found()).wording).toMatchObject(WORDING[name]));
});

test("the comparison lets through rounding and new fields, and nothing else", () => {
  const pinned = { se: 2, df: null, ci: [1, 3], frt: { p: 0.25 } };
  expect(differences(pinned, { ...pinned, se: 2 + 1e-10, added: 1 })).toEqual([]);
  for (const change of [
    { se: 2 + 1e-8 },
    { se: NaN },
    { df: undefined },
    { ci: [1, 3, 5] },
    { frt: { p: 0.25 + 1e-15 } },
  ])
    expect(differences(pinned, { ...pinned, ...change })).toHaveLength(1);
});

test("a program written against the released library still compiles", () => {
  const { stdout, status } = spawnSync("node_modules/.bin/tsc -p test/pins", { encoding: "utf8", shell: true });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
