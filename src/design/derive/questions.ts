// The open points of a layout, in words.

import type { Note } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { capitalise } from "../../intake/wording.ts";
import { stagesOf } from "../notation/layout-edits.ts";
import { NO_LAYOUT } from "../roles/stated-roles.ts";
import { splitOf } from "../roles/two-factor.ts";
import type { Derived, OpenPoint } from "./derive.ts";
import type { Reading } from "./reading.ts";
import { layoutWords, readingWords, settingsOf } from "./reading-settings.ts";

export interface Question extends Pick<Note, "code" | "severity"> {
  /** Its key in the setting `answers`. */
  key: OpenPoint["key"];
  question: string;
  /** What is assumed until it is answered. */
  assumed: string;
  /** What holds the units or rows that the question is about. */
  holder?: string;
  /** The first is in use. `roles` is the layout that the answer gives. */
  options: { answer: string; label: string; roles: Partial<Settings> }[];
}

const GROUNDS = {
  "field order": "the order of the rows",
  "sorted order": "the order of the rows",
  names: "the columns' names and numbers of levels",
  map: "the field's rows and columns",
  plots: "the named plots",
};

const SWAP = "Swap ";

type Wording = Pick<Question, "code" | "question" | "assumed"> & { labels: string[] };

const splitFactors = (reading: Reading): string[] => splitOf(settingsOf(reading)).flatMap(({ factors }) => factors);

function onBlocks({ options }: OpenPoint): Wording {
  const [{ reading }] = options;
  const [asked] = options.map((option) => option.reading.block).filter(({ length }) => length > 0);
  const labelOf = ({ block, crossBlock, notRandomized, layout }: Reading): string => {
    if (crossBlock && !notRandomized.includes(crossBlock))
      return `Use ${listOf(block)} and ${crossBlock} as the sides of a Latin square`;
    if (block.length > 0) return `Use ${listOf(block)} as blocks`;
    const isOnly = options.filter((option) => option.reading.block.length === 0).length === 1;
    return isOnly
      ? "Analyse without blocks"
      : `Analyse without blocks, with plots numbered by ${listOf(stagesOf(layout)[0].ids)}`;
  };
  return {
    code: "block-or-count",
    question: `Were the treatments drawn at random inside each ${asked.join(" and ")}?`,
    assumed:
      reading.block.length > 0
        ? `${listOf(asked)} is taken to name blocks. If it only counts the plots of each treatment, analyse without blocks.`
        : `${listOf(asked)} is taken to count the whole-plots of each treatment, and to make no blocks.`,
    labels: options.map((option) => labelOf(option.reading)),
  };
}

function onUnits({ key, doubt, options }: OpenPoint): Wording {
  const [{ about = "", holder = "" } = {}, isSeparate] = [doubt, options[0].answer === "separate"];
  const labels = (separate: string, together: string): string[] =>
    options.map(
      ({ answer }) =>
        ({ separate, together: options[0].answer === "nested" ? `${together}, and are averaged` : together })[answer] ??
        (answer === options[0].answer ? together : `${together}, with a stratum for ${about}`),
    );
  const assumed = isSeparate
    ? "They are taken as separately randomized units."
    : "They are taken to have got it together, since that claims less replication.";
  return key === "plots"
    ? {
        code: "plots-or-samples",
        question: `Was each ${about} in a ${holder} given its treatment separately?`,
        assumed,
        labels: labels(`Each ${about} was randomized by itself`, `They got it together, in their ${holder}`),
      }
    : {
        code: "units-or-samples",
        question: `Several rows (${about}) share a plot and a treatment. Was each given it separately?`,
        assumed: isSeparate ? assumed : "They are taken as samples of one unit, and are averaged.",
        labels: labels("Each row was randomized by itself", "They are samples of one unit"),
      };
}

