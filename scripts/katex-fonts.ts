import type { Plugin } from "vite";

/** The methods page uses no script, gothic, sans-serif or typewriter letters, and no AMS symbols. */
const USED = /KaTeX_(Main-Regular|Math-Italic|Size\d-Regular)\.woff2/;

/** A Vite plugin. KaTeX names 20 fonts in three formats each, and the site would ship them all. */
export function katexFonts(): Plugin {
  return {
    name: "katex-fonts",
    enforce: "pre",
    transform(css, id) {
      if (!id.endsWith("/katex.min.css")) return null;
      const trim = (face: string): string => (USED.test(face) ? face.replace(/(format\("woff2"\))[^;}]*/, "$1") : "");
      return { code: css.replace(/@font-face\{[^}]*\}/g, trim), map: null };
    },
  };
}
