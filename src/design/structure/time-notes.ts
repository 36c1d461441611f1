// A time at which the outcome cannot vary, as a change from the start does not at the start.
import type { Note } from "../../base/note.ts";
import { quote } from "../../intake/wording.ts";
import type { Design } from "../design.ts";

/** Fewer units could agree by chance. */
const FEWEST_ALIKE = 6;

export function constantTimeNotes(design: Design, leftOut: Record<string, string[]>): Note[] {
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
