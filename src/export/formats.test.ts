import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { gzipSync } from "fflate";
import { expect, test } from "vitest";
import { Refusal } from "../base/note.ts";
import { Random } from "../base/random.ts";
import { sha256Of } from "./hash.ts";
import { readLink, writeLink } from "./link.ts";
import { unpack } from "./parcel.ts";
import { readProject, writeProject } from "./project.ts";
import { FORMAT_1_DEFAULTS } from "./snapshot.ts";

const fixture = (name) => readFileSync(`test/fixtures/format-1/${name}`);
const bytesOf = (text) => new TextEncoder().encode(text);
const ROLES = { outcome: "yield", factorA: "variety", factorB: "nitrogen", wholePlot: ["variety"], block: ["block"] };

function parcelOf(data, settings = {}) {
  const file = { name: "é\n.csv", size: data.length, sha256: sha256Of(data) };
  return { data, snapshot: { view: "results", file, settings: { ...FORMAT_1_DEFAULTS, ...settings }, views: {} } };
}

/** A link with a sound checksum, whatever it holds. */
function linkOf(content, format = 1) {
  const body = gzipSync(bytesOf(typeof content === "string" ? content : JSON.stringify(content)));
  return `#/results?share=${format}.${sha256Of(body).slice(0, 12)}.${Buffer.from(body).toString("base64url")}`;
}

test("the links of format 1 open, with format 1's defaults for what they leave out", () => {
  const [carrying, plain] = ["link-with-data.txt", "link-without-data.txt"].map((name) =>
    readLink(String(fixture(name))),
  );
  expect(plain).toEqual({ snapshot: carrying.snapshot, data: null });
  expect(plain.snapshot).toMatchObject({ view: "anova", file: { name: "yates-oats.csv", size: carrying.data.length } });
  // Written out, so that a change to FORMAT_1_DEFAULTS fails here.
  const absent = (names, value) => Object.fromEntries(names.split(" ").map((name) => [name, value]));
  expect(plain.snapshot.settings).toMatchObject({
    ...ROLES,
    ...absent(
      "sheet encoding separator decimal headerRow lastRow fillDown wideFactor wideOutcome baselineA baselineB",
      null,
    ),
    ...absent(
      "skipRows missingValues labelColumns wideColumns subPlot covariates levelsA levelsB relabel keepLabels",
      [],
    ),
    ...absent("dropIncomplete dropIncompleteBlocks frtIntervals modelBased", false),
    ...{ missingCovariates: "drop", scheme: "auto", average: "units", se: "CR2", level: 0.95, redraw: "both" },
    ...{ contrastSets: [], contrasts: [], draws: 2000, seed: 7 },
  });
  expect(readLink(linkOf({})).snapshot.settings).toMatchObject({ draws: 100_000, seed: 1, outcome: null, block: [] });
});

test("the project file of format 1 opens", () => {
  const { snapshot, data } = readProject(fixture("oats.splitplot"));
  expect(new TextDecoder().decode(data)).toContain("Golden.rain");
  expect(snapshot.view).toBe("contrasts");
  expect(snapshot.settings).toMatchObject({ ...ROLES, scheme: "ag", level: 0.9, fillDown: [], seed: 11 });
});

