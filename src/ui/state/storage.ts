// Browser storage may be full, or so blocked that merely naming it throws. Neither may break the page.
import { IS_EMBEDDED } from "./embedded.ts";

export type Shelf = "localStorage" | "sessionStorage";

const PREFIX = "splitplot:";

export function readItem(shelf: Shelf, key: string): string | null {
  if (IS_EMBEDDED) return null;
  try {
    return window[shelf].getItem(PREFIX + key);
  } catch {
    return null;
  }
}

/** Null removes the item. Says whether it worked. */
export function writeItem(shelf: Shelf, key: string, value: string | null): boolean {
  if (IS_EMBEDDED) return false;
  try {
    // Removed first: when the new value does not fit, a stale one must not come back in its place.
    window[shelf].removeItem(PREFIX + key);
    if (value !== null) window[shelf].setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
}
