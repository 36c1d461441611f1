import type { Fix } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import type { Column } from "../../intake/column.ts";
import { columnNamed } from "../../intake/find-column.ts";
import type { Groups } from "../../intake/labels.ts";
import type { Table } from "../../intake/table.ts";
import { parseLayout, stagesIn } from "../notation/notation.ts";
import { leavesRolesOpen, NO_LAYOUT, treatmentNames } from "../roles/stated-roles.ts";
import { splitOf } from "../roles/two-factor.ts";
import { type Answers, NO_ANSWERS, shapeOf, stillOpen } from "./answers.ts";
import { type Candidate, candidateOf, findCandidates } from "./candidates.ts";
import { completeRoles, type LookUp, splitReasons } from "./complete-roles.ts";
import { type Doubt, Doubts } from "./doubts.ts";
import { blankLevelOffers, simpleOffers } from "./offers.ts";
import { takePlannedRoles } from "./planned-roles.ts";
import { doubtsAskedBy, questionsOn } from "./questions.ts";
import type { Reading } from "./reading.ts";
import { readingWords, settingsOf } from "./reading-settings.ts";
import { type Readings, readingsOf } from "./readings.ts";
import type { RoleGuess } from "./role-guess.ts";
import { leftOpen } from "./role-guess.ts";
import type { Survey } from "./survey.ts";
import { findCoordinates, surveyOf } from "./survey.ts";
import { stackingOffer } from "./wide.ts";
import { findAnyOutcome } from "./yes-no-outcome.ts";

/** Another reading drops the smaller model that was guessed for the first, and keeps what the user said of the factors. */
function inPlaceOf(guessed: Partial<Settings>, given: Partial<Settings>, { label, change }: Fix): Fix {
  const fullModel = { ...(guessed.maxOrder && { maxOrder: null }), ...(guessed.amounts && { amounts: [] }) };
  const notRandomized = [...new Set([...(given.notRandomized ?? []), ...(change.notRandomized ?? [])])];
  return { label, change: { ...fullModel, ...change, notRandomized } };
}

/** Guesses the whole layout, and asks what the table leaves open. Returns the plots and the smallest units. */
function guessWholeLayout(
  guess: RoleGuess,
  survey: Survey,
  given: Partial<Settings>,
  lookUp: LookUp,
  answers: Answers,
): Groups[] | null {
  const own = (wanted?: string[]): Candidate[] =>
    lookUp(wanted).map((one) => survey.labels.find(({ name }) => name === one.name) ?? one);
  const stated = { site: own(given.site), block: own(given.block) };
  const isSaid = (one: Reading): number => Number(shapeOf(settingsOf(one)) === answers.shape);
  const read = (...reversed: Doubt[]): Readings | null => {
    const found = readingsOf(survey, stated, new Doubts([...doubtsAskedBy(answers.reversed), ...reversed]));
    return found && { ...found, all: found.all.toSorted((one, other) => isSaid(other) - isSaid(one)) };
  };
  const readings = read();
  if (!readings) {
    guess.notes.push(...simpleOffers(survey));
    return null;
  }
  const [reading] = readings.all;
  Object.assign(guess.settings, leftOpen(given, settingsOf(reading)));
  const { layout, maxOrder } = guess.settings;
  if (!layout) {
    const columns = [...reading.block, ...splitOf(guess.settings)[0].ids];
    guess.reasons = splitReasons(guess.settings, treatmentNames(guess.settings), {
      columns,
      plots: readings.groupings[0],
    });
  } else {
    const smaller = maxOrder
      ? " Many combinations have no data, so interactions of more than two factors are left out."
      : "";
    guess.reasons = [`The table is read as: ${readingWords(reading)}.${smaller}`];
  }
  const questions = questionsOn(readings, read);
  guess.notes.push(
    ...questions.map((note) => ({ ...note, fixes: note.fixes?.map((fix) => inPlaceOf(guess.settings, given, fix)) })),
  );
  return readings.groupings;
}

/**
 * Guesses the roles that `given` leaves open: from the table's structure first, then from the field's rows and columns,
 * and last from the order of the rows and the names. The outcome's values play no part in choosing the layout.
 * Whoever names the whole-plots or the layout is taken to have described it, so blocks are then not guessed.
 */
export function guessRoles(table: Table, given: Partial<Settings> = {}, answers: Answers = NO_ANSWERS): RoleGuess {
  const guess: RoleGuess = { settings: {}, reasons: [], notes: [] };
  const { settings, notes } = guess;
  if (!leavesRolesOpen(given) || takePlannedRoles(guess, table, given)) return guess;

  const columnsOf = (wanted: unknown[] = []): Column[] =>
    wanted.flatMap((name) => (typeof name === "string" && name && columnNamed(table.columns, name)) || []);
  const exact = (wanted: unknown[]): Set<string> => new Set(columnsOf(wanted).map(({ name }) => name));
  const { covariates = [], unused = [], balance = [], takeUp, subgroup, weights } = given;
  const reserved = exact([given.outcome, ...covariates, ...unused, ...balance, takeUp, subgroup, weights]);
  const candidates = findCandidates(table).filter(({ name }) => !reserved.has(name));
  const lookUp: LookUp = (wanted) =>
    columnsOf(wanted).map((column) => candidates.find((one) => one.column === column) ?? candidateOf(table, column));
  const isBegun = splitOf(given).some(({ factors, ids }) => factors.length + ids.length > 0);
  const groupings = given.layout
    ? []
    : isBegun
      ? completeRoles(guess, candidates, given, lookUp)
      : guessWholeLayout(guess, surveyOf(table, reserved, Boolean(given.outcome)), given, lookUp, answers);
  if (!groupings) notes.push(...blankLevelOffers(table, lookUp(treatmentNames(given))));
  // A wide table can pass for a trial of one factor.
  const written = settings.layout ? stagesIn(parseLayout(settings.layout)) : null;
  const mayBeWide = !given.layout && (!groupings || written?.flatMap(({ factors }) => factors).length === 1);
  const offer = mayBeWide ? stackingOffer(table, given) : null;
  if (offer) {
    const change = { ...(written && NO_LAYOUT), ...offer.fix.change };
    notes.unshift({
      code: "wide-table",
      severity: "warning",
      message: offer.message,
      fixes: [{ ...offer.fix, change }],
    });
  }

  if (!given.outcome) {
    const inLayout = (given.layout ? stagesIn(parseLayout(given.layout)) : (written ?? [])).flatMap(
      ({ factors, ids }) => [...factors, ...ids],
    );
    const places = findCoordinates(table)?.map(({ name }) => name) ?? [];
    const named = [...Object.values(given), ...Object.values(settings), ...inLayout, ...places].flat();
    const outcome = findAnyOutcome(table, exact(named), groupings ?? []);
    if (outcome) {
      settings.outcome = outcome.name;
      const holds = outcome.kind === "text" ? "two answers" : "numbers";
      guess.outcomeReason = `${outcome.name} ${outcome.tally.missing < table.rowCount ? `holds ${holds} that vary from row to row` : "is the column left to fill in"}.`;
    }
  }
  return answers === NO_ANSWERS ? guess : { ...guess, notes: stillOpen(notes, answers, settings) };
}
