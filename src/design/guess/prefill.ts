// A first guess at what the columns are. Names count for much here, and for next to nothing once the columns are known.

import type { Note } from "../../base/note.ts";
import { listOf } from "../../base/text.ts";
import { crossGroups, type Groups, runCount } from "../../intake/labels.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import { timeOrders } from "../../intake/time-order.ts";
import { IN_FIELD_ORDER, plotEvidence } from "../derive/plot-evidence.ts";
import type { Reading } from "../derive/reading.ts";
import type { NamedColumns } from "../derive/told.ts";
import { factorsIn, stagesOf } from "../notation/layout-edits.ts";
import { isLargerUnit } from "../roles/larger-units.ts";
import { NO_LAYOUT } from "../roles/stated-roles.ts";
import { type Candidate, namesOf } from "./candidates.ts";
import { type Doubt, Doubts } from "./doubts.ts";
import { crossesEvenly, determines, inOneOrder, isCoded, jointly, usualSize } from "./relations.ts";
import { replicationOf } from "./replication.ts";
import type { Survey } from "./survey.ts";
import { treatmentsOf } from "./treatments.ts";

/** The columns whose parts the user has given. */
export interface Known extends Record<"site" | "block" | "plots" | "factors" | "observed", Candidate[]> {
  /** `factors` are all that there are. */
  isComplete: boolean;
}

export interface Prefill {
  columns: NamedColumns;
  doubts: Doubts;
}

/** Where each row and each column of the field holds every treatment alike, they are the sides of a Latin square. */
function sidesOfSquare({ rows, coordinates }: Survey, labels: Candidate[]): Candidate[] {
  const isSquare = (one: Candidate): boolean =>
    coordinates !== null &&
    one.count > 2 &&
    determines(jointly(rows, coordinates), one) &&
    coordinates.every((side) => side.count === one.count && crossesEvenly(side, one, 0.9));
  return coordinates && labels.some(isSquare) ? coordinates : [];
}

/** Null where the table shows no factor with replication. */
export function prefill(whole: Survey, known: Known): Prefill | null {
  const { rows } = whole;
  const doubts = new Doubts();
  const stated = [...known.factors, ...known.observed];
  const sides = known.block.length + known.plots.length > 0 ? [] : sidesOfSquare(whole, whole.labels);
  // Stated whole-plots stand in as one column, under a name that says what they are.
  const plots = known.plots
    .slice(0, 1)
    .map((one) => ({ ...one, ...jointly(rows, [...known.block, ...known.plots]), name: "plot", clue: "plot" }));
  const others = whole.labels.filter(
    (one) =>
      !stated.includes(one) && !(known.plots.length === 1 && known.block.length === 0 && known.plots.includes(one)),
  );
  const survey = { ...whole, labels: [...others, ...plots] };
  const found = replicationOf(survey, { site: known.site, block: [...known.block, ...sides.slice(0, 1)] }, doubts);
  const replication = { ...found, times: [...found.times, ...known.observed], rest: [...found.rest, ...known.factors] };
  const { site, block, counter, times } = replication;
  const { factors, groupings, units, samples, combinations } = treatmentsOf(rows, replication, doubts);

  const top = jointly(rows, [...site, ...block]);
  const places = survey.coordinates?.map(({ column }) => column.numbers());
  const evidence = plotEvidence({ rows, places }, top, counter && units.length === 0 ? [counter] : [], factors, times);
  const formsPlots = (grouping: Candidate): boolean =>
    [[], ...factors.map((one) => [one])].some(
      (outer) => !outer.some((one) => determines(one, grouping)) && evidence([...outer, grouping]) >= IN_FIELD_ORDER,
    );
  const guessed = known.isComplete ? [] : [...factors, ...groupings.filter(formsPlots), ...combinations];
  const treatments = [...new Set([...known.factors, ...guessed])].filter((one) => !plots.includes(one));
  const observed = known.isComplete ? known.observed : times;
  const isUnreplicated = block.length + units.length + plots.length === 0 && !counter;
  if (treatments.length === 0 && (block.length === 0 || observed.length === 0)) return null;
  if (isUnreplicated && (treatments.length < 3 || !treatments.every(isCoded))) return null;
  const ids = [
    ...block,
    ...sides,
    ...(counter && units.length === 0 ? [counter] : []),
    ...units.map(({ column }) => column),
    ...samples.filter((one) => !units.some(({ column }) => determines(column, one))),
  ];
  const idsInUse = [...new Set(ids)].filter((one) => !plots.includes(one) && !treatments.includes(one));
  const columns = {
    treatments: namesOf(treatments),
    ids: namesOf(idsInUse),
    notRandomized: namesOf(observed),
    site: namesOf(site),
  };
  return { columns, doubts };
}

type Wording = (about: string) => [question: string, other: string];

