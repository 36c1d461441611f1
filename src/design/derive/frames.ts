// What the ids can be: blocks, plots of some treatments, or mere counters. It goes by how they nest and cross, and a
// column's name only orders readings that the table allows alike.
import { range, subsets, sum } from "../../base/algebra.ts";
import { crossGroups, type Groups } from "../../intake/labels.ts";
import { nameScore, nameSuggests } from "../../intake/name-hints.ts";
import type { Candidate } from "../guess/candidates.ts";
import { crossesEvenly, determines, jointly, standTogether } from "../guess/relations.ts";
import { countsPlots, isUnitNamed } from "../guess/survey.ts";
import { isSame, type Told } from "./told.ts";

export interface NamedUnit {
  columns: Candidate[];
  groups: Groups;
  /** The factors that are constant in each of its units. */
  holds: Candidate[];
}

/** One way to read the ids. */
export interface Frame {
  block: Candidate[];
  /** A Latin square's columns. */
  across: Candidate | null;
  /** The sites and blocks. */
  top: Groups;
  /** From the largest. */
  units: NamedUnit[];
  /** Numbers the plots of each treatment, and starts again in the next. */
  counter: Candidate | null;
  /** The other ids, which number rows inside the smallest units. */
  samples: Candidate[];
  /** Sets of factors that an id merely recodes. */
  together: Candidate[][];
  score: number;
}

const MOST_BLOCK_COLUMNS = 5;
const FAR_BEHIND = 15;
/** With so many of the rows named one by one, the rest are duplicates. */
const NEARLY_ALL = 0.95;

const factorsOf = ({ treatments, observed }: Told): Candidate[] => [...treatments, ...observed];
const heldBy = (told: Told, groups: Groups): Candidate[] => factorsOf(told).filter((one) => determines(groups, one));

/** The id's units, inside the largest of `holders` in which it tells some factor's levels apart or names smaller units. */
function unitOf(told: Told, id: Candidate, top: Groups, known: NamedUnit[], hasBlocks: boolean): NamedUnit | null {
  for (const holder of [null, ...known]) {
    const groups = crossGroups([holder?.groups ?? top, id]);
    if (groups.count >= NEARLY_ALL * told.rows) return null;
    // Without blocks, all else lies inside the largest plots.
    if (!holder && !hasBlocks && known.length > 0 && !determines(groups, known[0].groups)) continue;
    const holds = heldBy(told, groups);
    const isLast =
      holder !== null && holder === known.at(-1) && told.treatments.every((one) => holder.holds.includes(one));
    const isRevisited = isLast && holds.length < factorsOf(told).length && !nameSuggests(id.name, "repeat");
    if (holds.length > (holder?.holds.length ?? 0) || (isRevisited && groups.count > 1.1 * holder.groups.count))
      return { columns: [id], groups, holds };
  }
  return null;
}

function unitsOf(told: Told, ids: Candidate[], top: Groups, hasBlocks: boolean): NamedUnit[] {
  const units: NamedUnit[] = [];
  const { plots } = told.stated;
  const stated = jointly(told.rows, [top, ...plots]);
  if (plots.length > 0 && heldBy(told, stated).length > 0)
    units.push({ columns: plots, groups: stated, holds: heldBy(told, stated) });
  for (let open = ids; ;) {
    const found = open
      .flatMap((id) => unitOf(told, id, top, units, hasBlocks) ?? [])
      .sort((x, y) => x.groups.count - y.groups.count);
    // Subjects come before the items that they all meet.
    const named = found.find(({ columns, groups }) => isUnitNamed(columns[0]) && !determines(groups, found[0].groups));
    const next =
      (!hasBlocks &&
        units.length === 0 &&
        !found.slice(0, 1).some(({ columns }) => isUnitNamed(columns[0])) &&
        named) ||
      found[0];
    if (!next) return units;
    if (!units.some(({ groups }) => isSame(groups, next.groups))) units.push(next);
    open = open.filter((id) => id !== next.columns[0]);
  }
}

export const blockNameScore = ({ clue }: Candidate): number =>
  nameSuggests(clue, "block")
    ? 3
    : nameScore(clue, { replicate: 1.5, site: 1.5, repeat: -4, subPlot: -3, position: -0.5 });

/** Blocks hold every treatment alike, stand together in the file, and are not crossed by plots that have names of their own. */
function blockScore(told: Told, block: Candidate[], top: Groups, plotIds: Candidate[]): number {
  const { rows, treatments, site } = told;
  const fullness = treatments.map((one) => crossGroups([top, one]).count / top.count / one.count);
  const isEven = treatments.every((one) => crossesEvenly(top, one, 0.9));
  const isTogether =
    standTogether(top, jointly(rows, [])) || (site.length > 0 && standTogether(top, jointly(rows, site)));
  const isNumbering = (one: Candidate): boolean =>
    isUnitNamed(one) &&
    blockNameScore(one) <= 0 &&
    factorsOf(told).length > 1 &&
    (!isTogether || nameSuggests(one.name, "plot"));
  const isCrossed = plotIds.some((id) => !determines(jointly(rows, [...site, id]), top));
  return (
    Math.max(-1, 4 * (Math.min(1, ...fullness) - 0.5)) +
    Number(isEven) +
    2 * Number(isTogether) -
    (block.length - 1) -
    3 * Number(isCrossed) +
    sum(block.map((one) => blockNameScore(one) - (isNumbering(one) && plotIds.length === 0 ? 5.5 : 0))) -
    (block.length === 1 && countsPlots(block[0], told.places !== undefined) ? 9 : 0)
  );
}

