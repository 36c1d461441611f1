// Pictures for the docs of the layouts that are a grid of rows and columns.
import { type Grid, numbered } from "../src/display/pictures/grid-picture.ts";

export const GRIDS: (Grid & { id: string; title: string })[] = [
  {
    id: "latin-square",
    title: "Latin square",
    rows: numbered("row", 4),
    columns: numbered("column", 4),
    treatments: ["A", "B", "C", "D"],
    at: (row, column) => ([2, 0, 3, 1][row] + [0, 3, 1, 2][column]) % 4,
  },
  {
    id: "crossover",
    title: "Crossover",
    rows: numbered("subject", 4),
    columns: numbered("period", 2),
    treatments: ["placebo", "drug"],
    at: (row, column) => ([0, 1, 1, 0][row] + column) % 2,
  },
  {
    id: "stepped-wedge",
    title: "Stepped wedge",
    rows: numbered("clinic", 4),
    columns: numbered("period", 5),
    treatments: ["usual", "new"],
    at: (row, column) => Number(column > row),
  },
  {
    id: "outside-control",
    title: "A control outside a factorial",
    rows: ["no source", "manure", "urea"],
    columns: ["rate 0", "rate 50", "rate 100"],
    treatments: ["control", "treated"],
    at: (row, column) => (row > 0 === column > 0 ? Number(row > 0) : null),
  },
];
