// Sites or years as a sample. The findings are then about sites like them, and how an effect varies between them is error.
import { Refusal } from "../../base/note.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { quote } from "../../intake/wording.ts";
import type { Design } from "../design.ts";

export const THESE_SITES = { label: "Draw conclusions for these sites alone", change: { random: null } };

export function sampledSites(design: Design, column: string | null): Design {
  if (column === null) return design;
  const { factors, terms } = design;
  const sampled = indexOfName(
    column,
    factors.map(({ name }) => name),
  );
  const refuse = (message: string): Refusal => new Refusal("bad-random", message, { fixes: [THESE_SITES] });
  if (factors[sampled]?.stage !== null)
    throw refuse(
      `Only sites or years can be a sample, and ${quote(column)} does not name the sites. Give it as the sites too.`,
    );
  const { name } = factors[sampled];
  const nested = factors.find(({ nestedIn }) => nestedIn.includes(sampled));
  if (nested)
    throw refuse(
      `Each level of ${nested.name} occurs at one ${name} only, so nothing shows how it would fare at others.`,
    );
  return { ...design, sampled, terms: terms.filter((term) => !term.includes(sampled)), isFullModel: false };
}
