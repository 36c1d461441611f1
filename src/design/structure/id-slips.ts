// A slip in the name of a block or plot splits it in two, and each part then seems to have lost what the other has.
import type { Note } from "../../base/note.ts";
import { nearestName } from "../../base/spelling.ts";
import type { Column } from "../../intake/column.ts";
import { crossGroups, firstRows, type Labels } from "../../intake/labels.ts";
import { nameRows, placeOf, quote } from "../../intake/wording.ts";
import type { RoleColumns } from "../roles/roles.ts";
import { type Build, fileRowsWhere } from "../rows/build.ts";
import { keepFix, relabelFix } from "../rows/settle-labels.ts";

/** Where more of the labels are short than this, gaps are the rule and prove nothing. */
const MOST_SHORT = 40;
const MOST_NOTES = 3;

/** "B22" is "A99", and "b2" is "a9". */
const shapeOf = (label: string): string =>
  label
    .replace(/\p{Lu}/gu, "A")
    .replace(/\p{Ll}/gu, "a")
    .replace(/\d/g, "9");

/** Each slip with the label that it was meant for. `cells` is what tells apart the rows of one label. */
function slipsIn(
  { names, codes, count }: Labels,
  cells: Int32Array,
  rows: Int32Array,
): [slip: number, meant: number][] {
  const held = names.map(() => new Set<number>());
  for (const row of rows) held[codes[row]].add(cells[row]);
  const present = [...held.keys()].filter((code) => held[code].size > 0);
  const usual = present.map((code) => held[code].size).sort((x, y) => x - y)[Math.floor(0.75 * present.length)];
  const short = present.filter((code) => held[code].size < usual);
  if (count < 3 || short.length > MOST_SHORT) return [];
  const isOdd = (code: number): boolean =>
    present.every((other) => other === code || shapeOf(names[other]) !== shapeOf(names[code]));
  const whole = present.filter((code) => held[code].size >= usual);
  return short.flatMap((slip): [number, number][] => {
    const fits = short.filter((other) => {
      const both = new Set([...held[slip], ...held[other]]);
      const isSmaller =
        held[slip].size < held[other].size || (held[slip].size === held[other].size && isOdd(slip) && !isOdd(other));
      return (
        other !== slip &&
        (isSmaller || (isOdd(slip) && !isOdd(other))) &&
        !(isOdd(other) && !isOdd(slip)) &&
        both.size === held[slip].size + held[other].size &&
        whole.some((one) => [...both].every((cell) => held[one].has(cell)))
      );
    });
    const near = nearestName(
      names[slip],
      fits.map((code) => names[code]),
    );
    const exact = fits.filter((other) => held[slip].size + held[other].size === usual);
    if (near !== undefined && isOdd(slip)) return [[slip, names.indexOf(near)]];
    return exact.length === 1 ? [[slip, exact[0]]] : [];
  });
}

export function slipsInIds(build: Build, { site, block, stages }: RoleColumns, labels: Map<Column, Labels>): Note[] {
  const factors = stages.flatMap((stage) => stage.factors);
  const ids = [...new Set([...site, ...block, ...stages.flatMap((stage) => stage.ids)])].filter(
    (one) => !factors.includes(one),
  );
  const of = (column: Column): Labels => labels.get(column) as Labels;
  const cells = crossGroups([{ codes: build.kept, count: 1 }, ...factors.map(of)]);
  return ids.flatMap((column) => {
    const own = of(column);
    const slips = slipsIn(own, cells.codes, firstRows(crossGroups([cells, own])));
    return slips
      .filter(([slip]) => !build.options.keepLabels.includes(own.names[slip]))
      .slice(0, MOST_NOTES)
      .map(([slip, meant]): Note => {
        const [from, to, rows] = [
          own.names[slip],
          own.names[meant],
          fileRowsWhere(build, (row) => own.codes[row] === slip),
        ];
        return {
          code: "label-slip",
          severity: "warning",
          message: `${column.name} ${quote(from)} (${nameRows(rows)}) has just what ${quote(to)} lacks, so it may be a slip for it. As it stands, they count as two, each with gaps, and that can change every test.`,
          place: placeOf(rows, column.name),
          fixes: [relabelFix(build, column.name, [from], to), keepFix(build, "They are different", [from])],
        };
      });
  });
}
