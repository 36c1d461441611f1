// Values as R source. It is all ASCII, so a script runs the same in any locale.
const WIDTH = 110;

export function rString(text: string): string {
  const escaped = text
    .replaceAll("\0", "")
    .replace(/["\\]/g, "\\$&")
    .replace(/[^ -~]/gu, (letter) => `\\U{${letter.codePointAt(0)?.toString(16)}}`);
  return `"${escaped}"`;
}

function wrapped(items: Iterable<string>): string {
  const lines = [""];
  for (const item of items) {
    const last = lines.length - 1;
    if (lines[last] === "") lines[last] = item;
    else if (lines[last].length + item.length < WIDTH) lines[last] += ` ${item}`;
    else lines.push(item);
  }
  return lines.length > 1 ? `\n  ${lines.join("\n  ")}` : lines[0];
}

export function rStrings(texts: readonly string[]): string {
  return `c(${wrapped(texts.map((text, at) => rString(text) + (at < texts.length - 1 ? "," : "")))})`;
}

/** Through `scan`, which reads a million numbers far faster than R parses them. */
export function rNumbers(values: ArrayLike<number>, shift = 0): string {
  return `scan(quiet = TRUE, text = "${wrapped(Array.from(values, (value) => String(value + shift)))}")`;
}
