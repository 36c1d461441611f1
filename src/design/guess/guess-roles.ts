import { splitList } from "../../base/lists.ts";
import { type Fix, Refusal } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { countOf, listOf } from "../../base/text.ts";
import type { Column } from "../../intake/column.ts";
import { columnNamed } from "../../intake/find-column.ts";
import { nameSuggests } from "../../intake/name-hints.ts";
import { areTimes } from "../../intake/stack.ts";
import type { Table } from "../../intake/table.ts";
import { derive } from "../derive/derive.ts";
import { noteOf, questionsOn, statingNotes } from "../derive/questions.ts";
import type { Reading } from "../derive/reading.ts";
import { readingWords, settingsOf } from "../derive/reading-settings.ts";
import { type NamedColumns, type Stated, toldOf } from "../derive/told.ts";
import { factorsIn } from "../notation/layout-edits.ts";
import { parseLayout, stagesIn } from "../notation/notation.ts";
import { isTold, leavesRolesOpen, treatmentNames } from "../roles/stated-roles.ts";
import { spellSplit, splitOf } from "../roles/two-factor.ts";
import { sizeColumns } from "../rows/by-outcome.ts";
import { type Candidate, candidateOf, hasBlankLevel } from "./candidates.ts";
import { blankLevelOffers, simpleOffers } from "./offers.ts";
import { takePlannedRoles } from "./planned-roles.ts";
import { doubtsOfPrefill, prefill, unexplained, unexplainedWords } from "./prefill.ts";
import { leftOpen, type RoleGuess } from "./role-guess.ts";
import { findCoordinates, surveyOf } from "./survey.ts";
import { stackingOffer, timeColumnsOf } from "./wide.ts";
import { findAnyOutcome } from "./yes-no-outcome.ts";

type Given = Partial<Settings>;

const NO_ROWS_LEFT_OUT = { keep: {}, leaveOut: {}, relabel: [] };

function columnsOf(table: Table, wanted: unknown[]): Column[] {
  return wanted.flatMap((name) => (typeof name === "string" && name && columnNamed(table.columns, name)) || []);
}

const exactNames = (table: Table, wanted: unknown[]): Set<string> =>
  new Set(columnsOf(table, wanted).map(({ name }) => name));

function statedIn(table: Table, given: Given): Stated {
  const [outer, inner] = splitOf(given);
  const parted = (name: string): string[] => (columnNamed(table.columns, name) ? [name] : splitList(name));
  return {
    block: given.block ?? [],
    plots: outer.ids,
    units: inner.ids,
    outer: outer.factors.flatMap(parted),
    inner: inner.factors.flatMap(parted),
  };
}

function reasonsFor(reading: Reading, roles: Given): string[] {
  if (roles.layout) {
    const smaller = roles.maxOrder
      ? " Many combinations have no data, so interactions of more than two factors are left out."
      : "";
    return [`The table is read as: ${readingWords(reading)}.${smaller}`];
  }
  const [[a, b], [outer, inner]] = [treatmentNames(roles), splitOf(roles)];
  return [
    `${a} is the same throughout each whole-plot.`,
    `${b} takes its levels inside each whole-plot.`,
    inner.ids.length > 0 && `Rows with the same ${listOf(["whole-plot", ...inner.ids])} repeat, so they are averaged.`,
    `Rows with the same ${listOf([...reading.block, ...outer.ids])} form ${countOf(reading.groupings[0].count, "group")}, each with one level of ${a} and several of ${b}.`,
    reading.block.length > 0 && `Each ${reading.block.join(" and ")} holds whole-plots at every level of ${a}.`,
  ].filter((reason) => reason !== false);
}

