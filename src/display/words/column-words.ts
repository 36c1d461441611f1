// What became of a column, in a few words.
import type { ColumnAccount } from "../../design/roles/accounts.ts";
import { capitalise } from "../../intake/wording.ts";

/** A column can number units without being needed to tell them apart. */
export function isInUse({ part, detail }: ColumnAccount): boolean {
  return part === "unit"
    ? detail.startsWith("names")
    : ["outcome", "factor", "block", "site", "covariate"].includes(part);
}

export function accountWords({ part, detail }: ColumnAccount): string {
  if (part === "place") return "Place in the field";
  if (part === "measurement") return "Numbers, not analysed";
  return part === "unused" ? `Not used: ${detail}` : capitalise(detail);
}
