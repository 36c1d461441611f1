/** The same for spellings that differ only by case, character width, spacing or a closing full stop. */
export function foldSpelling(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll(" ", "")
    .replace(/(?<=.)\.$/, "");
}

/** Two neighbours that have traded places count as one slip. */
function editDistance(left: string, right: string): number {
  let [before, above] = [[] as number[], Array.from({ length: right.length + 1 }, (_, at) => at)];
  for (let i = 0; i < left.length; i++) {
    const line = [i + 1];
    for (let j = 0; j < right.length; j++) {
      const traded =
        i > 0 && j > 0 && left[i] === right[j - 1] && left[i - 1] === right[j] ? before[j - 1] + 1 : Infinity;
      line.push(Math.min(above[j + 1] + 1, line[j] + 1, above[j] + Number(left[i] !== right[j]), traded));
    }
    [before, above] = [above, line];
  }
  return above[right.length];
}

/** "6O" and "l2" as "60" and "12". Any text that is not otherwise a number stays as it is. */
export function withDigits(text: string): string {
  return /^[-−]?[\dOolI.,]+$/.test(text) && /\d/.test(text) ? text.replace(/[Oo]/g, "0").replace(/[lI]/g, "1") : text;
}

/** The name that `wanted` is most likely a slip for, if any is near. */
export function nearestName(wanted: string, names: readonly string[]): string | undefined {
  const [key, allowed] = [foldSpelling(wanted).slice(0, 80), wanted.length > 4 ? 2 : wanted.length > 2 ? 1 : 0];
  const distances = names.map((name) => editDistance(key, foldSpelling(name).slice(0, 80)));
  const least = Math.min(...distances);
  return least <= allowed ? names[distances.indexOf(least)] : undefined;
}
