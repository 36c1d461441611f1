// Every number on the page passes through here, so that none shows as NaN, Infinity or "-0.00".

import type { OpenInterval } from "../base/results.ts";
import { asStatedP, digitsOfP, formatCount } from "../base/text.ts";

export type MaybeNumber = number | null | undefined;

export const MISSING = "–";

export function isNumber(value: unknown): value is number {
  return typeof value === "number" && Number.isFinite(value);
}

/** Decimals that show the middle one of some standard errors to `digits` digits, and the smallest to one fewer. */
export function decimalsFor(errors: readonly MaybeNumber[], digits = 3): number {
  const sizes = errors.filter((error): error is number => isNumber(error) && error > 0).sort((x, y) => x - y);
  if (sizes.length === 0) return 2;
  const needed = (size: number, shown: number): number => shown - 1 - Math.floor(Math.log10(size));
  return Math.max(0, needed(sizes[sizes.length >> 1], digits), needed(sizes[0], digits - 1));
}

const formats: Intl.NumberFormat[] = [];

/** To four significant digits, unless `decimals` is given. */
export function formatNumber(value: MaybeNumber, decimals?: number): string {
  if (!isNumber(value)) return MISSING;
  if (value === 0 && decimals === undefined) return "0";
  const size = Math.abs(value);
  const places = decimals ?? Math.max(0, 3 - Math.floor(Math.log10(size)));
  if (size >= 1e15 || (places > 7 && size < 1e-3))
    return value === 0 ? "0" : value.toExponential(2).replaceAll("-", "−");
  const digits = Math.min(places, 12);
  formats[digits] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    signDisplay: "negative",
  });
  // Balanced data often give exact halves, which must round alike whichever way the arithmetic erred.
  return formats[digits].format(Number(value.toFixed(digits + 8))).replace("-", "−");
}

export function formatP(p: MaybeNumber): string {
  return isNumber(p) ? digitsOfP(p) : MISSING;
}

/** "p = 0.031" or "p < 0.0001". */
export function statedP(p: MaybeNumber): string {
  return asStatedP(formatP(p));
}

export function formatInterval(interval: OpenInterval | null | undefined, decimals?: number): string {
  if (!interval) return MISSING;
  const [low, high] = interval;
  if (low === null && high === null) return "unbounded";
  return `${low === null ? "−∞" : formatNumber(low, decimals)} to ${high === null ? "∞" : formatNumber(high, decimals)}`;
}

/** 0.95 → "95%". */
export function formatPercent(share: MaybeNumber): string {
  return isNumber(share) ? `${Number((share * 100).toFixed(3))}%` : MISSING;
}

/** "100,000", "10 million", "1 billion". */
export function formatRoundCount(count: number): string {
  if (count >= 1e9 && count % 1e8 === 0) return `${count / 1e9} billion`;
  return count >= 1e6 && count % 1e5 === 0 ? `${count / 1e6} million` : formatCount(count);
}

/** What a user typed as a number, or null. Commas may only group thousands, so "0,5" is never 5. */
export function parseNumber(text: string): number | null {
  const typed = text.trim().replace("−", "-");
  const plain = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(typed) ? typed.replaceAll(",", "") : typed;
  return plain !== "" && isNumber(Number(plain)) ? Number(plain) : null;
}