/** Derives the layout from these columns, under the roles that were given. */
function takeDerived(guess: RoleGuess, table: Table, given: Given, columns: NamedColumns): Reading {
  const stated = statedIn(table, given);
  const all = {
    ...columns,
    treatments: [...columns.treatments, ...stated.outer, ...stated.inner],
    ids: [...columns.ids, ...stated.units],
  };
  const told = toldOf(table, { ...NO_ROWS_LEFT_OUT, ...given }, all, stated);
  if (told.treatments.length + told.observed.length === 0) {
    const message = [
      "There is nothing to compare.",
      ...told.remarks,
      "Name a column whose levels were assigned, or measured in turn.",
    ].join(" ");
    throw new Refusal("role-missing", message);
  }
  const derived = derive(told, given.answers ?? {}, !isTold(given));
  const { reading } = derived;
  const roles = settingsOf(reading);
  // Factors that are given the wrong way round still get their whole-plots, and the design then offers the swap.
  const [first] = stagesIn(reading.layout);
  const isAsStated = [...exactNames(table, stated.outer)].every((name) => first.factors.includes(name));
  const units = {
    ...spellSplit({ ids: first.ids.length > 0 ? first.ids : first.factors }),
    ...(roles.block && { block: roles.block }),
  };
  const lists = isTold(given) ? { site: reading.site, notRandomized: reading.notRandomized } : {};
  const inside = factorsIn(reading.layout).filter((name) => !exactNames(table, stated.outer).has(name));
  const found = isAsStated ? roles : { ...units, ...spellSplit({}, { factors: inside.slice(0, 1) }) };
  Object.assign(
    guess.settings,
    leftOpen(given, found),
    Object.fromEntries(Object.entries(lists).filter(([key]) => key in given)),
  );
  guess.reasons = [...(isAsStated ? reasonsFor(reading, roles) : []), ...told.remarks];
  guess.columns = columns;
  guess.questions = isAsStated ? questionsOn(derived, !isTold(given)) : [];
  guess.notes.push(
    ...guess.questions.flatMap((question) =>
      isTold(given) ? noteOf(question, { ...columns, answers: given.answers }) : statingNotes(question, roles),
    ),
  );
  return reading;
}

/** Guesses what the columns are, and derives the layout from that. Null where the table shows none. */
function takeGuessed(guess: RoleGuess, table: Table, given: Given): (Reading & { idle: string[] }) | null {
  const { covariates = [], unused = [], balance = [], takeUp, subgroup, weights } = given;
  const reserved = exactNames(table, [
    given.outcome,
    ...covariates,
    ...unused,
    ...balance,
    takeUp,
    subgroup,
    weights,
    ...sizeColumns(given),
  ]);
  const survey = surveyOf(table, reserved, Boolean(given.outcome));
  const stated = statedIn(table, given);
  const lookUp = (wanted: string[] = []): Candidate[] =>
    columnsOf(table, wanted).map(
      (column) => survey.labels.find((one) => one.column === column) ?? candidateOf(table, column),
    );
  // Stacked columns are levels, unless they were said to be blocks.
  const stacked = (table.stacked?.factors ?? []).filter((name) => !stated.block.includes(name));
  const times = areTimes(table.options.wideColumns) && stated.inner.length === 0 ? stacked : [];
  const observed = lookUp([...(given.notRandomized ?? []), ...times]);
  const factors = lookUp([
    ...stated.outer,
    ...stated.inner,
    ...stacked.filter((name) => !nameSuggests(name, "time") && !nameSuggests(name, "block")),
  ]);
  const isComplete = stated.outer.length > 0 && stated.inner.length > 0;
  const known = {
    site: lookUp(given.site),
    block: lookUp(stated.block),
    plots: lookUp(stated.plots),
    observed,
    isComplete,
  };
  const found = prefill(survey, {
    ...known,
    factors: factors.filter(({ name }) => !observed.some((one) => one.name === name)),
  });
  if (!found || factors.some(({ count }) => count < 2)) {
    guess.notes.push(...(factors.length > 0 ? blankLevelOffers(table, factors) : simpleOffers(survey)));
    return null;
  }
  const reading = takeDerived(guess, table, given, found.columns);
  const named = [...exactNames(table, Object.values(stated).flat())];
  const leavesFactors = ({ change }: Fix): boolean => {
    const { treatments, observed } = toldOf(table, NO_ROWS_LEFT_OUT, { ...found.columns, ...change }, stated);
    return treatments.length + observed.length > 0;
  };
  guess.notes.unshift(
    ...doubtsOfPrefill(survey, found, reading, named).filter(({ fixes }) => fixes?.every(leavesFactors)),
  );
  const blank = table.columns.filter((column) => hasBlankLevel(column, table) && !reserved.has(column.name));
  const idle = [
    ...unexplained(survey, [...named, ...Object.values(found.columns).flat()], reading),
    ...blank.map(({ name }) => name),
  ];
  return { ...reading, idle };
}

