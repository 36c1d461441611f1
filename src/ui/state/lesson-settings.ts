// Where a lesson's controls stand, so that its link opens it the same way.
import * as v from "valibot";
import { create } from "zustand";
import { invalid } from "../../export/snapshot.ts";
import { usePath } from "./navigation.ts";
import type { ViewSettings } from "./view-store.ts";

const STORED = v.object({
  /** Lessons are laid out for a class: large type, and no reading matter. */
  projector: v.optional(v.boolean(), false),
  /** The address of the lesson whose controls were last moved. */
  lesson: v.optional(v.string(), ""),
  controls: v.optional(v.record(v.string(), v.union([v.number(), v.string(), v.boolean()])), {}),
});

export const useLessons = create<v.InferOutput<typeof STORED>>(() => v.parse(STORED, {}));

export const LESSON_SETTINGS: ViewSettings = {
  store: useLessons,
  stored: () => useLessons.getState(),
  parse(stored, carrier) {
    if (!v.is(STORED, stored)) throw invalid(carrier, "The lesson’s controls cannot be read.");
    return v.parse(STORED, stored);
  },
};

/** As `useState`. Without `allowed` it is a count, such as a seed. A stored value that is not allowed is passed over. */
export function useControl<Value extends number | string | boolean>(
  name: string,
  initial: Value,
  allowed?: readonly Value[],
): [Value, (value: Value) => void] {
  const path = usePath();
  const stored = useLessons(({ lesson, controls }) => (lesson === path ? controls[name] : undefined)) as Value;
  const isAllowed = allowed ? allowed.includes(stored) : stored === Number(stored) >>> 0;
  const set = (value: Value): void =>
    useLessons.setState(({ lesson, controls }) => ({
      lesson: path,
      controls: { ...(lesson === path && controls), [name]: value },
    }));
  return [isAllowed ? stored : initial, set];
}
