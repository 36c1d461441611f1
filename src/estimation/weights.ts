import type { Weight } from "../base/settings.ts";

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const FRACTION = new RegExp(String.raw`^([+-]?)\s*(${DECIMAL})(?:\s*/\s*(${DECIMAL}))?$`, "i");

/** A contrast's weight, such as 1, "-0.5" or "1/3". Blank is 0; null if it is no number. */
export function parseWeight(weight: Weight): number | null {
  if (typeof weight === "number") return Number.isFinite(weight) ? weight : null;
  const text = weight.trim().replaceAll("−", "-");
  if (text === "") return 0;
  const match = FRACTION.exec(text);
  if (!match) return null;
  const value = Number(match[1] + match[2]) / Number(match[3] ?? 1);
  return Number.isFinite(value) ? value : null;
}
