// Takes what the user says of the columns, and each answer, to a layout.

import type { Settings } from "../../../base/settings.ts";
import type { Question } from "../../../design/derive/questions.ts";
import type { NamedColumns } from "../../../design/derive/told.ts";
import type { RoleGuess } from "../../../design/guess/role-guess.ts";
import { statedStages } from "../../../design/roles/two-factor.ts";
import { ask } from "../../state/analysis-worker.ts";
import { assignReading } from "../../state/layout-changes.ts";
import { navigate } from "../../state/navigation.ts";
import { notifyFailure } from "../../state/notice.ts";
import { type State, standingGuess, useStore } from "../../state/store.ts";

export type Draft = NamedColumns & { outcome: string | null };

/** What the guess took the columns for, or else the parts that they have in the layout. */
export function draftOf(state: State): Draft {
  const { settings } = state;
  const { outcome, notRandomized, site, block, crossBlock } = settings;
  const guessed = standingGuess(state)?.columns;
  if (guessed) return { ...guessed, outcome };
  const stages = statedStages(settings);
  const factors = stages.flatMap((stage) => stage.factors);
  const ids = [...block, crossBlock ?? [], stages.flatMap((stage) => stage.ids)].flat();
  const besides = (names: string[], taken: string[]): string[] =>
    [...new Set(names)].filter((name) => !taken.includes(name));
  return {
    outcome,
    treatments: besides(factors, notRandomized),
    ids: besides(ids, [...factors, ...notRandomized]),
    notRandomized,
    site,
  };
}

export function guessFrom(
  settings: Settings,
  draft: Draft,
  answers: Settings["answers"],
  signal?: AbortSignal,
): Promise<RoleGuess> {
  return ask((worker) => worker.guess(settings, { ...draft, answers, relabel: settings.relabel }), signal);
}

/** The settings with these roles in the place of the present ones. */
export function withRoles(settings: Settings, roles: Partial<Settings>): Settings {
  return { ...settings, ...assignReading(settings, { crossBlock: null, ...roles }) };
}

async function derive(draft: Draft, answers: Settings["answers"]): Promise<void> {
  const { source, settings: before } = useStore.getState();
  try {
    const guess = await guessFrom(before, draft, answers);
    useStore.setState((now) => {
      if (now.source !== source) return now;
      const { treatments, ids, outcome, notRandomized, site } = draft;
      // A smaller model that came with the last guess goes with it.
      const full = now.guess?.settings.maxOrder ? { maxOrder: null, amounts: [] } : {};
      const assumed = Boolean(guess.isAssumed) && (now.asking !== null || now.settings.assumed);
      const settings = withRoles(now.settings, { ...full, notRandomized, site, ...guess.settings });
      const asking = assumed && now.asking ? "questions" : null;
      return { guess, asking, settings: { ...settings, outcome, treatments, ids, answers, assumed } };
    });
  } catch (error) {
    if (useStore.getState().source === source) notifyFailure("No layout could be worked out.", error);
  }
}

export function takeColumns(draft: Draft): Promise<void> {
  return derive(draft, {});
}

export function takeAnswer({ key }: Question, answer: string): Promise<void> {
  const state = useStore.getState();
  return derive(draftOf(state), { ...state.settings.answers, [key]: answer });
}

export function askForColumns(): void {
  useStore.setState({ asking: "columns" });
  navigate("results");
}

export function stopAsking(): void {
  useStore.setState({ asking: null });
}
