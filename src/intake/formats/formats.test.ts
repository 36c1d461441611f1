import { readdirSync, readFileSync } from "node:fs";
import { type BookType, utils, write } from "@e965/xlsx";
import * as fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { asText, build, type Rows, read, refusalOf, setCells, trial } from "../../../test/tables.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { Refusal } from "../../base/note.ts";
import { buildDesign } from "../../design/build-design.ts";
import { guessRoles } from "../../design/guess/guess-roles.ts";
import { describeTable } from "../describe-table.ts";

const FIXTURES = new URL("../fixtures/", import.meta.url);
const names = readdirSync(FIXTURES).filter((name) => /\.(dta|z?sav)$/.test(name));
const fixture = (name: string): Uint8Array => new Uint8Array(readFileSync(new URL(name, FIXTURES)));

function workbook(
  sheets: Record<string, Rows>,
  bookType: BookType = "xlsx",
  formats: Record<string, string> = {},
): Uint8Array {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    const sheet = utils.aoa_to_sheet(rows);
    for (const [cell, format] of Object.entries(formats)) sheet[cell].z = format;
    utils.book_append_sheet(book, sheet, name);
  }
  return new Uint8Array(write(book, { bookType, type: "buffer" }));
}

test.each(names)("%s has its names, value labels and gaps", async (name) => {
  const [plot, irrigation, dose, outcome] = (await read(fixture(name))).columns.slice(-4);
  expect([plot, irrigation, dose].map((column) => [column.name, column.kind, column.labels().names])).toEqual([
    ["plot", "text", ["p1", "p2", "p3", "p4"]],
    ["irrigation_method", "text", ["Témoin", "Drip"]],
    ["dose", "number", ["0", "300"]],
  ]);
  expect([...outcome.numbers()]).toEqual([24.601, -3, Number.NaN, 151, 0.435, 1e6, 7, 8.5]);
});

test.each(names)("%s is refused when it is cut short", async (name) => {
  const bytes = fixture(name);
  expect((await refusalOf(bytes.subarray(0, bytes.length - 70))).code).toBe("damaged-file");
});

describe("workbooks", () => {
  test.each<BookType>(["xlsx", "xlsb", "xls", "ods", "xlml"])("%s: the sheet with the data is found", async (type) => {
    const file = workbook({ Notes: [["Harvested by hand"]], Data: [["Trial"], [], ...trial()] }, type);
    expect((await build(file)).experiment).toEqual((await build(trial())).experiment);
  });

  test("a second table is offered, and an unknown sheet is refused", async () => {
    const file = workbook({ 2023: trial().slice(0, 20), 2024: trial() });
    const { reading, notes } = await read(file);
    expect([reading.sheet, (await read(file, notes[0].fixes?.[0].change)).rowCount]).toEqual(["2024", 19]);
    expect((await refusalOf(file, { sheet: "2025" })).message).toContain('"2023" and "2024"');
  });

  test("faults are placed by the sheet's own row numbers", async () => {
    const file = workbook({ Data: [[], [], ...setCells(trial(), "yield", { 5: "lost" })] });
    expect((await refusalOf(file)).place?.rows).toEqual([7]);
  });

  test("dates and percentages are read as shown, and a true number ignores the decimal mark of text", async () => {
    const rows = [
      ["sown", "cover", "y"],
      [45_000, 0.01234, 1.234],
      [45_000, 0.5, "0,5"],
    ];
    const { columns } = await read(workbook({ Data: rows }, "xlsx", { A2: "d-mmm", A3: "d-mmm", B2: "0%", B3: "0%" }));
    expect([columns[0].text(0), [...columns[1].numbers()], [...columns[2].numbers()]]).toEqual([
      "2023-03-15",
      [1.234, 50],
      [1.234, 0.5],
    ]);
  });

  test("a web page saved as .xls keeps its decimal commas", async () => {
    const { columns } = await read("<table><tr><th>a</th><th>y</th></tr><tr><td>x</td><td>0,435</td></tr></table>");
    expect(columns[1].numbers()[0]).toBe(0.435);
  });

  test("an archive that would unpack past the limit is refused unopened", async () => {
    const archive = zipSync({ "xl/workbook.xml": new Uint8Array(10) }, { level: 0 });
    const directory = Buffer.from(archive).indexOf("PK\x01\x02");
    new DataView(archive.buffer).setUint32(directory + 24, 2e9, true);
    expect((await refusalOf(archive)).code).toBe("file-too-large");
  });
});

describe("a damaged file ends in an experiment or a refusal", () => {
  const text = (separator: string): Uint8Array => new TextEncoder().encode(asText(trial(), separator));
  const samples: Record<string, Uint8Array> = {
    commas: text(","),
    spaces: text(" "),
    workbook: workbook({ Data: trial() }),
    ...Object.fromEntries(names.map((name) => [name, fixture(name)])),
  };
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, 127, ...Buffer.from('",;\n\t .-#')));
  const damage = fc.array(
    fc.record({
      at: fc.nat(),
      remove: fc.constantFrom(1, 1, 1, 4, 0, 200),
      insert: fc.array(byte, { maxLength: 4 }),
      inPlace: fc.boolean(),
    }),
    { minLength: 1, maxLength: 6 },
  );

  test.each(Object.keys(samples))("%s", async (name) => {
    const property = fc.asyncProperty(damage, async (changes) => {
      const bytes = [...samples[name]];
      for (const { at, remove, insert, inPlace } of changes)
        bytes.splice(at % (bytes.length + 1), inPlace ? insert.length : remove, ...insert);
      try {
        const table = await read(Uint8Array.from(bytes));
        expect(describeTable(table).rowCount).toBeGreaterThan(0);
        const { design } = buildDesign(table, { ...DEFAULT_SETTINGS, ...guessRoles(table).settings });
        expect(design.outcome.every(Number.isFinite)).toBe(true);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    });
    await fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
  });
});
