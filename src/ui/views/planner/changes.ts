import { kindWords } from "../../../display/words/description-words.ts";
import { CROSSINGS } from "../../../simulation/planning/crossing.ts";
import { descriptionOf } from "../../../simulation/planning/field-book.ts";
import { settled } from "../../../simulation/planning/plan.ts";
import { planFault } from "../../../simulation/planning/plan-fault.ts";
import { type PlanSettings, usePlan } from "../../state/planner-store.ts";

export function faultOf(change: Partial<PlanSettings>): string | undefined {
  return planFault({ ...usePlan.getState(), ...change }) ?? undefined;
}

/** Makes the change, or returns why it cannot be made. */
export function attempt(change: Partial<PlanSettings>): string | undefined {
  const fault = faultOf(change);
  if (!fault) usePlan.setState(settled({ ...usePlan.getState(), ...change }));
  return fault;
}

/** Semicolons part the items where one holds a comma, as in "0,5; 1,5". */
export function readList(text: string): string[] {
  return text.split(text.includes(";") ? ";" : ",").flatMap((item) => item.trim().replace(/\s+/g, " ") || []);
}

export function writeList(items: string[]): string {
  if (!items.some((item) => item.includes(","))) return items.join(", ");
  return items.length > 1 ? items.join("; ") : `${items[0]};`;
}

export function planKind(plan: PlanSettings): string {
  return plan.crossing ? CROSSINGS[plan.crossing].title : kindWords(descriptionOf(plan));
}
