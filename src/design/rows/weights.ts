import { Refusal } from "../../base/note.ts";
import type { Column } from "../../intake/column.ts";
import { nameRows, placeOf } from "../../intake/wording.ts";
import type { Covariate } from "../design.ts";
import { type Build, countRows, fileRowsWhere, leaveOut } from "./build.ts";
import { leaveOutGaps, readNumbers } from "./measurements.ts";

export const WITHOUT_WEIGHTS = { label: "Use no weights", change: { weights: null } };

/** Sampling weights over the table's rows. A row with none, or with 0, is left out. */
export function readWeights(build: Build, column: Column): Covariate {
  const { name } = column;
  const values = readNumbers(build, column);
  const negative = fileRowsWhere(build, (row) => values[row] < 0);
  if (negative.length > 0) {
    const message = `The weight ${name} is below 0 in ${nameRows(negative)}. A weight says how many of the population a unit stands for, so correct it, or choose another column.`;
    throw new Refusal("negative-weight", message, { place: placeOf(negative, name), fixes: [WITHOUT_WEIGHTS] });
  }
  leaveOutGaps(build, name, "missing-weight", (row) => Number.isNaN(values[row]), [WITHOUT_WEIGHTS]);
  const zero = leaveOut(build, (row) => values[row] === 0);
  if (!build.kept.includes(0)) {
    const message = `The weight ${name} is 0 in every row that could be used. Choose another column.`;
    throw new Refusal("no-values", message, { place: { column: name }, fixes: [WITHOUT_WEIGHTS] });
  }
  if (zero.length > 0) {
    const message = `Left out for a weight of 0: ${countRows(zero)}.`;
    build.notes.push({ code: "zero-weight", severity: "info", message, place: placeOf(zero, name) });
  }
  return { name, column: name, values };
}