/** For each doubt, its wording when answered yes and when answered no. */
const DOUBTS: Record<Doubt, { code: string; yes: Wording; no: Wording }> = {
  years: {
    code: "same-plots-or-new",
    yes: (name) => [
      `Were the same plots measured in each ${name}? That is assumed, since it claims less replication.`,
      `Each ${name} had new plots`,
    ],
    no: (name) => [`Did each ${name} have new plots? That is assumed.`, "The same plots were measured again"],
  },
  samples: {
    code: "samples-or-treatment",
    yes: (name) => [
      `Does ${name} only label the samples of a unit? That is assumed, and they are averaged. If each label means the same thing throughout, it is a factor.`,
      `${name} is a factor`,
    ],
    no: (name) => [`${name} is taken as a factor.`, `${name} only labels samples`],
  },
  time: {
    code: "time-or-treatment",
    yes: (name) => [
      `Is ${name} when or where the same units were measured? That is assumed, so it counts as not randomized.`,
      `${name} is a randomized treatment`,
    ],
    no: (name) => [
      `Was ${name} dealt out at random? That is assumed. If it is a time, a depth or a trait, it was not.`,
      `${name} was not randomized`,
    ],
  },
};

/** The column changes sides between the lists. */
function answeredOtherwise(columns: NamedColumns, doubt: Doubt, name: string, isYes: boolean): NamedColumns {
  const [yes, no] = (
    { years: ["notRandomized", "site"], samples: ["ids", "treatments"], time: ["notRandomized", "treatments"] } as const
  )[doubt];
  const [from, to] = isYes ? [yes, no] : [no, yes];
  return {
    ...columns,
    [from]: columns[from].filter((other) => other !== name),
    [to]: [...new Set([...columns[to], name])],
  };
}

const OCCASION =
  /\d|^(pre|post|before|after|base|follow|start|end|first|last|early|top|deep|upper|spring|summer|morning)/i;

/** Each plot's rows stand together, with the levels in an order of their own, as a randomization leaves them. */
function isShuffled(plots: Groups, levels: Groups): boolean {
  return !inOneOrder(plots, levels) && runCount(plots) <= 1.1 * plots.count;
}

/** A factor that is named like a trait, or that comes in one order in every plot as a time would, and has no treatment's name. */
function mayBeObserved(
  { rows, labels, coordinates }: Survey,
  { layout, groupings: [plots, smallest] }: Reading,
  name: string,
): boolean {
  const one = labels.find((label) => label.name === name);
  if (!one || nameSuggests(name, "covariate")) return Boolean(one);
  if (stagesOf(layout)[0].factors.includes(name) || isCoded(one) || coordinates) return false;
  const isOrdered =
    one.column.labels().names.some((label) => OCCASION.test(label)) || timeOrders(one.column.labels().names).length > 0;
  const isNamed = nameScore(name, { treatment: 1, outerFactor: 1, innerFactor: 1, timing: 1, amount: 1 }) > 0;
  const isEven = smallest.count === rows || usualSize(smallest).groups >= 0.8 * smallest.count;
  return isOrdered && !isNamed && isEven && !isShuffled(plots, one);
}

export function doubtsOfPrefill(
  survey: Survey,
  { columns, doubts }: Prefill,
  reading: Reading,
  stated: string[],
): Note[] {
  const unsure = columns.treatments
    .filter((name) => !stated.includes(name) && mayBeObserved(survey, reading, name))
    .slice(-1);
  const raised = [
    ...doubts.raised,
    ...unsure.map((about) => ["time", { answer: false, about, isLikely: false }] as const),
  ];
  return raised
    .filter(([, { about }]) => Object.values(columns).flat().includes(about))
    .map(([doubt, { answer, about, isLikely }]) => {
      const { code, ...wordings } = DOUBTS[doubt];
      const [message, label] = wordings[answer ? "yes" : "no"](about);
      const fixes = [{ label, change: { ...NO_LAYOUT, ...answeredOtherwise(columns, doubt, about, answer) } }];
      const time = doubt === "time" && answer && survey.labels.find(({ name }) => name === about);
      const isSure = isLikely && !(time && isShuffled(reading.groupings[0], time));
      return { code, severity: isSure ? "info" : "warning", message, place: { column: about }, fixes };
    });
}

/** The columns of labels that could change the design, and that the reading gives no part. */
export function unexplained(
  { rows, labels }: Survey,
  named: string[],
  { layout, groupings: [plots] }: Reading,
): string[] {
  const used = labels.filter(({ name }) => named.includes(name));
  const isRecoding = (one: Candidate): boolean => {
    const held = jointly(
      rows,
      used.filter((other) => determines(one, other)),
    );
    return held.count === one.count && crossGroups([held, one]).count === one.count;
  };
  const factors = used.filter(({ name }) => factorsIn(layout).includes(name));
  const isMeasured = (one: Candidate): boolean =>
    nameSuggests(one.name, "covariate")
      ? !crossesEvenly(jointly(rows, factors), one, 0.9)
      : one.column.kind === "number" &&
        !one.countsUp &&
        one.count > 0.75 * plots.count &&
        crossGroups([plots, one]).count === plots.count;
  const isIdle = (one: Candidate): boolean =>
    !isMeasured(one) || factors.some((factor) => isLargerUnit(one, plots, factor));
  return namesOf(labels.filter((one) => !used.includes(one) && !isRecoding(one) && isIdle(one)));
}

export function unexplainedWords(names: string[]): string {
  return `${listOf(names, 6)} could change the design, and ${names.length > 1 ? "have" : "has"} no part in it.`;
}