/** The same frame with its largest plots' id as a second set of blocks, if that holds every treatment alike too. */
function asSquare(frame: Frame, rows: number, free: Candidate[], told: Told): Frame[] {
  const { block, top, units, samples, score } = frame;
  const [across] = units.length > 0 ? units[0].columns : samples;
  if (block.length !== 1 || told.site.length > 0 || !free.includes(across)) return [];
  const held = heldBy(told, crossGroups([top, across])).filter((one) => told.treatments.includes(one));
  const treatments = jointly(rows, held);
  if (held.length === 0 || crossGroups([top, across]).count > 1.1 * top.count * treatments.count) return [];
  if (![top, across].every((side) => crossesEvenly(side, treatments, 0.9))) return [];
  // Two treatments often fall so by chance.
  return [
    {
      ...frame,
      across,
      samples: samples.filter((one) => one !== across),
      score: score + (treatments.count > 2 ? 2 : -0.1),
    },
  ];
}

/** From the likeliest. */
export function framesOf(told: Told): Frame[] {
  const { rows, site, stated } = told;
  const sites = jointly(rows, site);
  const open = told.ids.filter(
    (id) => ![stated.block, stated.plots].flat().includes(id) && !isSame(sites, crossGroups([sites, id])),
  );
  const held = new Map(open.map((id) => [id, heldBy(told, crossGroups([sites, id]))]));
  const holdsOf = (id: Candidate): Candidate[] => held.get(id) ?? [];
  const recodings = open.filter((id) => holdsOf(id).length > 0 && isSame(id, jointly(rows, holdsOf(id))));
  const free = open.filter((id) => holdsOf(id).length === 0).slice(0, MOST_BLOCK_COLUMNS);
  const plotIds = open.filter((id) => holdsOf(id).length > 0 && !recodings.includes(id));
  const isStated = stated.block.length + stated.plots.length > 0;
  const choices = isStated ? [stated.block] : [[], ...range(free.length).flatMap((size) => subsets(free, size + 1))];

  const frames = choices.flatMap((block): Frame[] => {
    const top = jointly(rows, [...site, ...block]);
    const isNeeded = (one: Candidate): boolean =>
      jointly(rows, [...site, ...block.filter((other) => other !== one)]).count < top.count;
    if (!isStated && block.length > 0 && (heldBy(told, top).length > 0 || !block.every(isNeeded))) return [];
    const others = open.filter((id) => !block.includes(id) && !determines(top, id));
    const telling = others.filter((id) => !recodings.includes(id));
    // One chamber to a treatment is still the unit, where nothing else is replicated.
    const isAllThereIs = block.length + telling.length + stated.plots.length === 0;
    const units = unitsOf(told, isAllThereIs ? others : telling, top, block.length > 0);
    const smallest = units.at(-1)?.groups ?? top;
    const idle = telling.filter((id) => !units.some(({ columns }) => columns.includes(id)));
    const samples = idle.filter((id) => !determines(smallest, id));
    const score =
      (block.length > 0 ? blockScore(told, block, top, plotIds) : 0) +
      1.5 * units.length -
      0.5 * idle.filter((id) => free.includes(id)).length;
    const frame = { block, across: null, top, units, counter: null, samples, together: recodings.map(holdsOf), score };
    if (block.length + units.length > 0) return [frame, ...asSquare(frame, rows, free, told)];
    const counters = stated.plots.length > 0 ? stated.plots.slice(-1) : free;
    // Each plot that it counts would have every time, as a cluster that changes its treatment in turn does not.
    const isFull = (counter: Candidate): boolean =>
      jointly(rows, [top, counter, ...factorsOf(told)]).count >
        0.7 * jointly(rows, [top, counter, ...told.treatments]).count * jointly(rows, told.observed).count ||
      !told.treatments.every((one) => determines(jointly(rows, [top, counter, ...told.observed]), one));
    const counted = (counter: Candidate): Frame => ({
      ...frame,
      counter,
      samples: samples.filter((id) => id !== counter),
      score: score + (isFull(counter) ? 1 : -FAR_BEHIND) + 0.01 * nameScore(counter.name, { repeat: -1, subPlot: -1 }),
    });
    return counters.length > 0 ? counters.map(counted) : [frame];
  });
  // A square is the same with its rows and columns swapped.
  const isMirror = ({ block, across }: Frame, other: Frame): boolean =>
    other.across === block[0] && other.block[0] === across;
  return frames
    .sort((x, y) => y.score - x.score)
    .filter((frame, at, all) => !all.slice(0, at).some((other) => isMirror(frame, other)));
}
