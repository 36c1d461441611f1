// Whether the findings hold beyond the sites in the table, and how an effect varies between them.

import { range } from "../../base/algebra.ts";
import type { Note } from "../../base/note.ts";
import type { SiteEffects } from "../../base/term-results.ts";
import { formatCount, threeFigures } from "../../base/text.ts";
import { THESE_SITES } from "../../design/structure/sampled-sites.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";

/** Two sites give one df for how an effect varies, which no finding survives. */
const FEWEST_TO_SAMPLE = 3;
const MOST_RANGES = 3;

/** The main effects that differ most between the sites. */
function rangeSentences(bySite: SiteEffects[]): string[] {
  const at = ({ estimate, site }: SiteEffects["sites"][number]): string => `${threeFigures(estimate)} at ${site}`;
  return bySite
    .map(({ label, sites }) => {
      const sorted = sites.toSorted((one, other) => one.estimate - other.estimate);
      return { label, least: sorted[0], most: sorted[sorted.length - 1] };
    })
    .filter(({ least, most }) => least !== most)
    .sort((one, other) => other.most.estimate - other.least.estimate - (one.most.estimate - one.least.estimate))
    .slice(0, MOST_RANGES)
    .map(({ label, least, most }) => `The effect "${label}" runs from ${at(least)} to ${at(most)}.`);
}

export function siteNotes(fitted: FittedDesign, bySite: SiteEffects[]): Note[] {
  const { design } = fitted;
  const { factors, sampled } = design;
  const sites = range(factors.length).filter((at) => factors[at].stage === null);
  if (sites.length === 0) return [];
  if (sampled !== undefined) {
    const { name } = factors[sampled];
    const opening = `The levels of ${name} are taken as a sample, so how an effect varies between them counts as error.`;
    const message = [opening, ...rangeSentences(bySite)].join(" ");
    return [{ code: "sampled-sites", severity: "info", message, fixes: [THESE_SITES] }];
  }
  const { name, levels, amounts } = factors[sites[0]];
  const own = fitted.ownErrors;
  const pooled: Note[] =
    own && "reason" in own ? [{ code: "pooled-sites", severity: "info", message: own.reason }] : [];
  const canSample = sites.length === 1 && !amounts && factors.every(({ nestedIn }) => nestedIn.length === 0);
  if (!canSample || levels.length < FEWEST_TO_SAMPLE) return pooled;
  const message = `Should the findings hold beyond these ${formatCount(levels.length)} levels of ${name}? As they stand, they hold for these alone. To speak for others like them, an effect must also hold up from one to the next, which asks more of the data.`;
  const fixes = [{ label: `Take each ${name} as one of many`, change: { random: name } }];
  return [...pooled, { code: "fixed-sites", severity: "info", message, fixes }];
}
