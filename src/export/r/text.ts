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

/** Lines, with `false` for those that do not apply. */
export type Lines = (string | false)[];

/** Paragraphs of code, with a blank line between them. */
export function rSource(paragraphs: Lines[]): string {
  const written = paragraphs.map((lines) => lines.filter((line) => line !== false).join("\n"));
  return `${written.filter(Boolean).join("\n\n")}\n`;
}

const KEYWORDS =
  /^(if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(_\w+_)?|Error|Residuals?)$/;

/** Gives each text a name that R takes without quotes, as like it as can be and unlike every earlier one. */
export function rNamer(taken: string[]): (text: string) => string {
  const used = new Set(taken);
  return (text) => {
    const words = text
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z0-9]+/g);
    const stem = (words?.join("_").slice(0, 40) ?? "v").replace(/^\d/, "v$&");
    let name = stem;
    for (let copy = 2; used.has(name) || KEYWORDS.test(name); copy++) name = `${stem}_${copy}`;
    used.add(name);
    return name;
  };
}

/** It must have a row. */
export function rMatrix(rows: number[][]): string {
  return `matrix(nrow = ${rows.length}, byrow = TRUE, ${rNumbers(rows.flat())})`;
}

export function indented(lines: Lines): Lines {
  return lines.map((line) => line && `  ${line}`);
}

/** Paragraphs whose variables stay in the environment `name`, and so overwrite none of the script's. */
export function inEnvironment(name: string, paragraphs: Lines[]): Lines {
  const body = rSource(paragraphs.map(indented)).trimEnd();
  return [`${name} <- new.env()`, `local(envir = ${name}, {`, body, "})"];
}