function guessOutcome(guess: RoleGuess, table: Table, given: Given, reading: Reading | null): void {
  const layout = given.layout ?? guess.settings.layout;
  const inLayout = (layout ? stagesIn(parseLayout(layout)) : []).flatMap(({ factors, ids }) => [...factors, ...ids]);
  const places = findCoordinates(table)?.map(({ name }) => name) ?? [];
  const named = [...Object.values(given), ...Object.values(guess.settings), ...inLayout, ...places].flat();
  const outcome = findAnyOutcome(table, exactNames(table, named), reading?.groupings ?? []);
  if (!outcome) return;
  guess.settings.outcome = outcome.name;
  const holds = outcome.kind === "text" ? "two answers" : "numbers";
  guess.outcomeReason = `${outcome.name} ${outcome.tally.missing < table.rowCount ? `holds ${holds} that vary from row to row` : "is the column left to fill in"}.`;
}

/**
 * Fills in the roles that `given` leaves open. The layout is derived from `treatments`, `ids`, `notRandomized` and `site`,
 * or else from a guess at those. The outcome's values play no part in it. Whoever names the whole-plots or the layout
 * is taken to have described it, so blocks are then not guessed.
 */
export function guessRoles(table: Table, given: Given = {}): RoleGuess {
  const guess: RoleGuess = { settings: {}, reasons: [], notes: [] };
  if (!leavesRolesOpen(given) || (!isTold(given) && takePlannedRoles(guess, table, given))) return guess;
  const { treatments = [], ids = [], notRandomized = [], site = [] } = given;
  // The design names a misspelt role, and offers the column that was meant.
  const isMisspelt = [...Object.values(statedIn(table, given)).flat(), ...site].some(
    (name) => !columnNamed(table.columns, name),
  );
  const isOpen = !given.layout && !isMisspelt && leavesRolesOpen({ ...given, outcome: "known" });
  const reading: (Reading & { idle?: string[] }) | null = !isOpen
    ? null
    : isTold(given)
      ? takeDerived(guess, table, given, { treatments, ids, notRandomized, site })
      : takeGuessed(guess, table, given);

  // A wide table can pass for a trial of one factor.
  const mayBeWide =
    !given.layout &&
    !isTold(given) &&
    (!reading || factorsIn(reading.layout).length === 1 || (!given.outcome && timeColumnsOf(table).length > 0));
  const offer = mayBeWide && (isOpen || isMisspelt) ? stackingOffer(table, given) : null;
  if (offer) {
    const fixes = [offer.fix];
    guess.notes.unshift({ code: "wide-table", severity: "warning", message: offer.message, fixes });
  }
  if (!given.outcome) guessOutcome(guess, table, given, reading);
  const idle = reading?.idle?.filter((name) => name !== guess.settings.outcome) ?? [];
  if (idle.length > 0) guess.reasons.push(unexplainedWords(idle));
  if (isOpen && (!reading || idle.length > 0 || guess.notes.some(({ severity }) => severity === "warning")))
    guess.isAssumed = true;
  return guess;
}
