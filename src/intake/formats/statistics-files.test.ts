import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { read, textsOf } from "../../../test/tables.ts";
import { declaredEncoding } from "./code-pages.ts";
import { stataDates } from "./stata-dates.ts";

const fixture = (name) => new Uint8Array(readFileSync(new URL(`../fixtures/awkward/${name}`, import.meta.url)));

test.each([8, 12, 13, 14])("Stata's dates and periods become labels: Stata %i", async (version) => {
  expect(textsOf(await read(fixture(`dates-${version}.dta`)))).toEqual([
    ["2024-05-01", "2024-05-01 08:30:00", "2024-W18", "2024-05", "2024-Q2", "2024-H1", "2024", "1.5"],
    ["1959-12-31", "1959-12-31", "1959-W52", "1959-12", "1959-Q4", "1959-H2", "1959", "2.5"],
    ["", "", "", "", "", "", "", "3.5"],
  ]);
});

test("Stata's older date format, and its clock with leap seconds", () => {
  expect(stataDates("%-dD_m_Y")(366)).toBe("1961-01-01");
  expect(stataDates("%tC")(Date.UTC(2024, 4, 1, 8) - Date.UTC(1960, 0) + 27_000)).toBe("2024-05-01 08:00:00");
  expect(stataDates("%9.0g")).toBeUndefined();
});

test("the code page of an older Stata file is guessed, with a note, and can be chosen", async () => {
  const table = await read(fixture("cyrillic.dta"));
  expect(textsOf(table)[0]).toEqual(["Полив", "Полив", "1"]);
  expect([table.reading.encoding, table.notes[0].code]).toEqual(["windows-1251", "encoding-guessed"]);
  expect(textsOf(await read(fixture("cyrillic.dta"), { encoding: "windows-1252" }))[0][0]).toBe("Ïîëèâ");
});

test("SPSS dates become labels, and a duration can still be measured", async () => {
  const table = await read(fixture("dates.sav"));
  expect(textsOf(table)).toEqual([
    ["2024-05-01", "2024-05-01 08:30:00", "08:30:00"],
    ["1959-12-31", "1959-12-31", "00:01:05"],
  ]);
  expect(table.columns.map(({ kind }) => kind)).toEqual(["text", "text", "text"]);
  expect([...table.columns[2].numbers()]).toEqual([30_600, 65]);
});

test("long SPSS text keeps its labels, its missing codes and its end", async () => {
  const table = await read(fixture("long-text.sav"));
  expect(textsOf(table).map(([soil]) => soil)).toEqual(["Clay", "", "", "sand"]);
  expect(table.columns[1].labels().names).toEqual([`${"é".repeat(300)}a`, `${"é".repeat(300)}b`]);
});

test("an SPSS file may give its code page only by number", async () => {
  const variety = (await read(fixture("cp932.sav"))).columns.find(({ name }) => name === "variety");
  expect(new Set(variety.labels().names)).toEqual(new Set(["小麦", "大麦", "燕麦"]));
});

test.each([
  ["936", "gbk"],
  ["CP949", "euc-kr"],
  ["windows-950", "big5"],
  ["1250", "windows-1250"],
  ["28592", "iso-8859-2"],
  ["20866", "koi8-r"],
  ["65001", "utf-8"],
  ["2", null],
])("code page %s is %s", (declared, encoding) => {
  expect(declaredEncoding(declared)).toBe(encoding);
});

test("Stata labels that differ only after 256 bytes stay apart", async () => {
  expect(textsOf(await read(fixture("long-labels.dta"))).map(([arm]) => arm.slice(300))).toEqual(["first", "second"]);
});
