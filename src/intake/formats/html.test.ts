import { expect, test } from "vitest";
import { read, refusalOf, textsOf } from "../../../test/tables.ts";

const page = (rows, head = "") =>
  `<html><head>${head}</head><body><table><tr><th>a<th>b<th>y${rows}</table></body></html>`;
const cellsOf = async (file) => textsOf(await read(file, { headerRow: 1, lastRow: 99 }));

test("entities, line breaks and formatting", async () => {
  const row =
    "<tr><td>Gr&uuml;n&nbsp;&#233;</td><td>A&amp;B<br>&lt;5 N<sub>40</sub><style>p{}</style></td><td>1</td></tr>";
  expect(await cellsOf(page(row))).toEqual([["Grün é", "A&B <5 N40", "1"]]);
});

test("the declared code page, and UTF-16", async () => {
  const meta = '<meta http-equiv="Content-Type" content="text/html; charset=windows-1250">';
  const bytes = Buffer.from(page("<tr><td>\xa3\xb9ka<td>x<td>1", meta), "latin1");
  expect([(await cellsOf(bytes))[0][0], (await read(bytes)).notes]).toEqual(["Łąka", []]);
  expect((await cellsOf(Buffer.from(`\ufeff${page("<tr><td>Łąka<td>x<td>1")}`, "utf16le")))[0][0]).toBe("Łąka");
});

test.each([
  ['x:num="2.775">3', "2.775"],
  ['x:num="-1234.56">(1,235)', "-1234.56"],
  ['sdval="0.435">0,44', "0.435"],
  ['x:num="0.1234">12%', "12.34%"],
  ['x:num="123456">1E+05', "123456"],
  ['x:num="123456">####', "123456"],
  ["x:num>7", "7"],
  ['x:num="45413">1 May 2024', "1 May 2024"],
  ['x:num="0.02">0:30', "0:30"],
])("the exact value of <td %s is %s", async (cell, value) => {
  expect((await cellsOf(page(`<tr><td>p<td>q<td ${cell}`)))[0][2]).toBe(value);
});

test("empty and merged cells keep the others in their columns", async () => {
  const rows = '<tr><td></td><td/><td>1</td></tr><tr><td rowspan="2">p<td>q<td>2<tr><td>r<td>3<tr><td colspan=2>s<td>4';
  expect(await cellsOf(page(rows))).toEqual([
    ["", "", "1"],
    ["p", "q", "2"],
    ["", "r", "3"],
    ["s", "", "4"],
  ]);
});

test("a table inside another is found, and a page without one is refused", async () => {
  expect(textsOf(await read(`<table><tr><td>${page("<tr><td>p<td>q<td>1")}</td></tr></table>`))).toEqual([
    ["p", "q", "1"],
  ]);
  expect((await refusalOf("<html><body>Please sign in</body></html>")).message).toContain("no table");
});
