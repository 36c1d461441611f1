// From the named columns to a layout, with a question on each point that the table leaves open.
import type { DesignOptions } from "../../base/settings.ts";
import { nameSuggests } from "../../intake/name-hints.ts";
import { namesOf } from "../guess/candidates.ts";
import { countsPlots, isUnitNamed } from "../guess/survey.ts";
import { stagesOf } from "../notation/layout-edits.ts";
import { type Layout, writeLayout, writeName } from "../notation/notation.ts";
import { blockNameScore, type Frame, framesOf } from "./frames.ts";
import { type Doubt, type Reading, readingOf } from "./reading.ts";
import { type Shapes, shapesOf } from "./shapes.ts";
import type { Told } from "./told.ts";

export type Answers = DesignOptions["answers"];

export interface OpenPoint {
  key: "blocks" | "largest" | "layout" | Doubt["key"];
  /** The table and its names point to the first answer. */
  isLikely: boolean;
  doubt?: Doubt;
  /** From the likeliest, which is in use. */
  options: { answer: string; reading: Reading }[];
}

export interface Derived {
  reading: Reading;
  grounds: Shapes["grounds"];
  open: OpenPoint[];
}

/** A frame this far behind the best is not worth a question, and one half as far is unlikely. */
const FRAME_MARGIN = 9;
const MOST_FRAMES = 4;
/** With more layouts than this, it is easier to ask first what went on the largest plots. */
const MOST_LAYOUTS = 4;
const MOST_OPTIONS = 12;
const MOST_AT_ONCE = 8;

function frameAnswer({ block, across, counter }: Frame): string {
  if (block.length === 0) return counter ? `none@${writeName(counter.name)}` : "none";
  return namesOf(block).map(writeName).join("+") + (across ? ` * ${writeName(across.name)}` : "");
}

const largestOf = (layout: Layout): string => writeLayout(stagesOf(layout)[0]);

/** A column called "block" is no counter, though it may not be the only column that names the blocks. */
function framesInTheRunning(told: Told): Frame[] {
  const frames = framesOf(told);
  const isBlock = (one: Frame["block"][number]): boolean =>
    nameSuggests(one.clue, "block") ||
    (told.places !== undefined && nameSuggests(one.name, "replicate") && !countsPlots(one, true));
  const sure = frames[0].block.filter(isBlock);
  return frames
    .filter(
      ({ block, score }) =>
        score > frames[0].score - FRAME_MARGIN / (sure.length > 0 ? 2 : 1) && sure.every((one) => block.includes(one)),
    )
    .slice(0, MOST_FRAMES);
}

function isLikelyFrame(told: Told, [{ block, counter, score }, next]: Frame[]): boolean {
  if (block.length === 0)
    return next.block.some((one) => countsPlots(one, told.places !== undefined)) && (counter?.count ?? 0) > 8;
  return score - next.score >= FRAME_MARGIN / 2 && block.every((one) => blockNameScore(one) > 0 || isUnitNamed(one));
}

/** An answer that fits none of its question's options counts as not given. `isBrief` lists the likely layouts at once. */
export function derive(told: Told, answers: Answers, isBrief = false): Derived {
  const frames = framesInTheRunning(told);
  const known = new Map<Frame, Shapes>();
  const narrowed = <Option>(options: Option[], spell: (option: Option) => string, answer?: string): Option[] =>
    [options.filter((option) => spell(option) === answer), options].find(({ length }) => length > 0) ?? [];

  function read(said: Answers): {
    reading: Reading;
    shapes: Shapes;
    frames: Frame[];
    layouts: Layout[];
    doubts: Doubt[];
  } {
    const chosen = narrowed(frames, frameAnswer, said.blocks);
    const shapes = known.get(chosen[0]) ?? shapesOf(told, chosen[0]);
    known.set(chosen[0], shapes);
    const layouts = narrowed(
      narrowed([...shapes.layouts, ...shapes.unlikely], largestOf, said.largest),
      writeLayout,
      said.layout,
    );
    const doubts: Doubt[] = [];
    const reading = readingOf(told, chosen[0], shapes, layouts[0] ?? null, (doubt) => {
      const given = doubt.answers.find((answer) => answer === said[doubt.key]);
      const earlier = doubts.find(({ key }) => key === doubt.key);
      if (!given && !earlier) doubts.push(doubt);
      return given ?? (earlier ?? doubt).answers[0];
    });
    return { reading, shapes, frames: chosen, layouts, doubts };
  }

  const { reading, shapes, frames: left, layouts, doubts } = read(answers);
  const point = (key: OpenPoint["key"], choices: string[], isLikely: boolean, doubt?: Doubt): OpenPoint[] => {
    const spelt = ({ layout, block, crossBlock }: Reading): string =>
      [writeLayout(layout), block, crossBlock].join(" ");
    const all = [...new Set(choices)]
      .slice(0, MOST_OPTIONS)
      .map((answer) => ({ answer, reading: read({ ...answers, [key]: answer }).reading }));
    const options = all.filter(
      (one, at) => all.findIndex((other) => spelt(other.reading) === spelt(one.reading)) === at,
    );
    return options.length > 1 ? [{ key, isLikely, doubt, options }] : [];
  };
  const likely = layouts.filter((layout) => shapes.layouts.includes(layout));
  const isInTwoSteps = !isBrief && likely.length > MOST_LAYOUTS && new Set(likely.map(largestOf)).size > 1;
  return {
    reading,
    grounds: shapes.grounds,
    open: [
      ...point("blocks", left.map(frameAnswer), left.length > 1 && isLikelyFrame(told, left)),
      ...doubts.flatMap((doubt) => point(doubt.key, doubt.answers, doubt.isLikely, doubt)),
      ...(isInTwoSteps
        ? point("largest", layouts.map(largestOf), false)
        : point("layout", (isBrief ? likely.slice(0, MOST_AT_ONCE) : layouts).map(writeLayout), likely.length === 1)),
    ],
  };
}
