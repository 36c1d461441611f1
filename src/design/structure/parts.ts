// Smaller designs inside a design: one site's trial, or the plots that are measured at several times.
import { range } from "../../base/algebra.ts";
import { bucketed, crossGroups, firstRows, type Groups } from "../../intake/labels.ts";
import type { Design, Term } from "../design.ts";
import { structureOf } from "./structure.ts";

export interface Part {
  design: Design;
  /** By its factors and its units: those of the whole design that they stand for. */
  factors: number[];
  units: Int32Array;
}

export interface PartPlan {
  /** A unit of the whole design for each of the part's. */
  units: Int32Array;
  /** The stages that stay, and their factors. Sites stay only if they are listed. */
  stages: number[];
  factors: number[];
  areBlocksRandom: boolean;
  /** What names a stage's units inside their holders, where that is not the whole design's units. */
  namedBy?: (stage: number) => Groups[] | undefined;
}

/** Its terms are those of the whole design that have no other factors. Covariates and outcomes are those of `units`. */
export function partOf(whole: Design, { units, stages, factors: kept, areBlocksRandom, namedBy }: PartPlan): Part {
  const over = ({ codes, count }: Groups): Groups =>
    crossGroups([
      { codes: new Int32Array(units.length), count: 1 },
      { codes: units.map((unit) => codes[unit]), count },
    ]);
  const values = (all: Float64Array): Float64Array => Float64Array.from(units, (unit) => all[unit]);
  const renumbered = (some: number[], among: number[]): number[] =>
    some.map((one) => among.indexOf(one)).filter((at) => at >= 0);
  const factors = kept.map((factor) => {
    const { codes, stage, nestedIn } = whole.factors[factor];
    return {
      ...whole.factors[factor],
      codes: units.map((unit) => codes[unit]),
      stage: stage === null ? null : stages.indexOf(stage),
      nestedIn: renumbered(nestedIn, kept),
    };
  });
  const placed = stages.map((stage) => ({
    ...whole.stages[stage],
    within: renumbered(whole.stages[stage].within, stages),
  }));
  const own = stages.map((stage) => (namedBy?.(stage) ?? [whole.stages[stage].units]).map(over));
  const [top, plots] = [over(whole.stages[0].holders), over(whole.stages[stages[0]].units)];
  const namesOf = (groups: Groups, { codes }: Groups, names: string[]): string[] =>
    Array.from(firstRows(groups), (at) => names[codes[units[at]]]);
  const blocks =
    whole.blocks && top.count > 1
      ? { ...top, name: whole.blocks.name, names: namesOf(top, whole.blocks, whole.blocks.names) }
      : null;
  const terms = whole.terms
    .filter((term) => term.every((factor) => kept.includes(factor)))
    .map((term): Term => renumbered(term, kept));
  const { weights: _weights, shares: _shares, sampled, crossBlocks, ...rest } = whole;
  const design: Design = {
    ...rest,
    units: units.length,
    factors,
    ...structureOf(factors, placed, top, own, areBlocksRandom && blocks !== null),
    terms,
    isFullModel:
      whole.isFullModel ||
      (terms.length === 2 ** kept.length - 1 &&
        factors.every(({ amounts, nestedIn }) => !amounts && nestedIn.length === 0)),
    blocks,
    ...(sampled !== undefined && kept.includes(sampled) && { sampled: kept.indexOf(sampled) }),
    ...(crossBlocks && {
      crossBlocks: {
        ...crossBlocks,
        ...over(crossBlocks),
        names: namesOf(over(crossBlocks), crossBlocks, crossBlocks.names),
      },
    }),
    wholePlots: { ...whole.wholePlots, labels: namesOf(plots, whole.stages[0].units, whole.wholePlots.labels) },
    outcome: values(whole.outcome),
    ...(whole.counts && {
      counts: { ...whole.counts, values: values(whole.counts.values), sizes: values(whole.counts.sizes) },
    }),
    covariates: whole.covariates.map((covariate) => ({ ...covariate, values: values(covariate.values) })),
    rows: units.map((unit) => whole.rows[unit]),
  };
  return { design, factors: kept, units };
}

/** Each site's own trial, without the factors that name the sites. */
export function trialsAtSites(whole: Design, sites: Groups, areBlocksRandom = true): Part[] {
  const { starts, members } = bucketed(sites.codes, sites.count);
  const factors = range(whole.factors.length).filter((at) => whole.factors[at].stage !== null);
  const plan = { stages: [...whole.stages.keys()], factors, areBlocksRandom };
  return range(sites.count).map((site) =>
    partOf(whole, { ...plan, units: members.slice(starts[site], starts[site + 1]) }),
  );
}
