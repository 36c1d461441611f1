// SplitMix64 (Steele, Lea and Flood 2014), addressed by counter. Each choice of each draw has its own place in the
// one stream of a seed, so a draw is the same whichever worker makes it, in whatever batch.

/** Moves to the same choice of the next draw. */
export const NEXT_DRAW: u64 = ((0x9e3779b9 as u64) << 32) | 0x7f4a7c15;
/** Moves to the next choice of the same draw: further along the stream than the most draws allowed. */
export const NEXT_CHOICE: u64 = NEXT_DRAW * 2654435761;
const FIRST_MULTIPLIER: u64 = ((0xbf58476d as u64) << 32) | 0x1ce4e5b9;
const SECOND_MULTIPLIER: u64 = ((0x94d049bb as u64) << 32) | 0x133111eb;

let batchOrigin: u64 = 0;

export function mix(counter: u64): u64 {
  const once = (counter ^ (counter >> 30)) * FIRST_MULTIPLIER;
  const twice = (once ^ (once >> 27)) * SECOND_MULTIPLIER;
  return twice ^ (twice >> 31);
}

export function seek(seed: u32, firstDraw: u32): void {
  batchOrigin = mix((seed as u64) + NEXT_DRAW) + (firstDraw as u64) * NEXT_DRAW;
}

/** The counter of a choice in the batch's first draw. */
export function counterOf(choice: i32): u64 {
  return batchOrigin + (choice as u64) * NEXT_CHOICE;
}

/** Exactly uniform below `bound`, from the word's low half, by Lemire's (2019) multiply and reject. */
export function below(word: u64, bound: u32): u32 {
  let product = (word as u32 as u64) * (bound as u64);
  if ((product as u32) < bound) {
    const surplus: u32 = (~bound + 1) % bound;
    for (let fresh = word; (product as u32) < surplus; ) {
      fresh = inline.always(mix(fresh + NEXT_DRAW));
      product = (fresh as u32 as u64) * (bound as u64);
    }
  }
  return (product >> 32) as u32;
}
