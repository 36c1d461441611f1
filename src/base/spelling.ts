/** The same for spellings that differ only by case, character width, spacing or a closing full stop. */
export function foldSpelling(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll(" ", "")
    .replace(/(?<=.)\.$/, "");
}

function editDistance(left: string, right: string): number {
  let above = Array.from({ length: right.length + 1 }, (_, at) => at);
  for (let i = 0; i < left.length; i++) {
    const line = [i + 1];
    for (let j = 0; j < right.length; j++) {
      line.push(Math.min(above[j + 1] + 1, line[j] + 1, above[j] + Number(left[i] !== right[j])));
    }
    above = line;
  }
  return above[right.length];
}

/** The name that `wanted` is most likely a slip for, if any is near. */
export function nearestName(wanted: string, names: readonly string[]): string | undefined {
  const [key, allowed] = [foldSpelling(wanted).slice(0, 80), wanted.length > 4 ? 2 : wanted.length > 2 ? 1 : 0];
  const distances = names.map((name) => editDistance(key, foldSpelling(name).slice(0, 80)));
  const least = Math.min(...distances);
  return least <= allowed ? names[distances.indexOf(least)] : undefined;
}
