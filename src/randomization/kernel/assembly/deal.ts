// Draws for any layout, four at a time. Each stage's labels are dealt out again in sets of places, and a unit's
// combination is the sum of the labels of its places.
import { DEAL_ENUMERATED, DEAL_SAMPLED } from "../constants";
import { unrank } from "./enumerate";
import { fillGaps } from "./fill";
import {
  combinations,
  dealCount,
  deals,
  dealt,
  dealtUnits,
  dealWords,
  firstLabels,
  firstPlaces,
  gapCount,
  intAt,
  labelSources,
  labels,
  picks,
  setInt,
  stageCount,
  tickets,
  treatments,
  wholePlots,
  words,
} from "./memory-map";
import { generate, quadOf, reserveWords } from "./random";
import { addTotals, seatWholePlots, writeRecords } from "./scatter";
import { swapIn } from "./shuffle";

/** A deal: its first place, its places, its ways, the address of its labels' counts, and how many labels it has. */
const DEAL_BYTES: usize = 20;

/** An inside-out Fisher–Yates shuffle of each deal. */
function shuffleDeals(quad: usize): void {
  let word = words;
  for (let deal = deals, end = deals + (dealCount as usize) * DEAL_BYTES; deal < end; deal += DEAL_BYTES) {
    const start = load<i32>(deal);
    const size = load<i32>(deal, 4);
    const first = dealt + ((start as usize) << 4);
    v128.store(first, i32x4.splat(intAt(tickets, start)));
    for (let bound = 2, own: usize = 16; bound <= size; bound++, own += 16, word += 16) {
      const ticket = intAt(tickets, start + bound - 1) as usize;
      inline.always(swapIn(first, own, ticket, 16, load<u32>(word), bound, quad));
      inline.always(swapIn(first + 4, own, ticket, 16, load<u32>(word, 4), bound, quad + 4));
      inline.always(swapIn(first + 8, own, ticket, 16, load<u32>(word, 8), bound, quad + 8));
      inline.always(swapIn(first + 12, own, ticket, 16, load<u32>(word, 12), bound, quad + 12));
    }
  }
}

/** An assignment's number has a digit for each deal. Number 0 is the observed one, as places ascend by label. */
function unrankDeals(number: u32, lane: i32): void {
  let rest = number;
  for (let deal = deals, end = deals + (dealCount as usize) * DEAL_BYTES; deal < end; deal += DEAL_BYTES) {
    const start = load<i32>(deal);
    const size = load<i32>(deal, 4);
    const ways = load<u32>(deal, 8);
    unrank(rest % ways, ways, size, load<usize>(deal, 12), load<i32>(deal, 16));
    rest /= ways;
    for (let at = 0; at < size; at++) setInt(dealt, 4 * (start + intAt(picks, at)) + lane, intAt(tickets, start + at));
  }
}

function keepDeals(): void {
  for (let deal = deals, end = deals + (dealCount as usize) * DEAL_BYTES; deal < end; deal += DEAL_BYTES) {
    for (let place = load<i32>(deal), last = place + load<i32>(deal, 4); place < last; place++) {
      v128.store(dealt + ((place as usize) << 4), i32x4.splat(intAt(tickets, place)));
    }
  }
}

function combineLabels(): void {
  for (let at = 0; at < 4 * firstPlaces; at++) setInt(firstLabels, at, intAt(labels, intAt(dealt, at)));
  const step = (stageCount as usize) << 2;
  let source = labelSources;
  for (let at = combinations, end = at + ((dealtUnits as usize) << 4); at < end; at += 16) {
    let sum = i32x4.splat(0);
    for (const last = source + step; source < last; source += 4) sum = i32x4.add(sum, v128.load(load<usize>(source)));
    v128.store(at, sum);
  }
}

/** Returns how many draws are set aside, because their gaps cannot be filled. */
export function deal(mode: i32, firstDraw: u32, draws: i32): i32 {
  const counter = reserveWords(dealWords);
  let setAside = 0;
  for (let draw = 0; draw < draws; draw += 4) {
    if (mode === DEAL_SAMPLED) {
      generate(quadOf(draw), counter, dealWords);
      shuffleDeals(quadOf(draw));
    } else if (mode === DEAL_ENUMERATED) {
      for (let lane = 0; lane < 4; lane++) unrankDeals(firstDraw + draw + lane, lane);
    } else keepDeals();
    combineLabels();
    if (wholePlots > 0) {
      seatWholePlots(draw);
      writeRecords(draw);
    }
    if (treatments > 0) addTotals(draw);
    if (gapCount === 0) continue;
    for (let one = draw; one < min(draw + 4, draws); one++) if (!fillGaps(one)) setAside++;
  }
  return setAside;
}