function onLayout({ key, options }: OpenPoint, grounds: Derived["grounds"]): Wording {
  const [{ reading: first }] = options;
  const [outer, inner] = splitFactors(first);
  const isSwap = (reading: Reading): boolean => outer !== undefined && splitFactors(reading)[0] === inner;
  const labelOf = (reading: Reading): string => {
    const { factors } = stagesOf(reading.layout)[0];
    if (key === "largest")
      return `${capitalise(listOf(factors, 12))}${factors.length > 1 ? " together" : ""} went on the largest plots`;
    if (reading === first) return "It was like this";
    if (isSwap(reading)) return `${SWAP}${outer} and ${inner}`;
    return (
      capitalise(layoutWords(reading.layout, reading.notRandomized)) +
      (stagesOf(reading.layout).length === 1 ? ", with no split" : "")
    );
  };
  return {
    code: options.some(({ reading }) => isSwap(reading)) ? "factors-may-swap" : "layout-unproven",
    question: key === "largest" ? "What went on the largest plots?" : "How were the treatments laid out?",
    assumed: `The table cannot prove it. From ${GROUNDS[grounds]}, it is read as: ${readingWords(first)}. If it was another way, the tests use the wrong errors.`,
    labels: options.map(({ reading }) => labelOf(reading)),
  };
}

/** Two factors in rows that keep each whole-plot together are the textbook split-plot, which `isLenient` only notes. */
export function questionsOn({ open, grounds }: Derived, isLenient: boolean): Question[] {
  // Nor is such a table asked of rows that are plainly units.
  const isPlain = ({ isLikely, options }: OpenPoint): boolean => isLikely && options[0].answer === "separate";
  const questions = open
    .filter((point) => !(isLenient && isPlain(point)))
    .map((point): Question => {
      const { key, isLikely, options } = point;
      const { labels, ...words } =
        key === "blocks" ? onBlocks(point) : point.doubt ? onUnits(point) : onLayout(point, grounds);
      const isTextbook = isLenient && words.code === "factors-may-swap" && grounds.endsWith("order");
      return {
        ...words,
        key,
        holder: point.doubt?.holder,
        severity: isLikely || isTextbook ? "info" : "warning",
        options: options.map(({ answer, reading }, at) => ({ answer, label: labels[at], roles: settingsOf(reading) })),
      };
    });
  return questions.sort((one, other) => Number(other.severity === "warning") - Number(one.severity === "warning"));
}

/** Each fix adds its answer to `asked`, which names the columns. To keep the largest plots leads on to the next question. */
export function noteOf({ key, code, severity, question, assumed, options }: Question, asked: Partial<Settings>): Note {
  const fixes = options
    .slice(key === "largest" ? 0 : 1)
    .map(({ answer, label }) => ({ label, change: { ...asked, answers: { ...asked.answers, [key]: answer } } }));
  return { code, severity, message: `${question} ${assumed}`, fixes };
}

const OTHER_LAYOUTS =
  "The same table could come from strips, or from plots that were not split. Their tests use other errors.";

/** For a table that was only dropped, each fix states a whole layout, which ends the guessing. A swap has its own note. */
export function statingNotes(
  { code, severity, question, assumed, options }: Question,
  guessed: Partial<Settings>,
): Note[] {
  const undone = {
    ...NO_LAYOUT,
    ...(guessed.crossBlock && { crossBlock: null }),
    ...(guessed.maxOrder && { maxOrder: null }),
    ...(guessed.amounts && { amounts: [] }),
  };
  const fixes = options.slice(1).map(({ label, roles }) => ({ label, change: { ...undone, ...roles } }));
  const [swaps, others] = [true, false].map((is) =>
    fixes.filter(({ label }) => (code === "factors-may-swap" && label.startsWith(SWAP)) === is),
  );
  const message = `${question} ${assumed}`;
  if (swaps.length === 0) return [{ code, severity, message, fixes }];
  return [
    { code, severity, message, fixes: swaps },
    ...(others.length > 0 ? [{ code: "layout-unproven", severity, message: OTHER_LAYOUTS, fixes: others }] : []),
  ];
}
