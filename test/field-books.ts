// Simulated trials as their owners would write them down, each with its true layout.
import { Random } from "../src/base/random.ts";
import { parseLayout, stagesIn, strataAmong } from "../src/design/notation/notation.ts";
import { simulatedTrial } from "./trials.ts";

const FACTOR_NAMES = [
  ["irrigation", "variety", "nitrogen"],
  ["shade", "clone", "spacing"],
  ["f", "g", "h"],
];

/** In `shape`, A, B and C are factors, U names subjects, and "week" is a time. */
export function fieldBook(shape, seed) {
  const random = new Random(seed, 5);
  const pick = (choices) => random.shuffle([...choices])[0];
  const names = random.shuffle([...pick(FACTOR_NAMES)]);
  const unit = pick(["subject", "tank", "animal"]);
  const layout = shape.replace(/[ABCU]/g, (letter) => names["ABC".indexOf(letter)] ?? unit);
  const hasBlocks = !shape.includes("U");
  const levels = { ...Object.fromEntries(names.map((name) => [name, pick([2, 3, 4])])), [unit]: 5, week: 3 };
  const stages = stagesIn(parseLayout(layout));
  const trial = simulatedTrial(layout, levels, { blocks: hasBlocks ? pick([3, 4, 5]) : 1, seed });

  // Each stage is drawn afresh inside each unit of the stages that hold it.
  const keyOf = (row, some) =>
    [row.block, ...some.flatMap((at) => [...stages[at].factors, ...stages[at].ids].map((name) => row[name]))].join();
  const draws = stages.map(({ within, factors }, at) => {
    const holders = [...new Set(trial.map((row) => keyOf(row, within)))];
    const orders = holders
      .map((key) => trial.filter((row) => keyOf(row, within) === key))
      .map((rows) => [...new Set(rows.map((row) => keyOf(row, [...within, at])))]);
    const drawn = orders.map((keys) => (factors[0] === "week" ? keys : random.shuffle(keys)));
    return new Map(drawn.flatMap((keys) => keys.map((key, place) => [key, place])));
  });
  const placesOf = (row) => stages.map(({ within }, at) => draws[at].get(keyOf(row, [...within, at])));
  const along = (places) => places.reduce((sum, place) => 20 * sum + place, 0);
  const blockOf = (row) => Number(row.block.slice(5));
  const inField = trial.toSorted((x, y) => along([blockOf(x), ...placesOf(x)]) - along([blockOf(y), ...placesOf(y)]));

  const isTimed = shape.includes("week");
  // Strips run across the field, and have no whole-plots to name unless they lie inside some.
  const crossed = stages.findIndex(({ within }, at) => within.length < at);
  const kinds = ["none", "plot numbers", "coordinates", ...(crossed === 1 ? [] : ["whole-plots"])];
  const extras = hasBlocks && !isTimed ? pick(kinds) : "none";
  const order = pick(["field", "sorted", "shuffled"]);
  const losesRows = pick([false, true]);
  const axis = (placesAlong) => {
    const steps = [...new Set(trial.map((row) => along(placesAlong(row))))].sort((x, y) => x - y);
    return (row) => steps.indexOf(along(placesAlong(row))) + 1;
  };
  const colOf = axis((row) => [blockOf(row), ...placesOf(row).slice(0, Math.max(1, crossed))]);
  const rowOf = axis((row) => placesOf(row).slice(Math.max(1, crossed)));
  const written = { field: inField, sorted: trial, shuffled: random.shuffle([...trial]) }[order].map((row) => {
    const [first] = placesOf(row);
    const { block, ...unblocked } = row;
    if (!hasBlocks) return { ...unblocked, [unit]: `u${first + 1}` };
    if (extras === "plot numbers") return { ...row, plot: inField.indexOf(row) + 101 };
    if (extras === "whole-plots") return { ...row, mainplot: `m${100 * blockOf(row) + first}` };
    return extras === "none" ? row : { ...row, col: colOf(row), row: rowOf(row) };
  });
  const lost = losesRows ? random.shuffle([...written]).slice(0, Math.ceil(written.length / 25)) : [];
  const columns = random.shuffle(Object.keys(written[0]));
  const rows = written
    .filter((row) => !lost.includes(row))
    .map((row) => Object.fromEntries(columns.map((name) => [name, row[name]])));
  const strata = strataAmong(stages).map((set) => set.flatMap((at) => stages[at].factors));
  return {
    rows,
    layout,
    strata,
    block: hasBlocks ? ["block"] : [],
    unit: hasBlocks ? null : unit,
    extras,
    order,
    losesRows,
  };
}
