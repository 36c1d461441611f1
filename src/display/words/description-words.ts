// A layout in plain words, from its description alone: no table is needed.
import { listOf } from "../../base/text.ts";
import { type Description, holdersOf, type JoinChoice, joinsOf, stagesOf } from "../../design/notation/layout-edits.ts";
import { type Layout, stagesIn } from "../../design/notation/notation.ts";
import { capitalise } from "../../intake/wording.ts";

function namesAt(layout: Layout, stages: number[]): string {
  return listOf(
    stages.map((at) => stagesOf(layout)[at].factors.join(" × ") || stagesOf(layout)[at].ids.join(" / ") || "the row"),
    12,
  );
}

function isFixed(layout: Layout, at: number, notRandomized: string[]): boolean {
  const { factors } = stagesOf(layout)[at];
  return factors.length > 0 && factors.every((name) => notRandomized.includes(name));
}

/** It crosses another stage, and both lie on the ground. */
function isStrip(layout: Layout, at: number, notRandomized: string[]): boolean {
  const stages = stagesIn(layout);
  return stages.some(
    ({ within }, other) =>
      other !== at &&
      !within.includes(at) &&
      !stages[at].within.includes(other) &&
      [at, other].every((one) => !isFixed(layout, one, notRandomized)),
  );
}

/** What a stage does, to follow its name: "splits each plot of water". */
export function joinWords({ sign, from, gives }: JoinChoice, notRandomized: string[]): string {
  const at = stagesOf(gives).length - 1;
  const holders = holdersOf(gives, at);
  const holder =
    holders.length > 1
      ? `each plot where ${namesAt(gives, holders)} cross`
      : `each ${holders.length > 0 && isStrip(gives, holders[0], notRandomized) ? "strip" : "plot"} of ${namesAt(gives, holders)}`;
  const fixed = isFixed(gives, at, notRandomized);
  if (sign === "/") return `${fixed ? "varies inside" : "splits"} ${holder}`;
  const crossed = namesAt(gives, [...stagesOf(gives).keys()].slice(from, at));
  const verb = isStrip(gives, at, notRandomized) ? "runs in strips across" : "crosses all the plots of";
  return `${verb} ${crossed}${holders.length > 0 ? `, inside ${holder}` : ""}`;
}

/** "Strip-split-plot". */
export function kindWords({ layout, notRandomized, crossBlock }: Description): string {
  if (crossBlock)
    return notRandomized.includes(crossBlock) ? "Treatments that change over periods" : "Rows and columns";
  const stages = layout ? stagesIn(layout) : [];
  if (!layout || stages.length === 1) return "No split";
  const onGround = [...stages.keys()].filter((at) => at === 0 || !isFixed(layout, at, notRandomized));
  const strips = onGround.map((at) => (isStrip(layout, at, notRandomized) ? "x" : "-")).join("");
  if (stages.some((_, at) => stagesOf(layout)[at].factors.length === 0)) return "Nested units";
  const isChain = onGround.every((at, place) => place === 0 || stages[at].within.includes(onGround[place - 1]));
  const named: Record<string, string> = {
    "-": "no split",
    xx: "strip-plot",
    "xx-": "strip-split-plot",
    "-xx": "split-strip-plot",
  };
  const kind = named[strips] ?? (isChain ? `${"split-".repeat(strips.length - 1)}plot` : "strips and splits");
  return capitalise(onGround.length < stages.length ? `${kind}, measured repeatedly` : kind);
}

/** The whole description, a sentence a stage. */
export function descriptionWords({ layout, block, site, notRandomized, crossBlock }: Description): string {
  if (!layout) return "";
  const stages = stagesOf(layout);
  const sentences = stages.map(({ ids, eachRow }, at) => {
    const join = joinsOf(layout, at).find(({ isChosen }) => isChosen);
    const plots = isStrip(layout, at, notRandomized) ? "strips" : stages.length > 1 ? "the largest plots" : "plots";
    const where = block.length > 0 ? `In each ${block.join(" and ")}, ` : "With no blocks, ";
    if (stages[at].factors.length === 0)
      return `Each ${ids.join(" and ") || "row"} is a unit with no treatment of its own.`;
    const named = ids.length > 0 ? ` (named by ${listOf(ids)})` : eachRow ? " (a unit to each row)" : "";
    return join
      ? `${at === 1 ? "Then" : "Next,"} ${namesAt(layout, [at])} ${joinWords(join, notRandomized)}${named}.`
      : `${where}${namesAt(layout, [at])} goes on ${plots}${named}.`;
  });
  return [
    ...sentences,
    ...(crossBlock ? [`Each ${crossBlock} is a block too, across the others.`] : []),
    ...(site.length > 0 ? [`Each ${site.join(" and ")} has plots of its own.`] : []),
    ...(notRandomized.length > 0 ? [`The levels of ${listOf(notRandomized)} were not randomized.`] : []),
  ].join(" ");
}
