// Holds today's build to the results of each release, on which saved links and other people's programs rely.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CORRECTIONS } from "./corrections.mjs";
import { comparable, differences } from "./pin.mjs";
import { FLAGS_FIXTURE, RELEASES } from "./releases.mjs";
import { TODAYS_BUILD } from "./todays-build.ts";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));

describe.each(Object.keys(RELEASES))("release %s", (commit) => {
  const { cases, fixture } = RELEASES[commit];
  const pins = read(fixture);

  test("every pin has a case, and every case a pin", () => {
    expect(Object.keys(cases)).toEqual(Object.keys(pins));
  });

  test.each(Object.keys(cases))("%s", async (name) => {
    const found = comparable(await cases[name](TODAYS_BUILD));
    expect(differences(pins[name], found, Object.keys(CORRECTIONS[name] ?? {}))).toEqual([]);
  });
});

test("a correction names one case, and gives each path a reason", () => {
  const names = Object.values(RELEASES).flatMap(({ cases }) => Object.keys(cases));
  expect(new Set(names).size).toBe(names.length);
  for (const [name, paths] of Object.entries(CORRECTIONS)) {
    expect(names).toContain(name);
    for (const reason of Object.values(paths)) expect(reason).toMatch(/\w.*\.$/);
  }
});

test("the comparison lets through rounding and new fields, and nothing else", () => {
  const pinned = { se: 2, df: null, ci: [1, 3], frt: { p: 0.25 }, alignedFrt: { p: 0.5 }, mixed: { f: 4 } };
  expect(differences(pinned, { ...pinned, se: 2 + 1e-10, mixed: { f: 4 + 1e-6 }, added: 1 })).toEqual([]);
  for (const change of [
    { se: 2 + 1e-8 },
    { se: NaN },
    { df: undefined },
    { ci: [1, 3, 5] },
    { frt: { p: 0.25 + 1e-15 } },
    { alignedFrt: { p: 0.5 + 1e-15 } },
    { mixed: { f: 4 + 1e-5 } },
  ])
    expect(differences(pinned, { ...pinned, ...change })).toHaveLength(1);
});

test("a correction excuses what lies under its path, and must excuse something", () => {
  const result = (se, df) => ({ terms: [{ df, means: [{ se }] }] });
  for (const pattern of [".terms.0.means", ".terms.*.means", ".**.se", ".**.terms.*.means.**"]) {
    expect(differences(result(1, 5), result(2, 5), [pattern])).toEqual([]);
    expect(differences(result(1, 5), result(2, 6), [pattern])).toEqual([".terms.0.df was 5, is 6"]);
    expect(differences(result(1, 5), result(1, 5), [pattern])).toHaveLength(1);
  }
  for (const pattern of [".terms.0.mean", ".*.means", ".terms.0.means.0.se.*"])
    expect(differences(result(1, 5), result(2, 5), [pattern])).toHaveLength(2);
});

describe("the flags of analyze in release 32066c6", () => {
  /** By the name that the help gives a value. Any other takes "2". */
  const VALUES = {
    options: "block",
    "column=level": "a=a1",
    "column=levels": "a=a1,a2",
    "column=rows": "y=2,3",
    "column=text": "y=Yield",
    "column=n": "y=2",
    "column,from,to": "a,a1,a2",
    "[column=]scale": "y=log+1",
    "column[=shape]": "dose=line",
    "point|comma": "comma",
    mark: "tab",
    names: "wls,ag",
    share: "0.9",
    sets: "simple-a",
    "name=weights": "gain=-1,1",
    "name,a,b,weight,…": "gain,a1,b1,1,a2,b1,-1",
  };
  const words = Object.entries(read(FLAGS_FIXTURE)).flatMap(([flag, { value, choices }]) =>
    value ? (choices ?? [VALUES[value] ?? "2"]).flatMap((text) => [flag, text]) : [flag],
  );
  // The file is looked for only once every flag has been read, whether or not the help still lists it.
  const call = (...flags) =>
    spawnSync(process.execPath, [TODAYS_BUILD.cli, "analyze", "absent.csv", ...flags], { encoding: "utf8" });

  test("are all accepted, with each of their choices", () => {
    expect(call(...words)).toMatchObject({ status: 1, stderr: expect.stringContaining("absent.csv") });
    for (const flag of ["-h", "--help"]) expect(call(flag).status).toBe(0);
  });

  test("would be missed", () => expect(call(...words, "--never-released").status).toBe(2));
});

test("a program written against the released library still compiles", () => {
  const { stdout, status } = spawnSync("node_modules/.bin/tsc -p test/pins", { encoding: "utf8", shell: true });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