test("links and project files hold outcomes, groups, transformations, comparisons and titles", () => {
  const chosen = {
    ...{ outcomes: ["yield", "aphids"], by: ["year"], group: { year: "2024" }, keep: { site: ["N", "S"] } },
    ...{ falseDiscovery: true, transform: { aphids: "log+1", "*": "sqrt" } },
    ...{ leaveOutValues: { yield: [30] }, keepValues: { aphids: [4, 9] } },
    ...{ compare: "dunnett", curves: { nitrogen: "parabola" } },
    ...{ titles: { yield: "Grain <yield>" }, units: { yield: "t ha⁻¹" }, decimals: { yield: 0 } },
    ...{ reportTitle: "Oats", tableTitle: "Means", figureTitles: { aphids: "Pests" } },
    ...{ tableError: "both", tableCombinations: "none" },
  };
  const parcel = parcelOf(bytesOf("a,b"), chosen);
  for (const { snapshot } of [readLink(writeLink(parcel)), readProject(writeProject(parcel))])
    expect(snapshot.settings).toEqual({ ...FORMAT_1_DEFAULTS, ...chosen });
  // Work saved before they existed asks for none of them. Written out, so that a changed default fails here.
  expect(readProject(fixture("oats.splitplot")).snapshot.settings).toEqual(
    expect.objectContaining({
      ...{ outcomes: [], by: [], group: {}, keep: {}, falseDiscovery: false, leaveOutValues: {}, keepValues: {} },
      ...{ transform: {}, compare: "tukey", curves: {}, titles: {}, units: {}, decimals: {}, figureTitles: {} },
      ...{ reportTitle: null, tableTitle: null, tableError: "sed", tableCombinations: "found" },
    }),
  );
});

test("any bytes and any labels come back as they went", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 2000 }), fc.string({ unit: "binary" }), (data, label) => {
      const parcel = parcelOf(data, { outcome: label, relabel: [{ column: label, from: "\n", to: '"' }] });
      expect(readLink(`https://example.org/app/${writeLink(parcel)}.`)).toEqual(parcel);
      expect(readProject(writeProject(parcel))).toEqual(parcel);
    }),
  );
});

test("a project of many steps of unpacking comes back whole, and is too large for a link", () => {
  const random = new Random(1);
  const parcel = parcelOf(Uint8Array.from({ length: 300_000 }, () => random.below(40)));
  expect(sha256Of(readProject(writeProject(parcel)).data)).toBe(parcel.snapshot.file.sha256);
  expect(writeLink(parcel)).toBeNull();
});

test("a cut or altered link or project file is refused", () => {
  const link = String(fixture("link-with-data.txt")).trim();
  const project = fixture("oats.splitplot");
  for (let at = link.indexOf("=") + 1; at < link.length - 1; at += 7) {
    expect(() => readLink(link.slice(0, at))).toThrow("The link is damaged or incomplete");
    expect(() => readLink(link.slice(0, at) + (link[at] === "0" ? "a" : "0") + link.slice(at + 1))).toThrow(Refusal);
  }
  for (let at = 0; at < project.length; at += 7) {
    expect(() => readProject(project.subarray(0, at))).toThrow("The project file is damaged or incomplete");
    expect(() => readProject(Uint8Array.from(project).with(at, project[at] ^ 1))).toThrow(Refusal);
  }
});

test.each([
  [linkOf({}, 2), /newer version.*format 2/],
  ["#/x?share=12.anything-at-all", /newer version.*format 12/],
  [linkOf({ settings: { strata: 3 } }), /newer version.*no setting "strata"/],
  [linkOf({ settings: { draws: 1e12 } }), /damaged.*"draws" cannot be 1000000000000/],
  [linkOf({ view: "../x?share=1" }), /damaged/],
  [linkOf("{not json"), /damaged/],
  [linkOf("null"), /damaged/],
  [linkOf("{}\ndata that nothing names"), /not the file that it names/],
  [linkOf(`{}${" ".repeat(3e6)}`), /more than 2 MB when unpacked/],
  [`#/?share=1.${"a".repeat(40_000)}`, /longer than 32,000 characters/],
])("refusal %# says what is wrong", (link, message) => {
  expect(() => readLink(link)).toThrow(message);
});

test("a newer project file says so, and a field from a later release is passed over", () => {
  expect(() => readProject(bytesOf("splitplot-project 2 of another shape"))).toThrow(/newer version/);
  expect(readLink(linkOf({ title: "later", settings: { seed: 3 } })).snapshot.settings.seed).toBe(3);
});

test("unpacking stops at the limit, whatever size the body declares", () => {
  const body = gzipSync(new Uint8Array(40e6), { level: 1 });
  body.set([10, 0, 0, 0], body.length - 4);
  expect(() => unpack({ body, checksum: sha256Of(body).slice(0, 12) }, "project file", 5e6)).toThrow(
    "more than 5 MB when unpacked",
  );
});
