const LONGEST = 31;

/** Cuts between letters, though the limit counts UTF-16 units. */
function cut(text: string, length: number): string {
  return text
    .slice(0, length)
    .replace(/\p{Cs}$/u, "")
    .replace(/[\s']+$/, "");
}

/** Names that Excel takes: short, free of its reserved marks and words, and distinct in any case. */
export function sheetNames(wanted: string[]): string[] {
  const taken = new Set(["history"]);
  return wanted.map((words) => {
    const stem = words.replace(/[\\/?*[\]:\s\p{Cc}\p{Cs}]+/gu, " ").replace(/^[\s']+/, "");
    for (let copy = 1; ; copy++) {
      const ending = copy > 1 ? ` (${copy})` : "";
      const name = (cut(stem, LONGEST - ending.length) || "Sheet") + ending;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  });
}
