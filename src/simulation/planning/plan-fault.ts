import { orRefusal, Refusal } from "../../base/note.ts";
import { formatCount } from "../../base/text.ts";
import { BOOK_COLUMNS } from "../../design/guess/planned-book.ts";
import { parseLayout, stagesIn, strataAmong } from "../../design/notation/notation.ts";
import { LONGEST_CELL } from "../../intake/grid.ts";
import { LIMITS } from "../../intake/limits.ts";
import { mayBeMissingLabel } from "../../intake/missing.ts";
import { CROSSINGS, MAX_CROSSED_TREATMENTS } from "./crossing.ts";
import { statementOf } from "./field-book.ts";
import { combinationsOf, countsOf, type PlannedDesign, settled, stagesOfPlan } from "./plan.ts";
import { sharesFault } from "./saturation.ts";

const MAX_PLANNED_UNITS = 50_000;
const MAX_LEVELS = 100;
const MAX_OUTCOMES = 50;

/** The first label that a reader of the field book could take for an earlier one. */
function repeated(labels: string[]): string | undefined {
  const keys = labels.map((label) => (Number.isFinite(Number(label)) ? Number(label) : label.toLowerCase()));
  return labels.find((_, index) => keys.indexOf(keys[index]) < index);
}

function levelsFault(name: string, levels: string[]): string | null {
  if (levels.length < 2) return `${name} needs at least two levels, with commas between them.`;
  if (levels.length > MAX_LEVELS) return `The planner takes at most ${MAX_LEVELS} levels of ${name}.`;
  const [twice, blank] = [repeated(levels), levels.find(mayBeMissingLabel)];
  if (twice !== undefined) return `"${twice}" repeats another level of ${name}. Give each level its own name.`;
  return blank === undefined ? null : `"${blank}" would be read as a missing value. Give this level another name.`;
}

function layoutFault({ layout, factors, notRandomized }: PlannedDesign): string | null {
  const stages = orRefusal(() => stagesIn(parseLayout(layout)));
  if (stages instanceof Refusal) return stages.message;
  const [placed, ids] = [stages.flatMap((stage) => stage.factors), factors.map(({ id }) => id)];
  if (
    placed.toSorted().join() !== ids.toSorted().join() ||
    new Set(ids).size < ids.length ||
    stages.some(({ factors: own, ids: units, eachRow }) => eachRow || units.length !== Number(own.length === 0))
  )
    return "The layout must name each factor once, and nothing else.";
  const bare = stages.filter((stage) => stage.factors.length === 0);
  if (bare.length > 1 || bare.some(({ within }) => !within.includes(0)))
    return "A plan takes one size of unit with no treatment, inside its largest plots.";
  if (ids.every((id) => notRandomized.includes(id))) return "A plan needs at least one factor that is randomized.";
  const strata = strataAmong(stages).length;
  return strata > LIMITS.strata ? `That makes ${strata} sizes of unit, and the limit is ${LIMITS.strata}.` : null;
}

function crossingFault(design: PlannedDesign): string | null {
  const { crossing, sites, notRandomized, factors } = design;
  if (!crossing) return null;
  const [[first, ...later], kind] = [
    stagesOfPlan(design),
    `A ${CROSSINGS[crossing].title.replace(/^[CS]/, (letter) => letter.toLowerCase())}`,
  ];
  if (sites.length > 0) return `${kind} is planned for one site. Clear the sites first.`;
  if (first.factors.some(({ id }) => notRandomized.includes(id)) || later.some(({ within }) => !within.includes(0)))
    return `${kind} needs randomized treatments on its largest plots, and no strips across them.`;
  if (crossing === "wedge" && (factors.length > 1 || factors[0].levels.length !== 2))
    return `${kind} has one factor with two levels: the usual, and then the new.`;
  return combinationsOf(first.factors) > MAX_CROSSED_TREATMENTS
    ? `${kind} takes at most ${MAX_CROSSED_TREATMENTS} treatments.`
    : null;
}

function namesFault(design: PlannedDesign): string | null {
  const { factors, outcomes, sites, crossing } = design;
  if (outcomes.length === 0) return "Name at least one outcome.";
  if (outcomes.length > MAX_OUTCOMES)
    return `Name at most ${MAX_OUTCOMES} outcomes. You can add more to the book later.`;
  const names = [...factors.map(({ name }) => name), ...stagesOfPlan(design).flatMap(({ ids }) => ids), ...outcomes];
  if (!names.every((name) => /\p{L}/u.test(name)))
    return "A column of the field book needs a name with a letter in it.";
  const own = Object.values(BOOK_COLUMNS).filter((name) => name !== BOOK_COLUMNS.site || sites.length > 0);
  const twice = repeated([
    ...own,
    ...(crossing ? [CROSSINGS[crossing].block, CROSSINGS[crossing].across] : []),
    ...names,
  ]);
  return twice === undefined ? null : `The field book already has a column called "${twice}". Choose another name.`;
}

/** Why this design cannot be laid out and read back, or null if it can. */
export function planFault(design: PlannedDesign): string | null {
  const { factors, sites } = design;
  if (sites.length === 1) return "Name two sites or more, with commas between them, or none.";
  const lists = [...factors, ...(sites.length > 0 ? [{ name: BOOK_COLUMNS.site, levels: sites }] : [])];
  const fault =
    layoutFault(design) ??
    crossingFault(design) ??
    namesFault(design) ??
    lists.map(({ name, levels }) => levelsFault(name, levels)).find(Boolean) ??
    sharesFault(design);
  if (fault) return fault;
  if (statementOf(settled(design)).length > LONGEST_CELL)
    return "The names are too long for the field book to state its layout in one cell. Shorten some of them.";
  const cells = combinationsOf(factors) * Math.max(1, sites.length);
  if (cells > LIMITS.designBasedCells)
    return `That makes ${formatCount(cells)} treatments${sites.length > 0 ? " over all the sites" : ""}, and the planner takes at most ${LIMITS.designBasedCells}.`;
  const { units } = countsOf(settled(design));
  return units > MAX_PLANNED_UNITS
    ? `That makes ${formatCount(units)} units, and a plan holds at most ${formatCount(MAX_PLANNED_UNITS)}.`
    : null;
}
