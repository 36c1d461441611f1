// Groups in which nothing was counted, or everything was. Their log or logit is infinite, so each gets half a count.
import { type Counts, type Design, fixedBlocks, levelsOf } from "../../design/design.ts";
import { crossGroups, firstRows, type Groups } from "../../intake/labels.ts";

export interface Extreme {
  /** "tillage = none, herbicide = full" */
  label: string;
  /** All of its total was counted. */
  isFull: boolean;
}

interface Named extends Groups {
  nameAt(unit: number): string;
}

/** Those that have a fixed effect of their own, from the smallest. */
function fixedGroups(design: Design): Named[] {
  const { factors, terms, blocks, crossBlocks } = design;
  const ofTerms = terms
    .filter((term) => term.every((factor) => !factors[factor].amounts))
    .toReversed()
    .map((term) => term.map((factor) => factors[factor]))
    .map((own) => ({
      ...crossGroups(own.map(levelsOf)),
      nameAt: (unit: number) => own.map(({ name, levels, codes }) => `${name} = ${levels[codes[unit]]}`).join(", "),
    }));
  const ofBlocks = [fixedBlocks(design) && blocks, crossBlocks].flatMap((own) =>
    own ? { ...own, nameAt: (unit: number) => `${own.name} ${own.names[own.codes[unit]]}` } : [],
  );
  return [...ofTerms, ...ofBlocks];
}

/** The half is spread over the group's units by their size. For a group's own mean, it is what Firth's correction adds. */
export function withoutExtremes(design: Design, { family, ...given }: Counts): { counts: Counts; extremes: Extreme[] } {
  const [values, sizes] = [given.values.slice(), given.sizes.slice()];
  const extremes: Extreme[] = [];
  for (const groups of fixedGroups(design)) {
    const { codes, count } = groups;
    const [counted, out] = [values, sizes].map((all) => {
      const totals = new Float64Array(count);
      for (const [unit, code] of codes.entries()) totals[code] += all[unit];
      return totals;
    });
    const isExtreme = (code: number): boolean =>
      counted[code] === 0 || (family === "proportion" && counted[code] === out[code]);
    for (const [code, unit] of firstRows(groups).entries())
      if (isExtreme(code)) extremes.push({ label: groups.nameAt(unit), isFull: counted[code] > 0 });
    for (const [unit, code] of codes.entries()) {
      if (!isExtreme(code)) continue;
      const share = sizes[unit] / out[code];
      values[unit] += share / 2;
      if (family === "proportion") sizes[unit] += share;
    }
  }
  return { counts: { family, values, sizes }, extremes };
}
