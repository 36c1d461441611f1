// What the first time can be used for, and a time at which the outcome cannot vary, as a change cannot at the start.

import type { Note } from "../../base/note.ts";
import type { DesignOptions } from "../../base/settings.ts";
import { nameSuggests } from "../../intake/name-hints.ts";
import { quote } from "../../intake/wording.ts";
import type { Design } from "../design.ts";

/** Fewer units could agree by chance. */
const FEWEST_ALIKE = 6;

function constantTimeNotes(design: Design, leftOut: Record<string, string[]>): Note[] {
  const { factors, outcome, outcomeName } = design;
  return factors.flatMap(({ name, levels, codes, stage, randomized }) => {
    if (!stage || randomized || levels.length < 3) return [];
    const byLevel = Map.groupBy(outcome.keys(), (unit) => codes[unit]);
    const constant = [...byLevel].filter(
      ([, units]) => units.length >= FEWEST_ALIKE && units.every((unit) => outcome[unit] === outcome[units[0]]),
    );
    if (constant.length !== 1) return [];
    const [[code]] = constant;
    const level = levels[code];
    const message = `${outcomeName} is the same for every unit where ${name} is ${quote(level)}, as a change from the start would be. No treatment can differ there, so averaging over it shrinks every effect.`;
    const leaveOut = { ...leftOut, [name]: [...(Object.hasOwn(leftOut, name) ? leftOut[name] : []), level] };
    const fixes = [{ label: `Leave out ${name} = ${level}`, change: { leaveOut } }];
    return { code: "constant-at-one-time", severity: "warning", message, place: { column: name }, fixes };
  });
}

/** "0", "week 0", "-1", "pre" or "Baseline". */
const BEFORE = /^(\D*0+\D*|[-−]\d.*|(pre|before|base|start|initial).*)$/i;

/** Only where a label says that it came before the treatments, since adjusting for a later one would hide an effect. */
function startOffers({ factors, outcomeName }: Design): Note[] {
  if (!factors.some(({ randomized }) => randomized)) return [];
  return factors.flatMap(({ name, levels, stage, randomized }): Note[] => {
    const level = stage && !randomized && !nameSuggests(name, "depth") && levels.findLast((one) => BEFORE.test(one));
    if (!level) return [];
    const message = `If ${outcomeName} at ${name} ${quote(level)} was measured before the treatments, they cannot have changed it, and averaging over it shrinks their effects. As a covariate it would sharpen them instead.`;
    const fixes = [{ label: "Adjust for the first measurement", change: { start: { [name]: level } } }];
    return [{ code: "first-measurement", severity: "info", message, place: { column: name }, fixes }];
  });
}

export function timeNotes(design: Design, { leaveOut, start }: DesignOptions): Note[] {
  const constant = constantTimeNotes(design, leaveOut);
  return constant.length + Object.keys(start).length > 0 ? constant : startOffers(design).slice(0, 1);
}
