import type { Analysis, SchemeResult } from "../../analysis/result.ts";

/** The page estimates one scheme, and `estimate` refuses when that one fails. */
export function resultOf(analysis: Analysis): SchemeResult {
  const [result] = analysis.results;
  if ("error" in result) throw new Error(result.error);
  return result;
}
