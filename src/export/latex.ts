import type { TableModel } from "../display/tables/table-model.ts";
import { shownValues } from "./table-text.ts";

/** More rows than fit a page. */
const LONG = 40;

const GREEK =
  "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";

/** What TeX would obey, misprint or not know. Brackets and stars would be read as part of the line break before them. */
const SPELLINGS: Record<string, string> = {
  ...Object.fromEntries([..."&%$#_{}"].map((mark) => [mark, `\\${mark}`])),
  ...Object.fromEntries([..."[]*"].map((mark) => [mark, `{${mark}}`])),
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((mark, digit) => [mark, `$_${digit}$`])),
  ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((mark, digit) => [mark, `$^${digit}$`])),
  ...Object.fromEntries(GREEK.split(" ").map((entry) => [entry[0], `$\\${entry.slice(1)}$`])),
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",
  '"': "\\texttt{\\char34}",
  "⁺": "$^+$",
  "⁻": "$^-$",
  "−": "$-$",
  "–": "--",
  "×": "$\\times$",
  "±": "$\\pm$",
  "∞": "$\\infty$",
  "≈": "$\\approx$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "√": "$\\surd$",
  "′": "$'$",
};

export function latexText(text: string): string {
  const letters = [...text];
  // Two hyphens would join into a dash.
  return letters
    .map((letter, at) => (letter === "-" && letters[at + 1] === "-" ? "-{}" : (SPELLINGS[letter] ?? letter)))
    .join("");
}

function rowLatex({ headings, groupEnds, rows }: TableModel, values: string[], at: number): string {
  const line = headings?.includes(at)
    ? `${at > 0 ? "\\addlinespace " : ""}\\multicolumn{${values.length}}{l}{\\textit{${values[0].trim()}}}`
    : values.join(" & ");
  return `  ${line} \\\\${groupEnds?.includes(at) && at < rows.length - 1 ? " \\midrule" : ""}`;
}

export function tableLatex(table: TableModel): string {
  const [head, ...body] = shownValues(table, latexText).map((row, at) => rowLatex(table, row, at - 1));
  const alignment = table.columns.map(({ kind }) => (kind === "text" ? "l" : table.isCentred ? "c" : "r")).join("");
  const caption = `\\caption{${latexText(table.title.replace(/\s+/g, " "))}}`;
  const top = ["  \\toprule", head, "  \\midrule"];
  const note = table.note
    ? [`\\par\\smallskip{\\footnotesize\\raggedright ${latexText(table.note.replace(/\s+/g, " "))}\\par}`]
    : [];
  const lines =
    body.length > LONG
      ? [
          "% Needs \\usepackage{booktabs,longtable}",
          "{\\footnotesize\\setlength{\\tabcolsep}{3pt}",
          `\\begin{longtable}{${alignment}}`,
          `  ${caption} \\\\`,
          ...top,
          "  \\endfirsthead",
          ...top,
          "  \\endhead",
          ...body,
          "  \\bottomrule",
          "\\end{longtable}}",
          ...note,
        ]
      : [
          "% Needs \\usepackage{booktabs,graphicx}",
          "\\begin{table}",
          "\\centering",
          "\\setlength{\\belowcaptionskip}{6pt}",
          caption,
          "% Shrinks the table only if it is wider than the text.",
          "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
          `\\begin{tabular}{${alignment}}`,
          ...top,
          ...body,
          "  \\bottomrule",
          "\\end{tabular}}",
          ...note,
          "\\end{table}",
        ];
  return `${lines.join("\n")}\n`;
}
