import type { ReactNode } from "react";
import { MAX_SEED } from "../../base/settings.ts";
import { formatCount } from "../../base/text.ts";
import { NumberField } from "./TextField.tsx";

export function nextSeed(seed: number): number {
  return seed < MAX_SEED ? seed + 1 : 0;
}

function check(seed: number): string | undefined {
  const valid = Number.isInteger(seed) && seed >= 0 && seed <= MAX_SEED;
  return valid ? undefined : `Enter a whole number from 0 to ${formatCount(MAX_SEED)}.`;
}

export function SeedField(props: { value: number; hint: string; onChange: (seed: number) => void }): ReactNode {
  return <NumberField label="Seed" check={check} {...props} />;
}
