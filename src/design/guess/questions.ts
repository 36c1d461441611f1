// Asks what the table cannot prove. Each answer is a whole reading, which takes the place of the guess.

import type { Fix, Note } from "../../base/note.ts";
import { capitalise } from "../../intake/wording.ts";
import { NO_LAYOUT } from "../roles/stated-roles.ts";
import { splitOf } from "../roles/two-factor.ts";
import type { Doubt } from "./doubts.ts";
import type { Reading } from "./reading.ts";
import { layoutWords, readingWords, settingsOf } from "./reading-settings.ts";
import type { Readings } from "./readings.ts";

function answer(label: string, reading: Reading): Fix {
  const change = { ...NO_LAYOUT, ...settingsOf(reading) };
  return { label, change };
}

const MOST_ANSWERS = 4;

export const ROW_ORDER = "the order of the rows";

const GROUNDS = {
  "field order": ROW_ORDER,
  "sorted order": ROW_ORDER,
  names: "the columns' names and numbers of levels",
  map: "the field's rows and columns",
  plots: "the named plots",
};

const OTHER_LAYOUTS =
  "The same table could come from strips, or from plots that were not split. Their tests use other errors.";

/** Two factors in rows that keep each whole-plot together are the textbook split-plot, and that is only noted. */
export function swapQuestion(outer: string, inner: string, grounds: string, change: Fix["change"]): Note {
  return {
    code: "factors-may-swap",
    severity: grounds === ROW_ORDER ? "info" : "warning",
    message: `No single column names the whole-plots, so the table cannot prove which factor went on the large plots. ${outer} is assumed, from ${grounds}. If it was ${inner}, swap them.`,
    fixes: [{ label: `Swap ${outer} and ${inner}`, change }],
  };
}

function layoutQuestion({ all: [first, ...others], grounds }: Readings): Note[] {
  if (others.length === 0) return [];
  const splitFactors = (reading: Reading): string[] => splitOf(settingsOf(reading)).flatMap(({ factors }) => factors);
  const [outer, inner] = splitFactors(first);
  const swap = others.find((other) => outer && splitFactors(other)[0] === inner);
  const fixes = others
    .filter((other) => other !== swap)
    .map((other) => answer(capitalise(readingWords({ ...other, block: [], site: [], samples: [] })), other));
  if (!swap) {
    const message = `How was this experiment laid out? The table cannot prove it. From ${GROUNDS[grounds]}, it is read as: ${readingWords(first)}. If it was another way, the tests below use the wrong errors.`;
    return [{ code: "layout-unproven", severity: "warning", message, fixes }];
  }
  const question = swapQuestion(outer, inner, GROUNDS[grounds], { ...NO_LAYOUT, ...settingsOf(swap) });
  const { severity } = question;
  return fixes.length > 0
    ? [question, { code: "layout-unproven", severity, message: OTHER_LAYOUTS, fixes }]
    : [question];
}

type Wording = (about: string) => [question: string, other: string];

/** For each doubt, its wording when answered yes and when answered no. */
const DOUBTS: Record<Doubt, { code: string; yes: Wording; no: Wording }> = {
  blocks: {
    code: "block-or-count",
    yes: (name) => [
      `${name} is taken to name blocks, with the treatments drawn at random inside each. If it only counts the plots of each treatment, analyse without blocks.`,
      "Analyse without blocks",
    ],
    no: (name) => [
      `${name} is taken to count the whole-plots of each treatment. If the treatments were drawn at random inside each ${name}, use it as blocks.`,
      `Use ${name} as blocks`,
    ],
  },
  years: {
    code: "same-plots-or-new",
    yes: (name) => [
      `Were the same plots measured in each ${name}? That is assumed, since it claims less replication.`,
      `Each ${name} had new plots`,
    ],
    no: (name) => [`Did each ${name} have new plots? That is assumed.`, "The same plots were measured again"],
  },
  plots: {
    code: "plots-or-samples",
    yes: (name) => [
      `Was each ${name} given its treatment separately? That is assumed. If those of one treatment in a block stood together, they are one plot.`,
      "They stood together as one plot",
    ],
    no: (name) => [
      `Did the ${name} values of one treatment in a block stand together, as one plot? That is assumed, since it claims less replication, and they are averaged.`,
      `Each ${name} was randomized by itself`,
    ],
  },
  rows: {
    code: "units-or-samples",
    yes: (name) => [
      `Rows that share their plot and ${name} are taken as separately randomized units.`,
      "They are samples of one unit",
    ],
    no: (name) => [
      `Are the repeated rows (${name}) samples of one unit? That is assumed, since it claims less replication, and they are averaged.`,
      "Each row was randomized by itself",
    ],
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
    no: (name) => [`${name} is taken as a randomized treatment.`, `${name} was not randomized`],
  },
};

export function doubtsAskedBy(codes: string[]): Doubt[] {
  return (Object.keys(DOUBTS) as Doubt[]).filter((doubt) => codes.includes(DOUBTS[doubt].code));
}

/** `reread` gives the readings with one doubt answered the other way. */
export function questionsOn(readings: Readings, reread: (doubt: Doubt) => Readings | null): Note[] {
  const [first] = readings.all;
  const doubts = [...readings.doubts.raised].flatMap(([doubt, { answer: yes, about, isLikely }]): Note[] => {
    const others = reread(doubt)?.all ?? [];
    if (others.length === 0) return [];
    const { code, ...wordings } = DOUBTS[doubt];
    const [message, label] = wordings[yes ? "yes" : "no"](about);
    const context = isLikely ? "" : ` The table is read as: ${readingWords(first)}.`;
    // An answer states a whole layout and so ends the questions. If it opens one on the layout, it must settle that too.
    const opens = others.length > 1 && (readings.all.length === 1 || !isLikely);
    const fixes = opens
      ? others
          .slice(0, MOST_ANSWERS)
          .map((other) => answer(`${label}: ${layoutWords(other.layout, other.notRandomized)}`, other))
      : [answer(label, others[0])];
    return [
      {
        code,
        severity: isLikely ? "info" : "warning",
        message: message + context,
        ...(doubt === "years" && { place: { column: about } }),
        fixes,
      },
    ];
  });
  const notes = [...doubts, ...layoutQuestion(readings)];
  if (!first.crossBlock) return notes;
  const withoutPeriods = (fix: Fix): Fix => ({ ...fix, change: { crossBlock: null, ...fix.change } });
  return notes.map((note) => ({ ...note, fixes: note.fixes?.map(withoutPeriods) }));
}
