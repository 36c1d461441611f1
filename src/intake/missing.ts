const USUAL =
  /^(|n\.?\/?[ad]\.?|<na>|nan|null|missing|\.[a-z]?|[-–—?*]+|#(n\/a|nv|div\/0!|value!|ref!|num!|null!|name\?))$/i;

/** Among labels, these may mean "missing". The design decides, since "NA" can be a real level. */
export function mayBeMissingLabel(text: string): boolean {
  return USUAL.test(text);
}

/** Among numbers, these always mean "missing". Python writes "None". */
export function isMissingNumber(text: string): boolean {
  return text === "None" || USUAL.test(text);
}
