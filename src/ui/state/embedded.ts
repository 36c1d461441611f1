/** The page stands in someone else's frame. It then shows one view, and neither reads nor writes the reader's own work. */
export const IS_EMBEDDED = new URLSearchParams(globalThis.location?.search).has("embed");

const OPENED_AT = globalThis.location?.hash ?? "";

/** The same address in the whole app. */
export function wholeApp(fragment = OPENED_AT): string {
  return location.origin + location.pathname + fragment;
}
