/** Words that hint at a column's part. They only break ties that the table's structure leaves. */
const HINTS = {
  block: /\b(blocks?|blk|bloc|bloco|bloque|strat(um|a)|pair)\b/,
  site: /\b(site|loc|location|env|environment|year|season|trial|farm)\b/,
  replicate: /\b(reps?|repl|replicates?|replication|repeticao|repeticion|wiederholung|wdh)\b/,
  wholePlot:
    /^(?!.*\b(sub|split)\b).*(\b((whole|main)?plots?|wp|parcela|parcelle|cluster|mouse|rat|animal|subject|patient|participant|litter|cage|pen|tank|chamber|batch|run|board|field|school|class|village|household|clinic|id)\b|(mouse|plot|subject|animal|cluster|school)id\b)/,
  subPlot: /\b((sub|split) ?plots?|^split$|subparcela|unit|pot)\b/,
  repeat: /\b((sub ?)?samples?|cut|cutting|harvest|reading|measurement|quadrat|plant)\b/,
  position: /\b(rows?|cols?|columns?|bed|range|position|lat|lon|latitude|longitude|easting|northing)\b/,
  serial: /\b(id|no|num|number|index|obs|order)\b/,
  factorA: /\b(a|whole|main|irrig\w*|water\w*|till\w*|manage\w*|fung\w*|spray|burn\w*|graz\w*|sowing|diet|recipe)\b/,
  factorB: /\b(b|sub|split|variety|cultivar|gen|genotype|hybrid|seed|nitro\w*|fert\w*|dose|level)\b/,
  summary: /\b((grand|sub)?totals?|sum|means?|average|avg|sd|sem?|cv|lsd|summe|gesamt|moyenne)\b/,
  treatment: /\b(treat\w*|trt|factor|condition|arm)\b/,
  covariate: /\b(x|before|pre|pretest|base|baseline|initial|prior|covariate|age|sex|gender|soil|altitude)\b/,
  outcome:
    /\b(y|yield|yld|outcome|response|result|score|value|after|post|posttest|final|ertrag|rendement|rendimiento)\b/,
};

export type Hint = keyof typeof HINTS;

/** "MouseID" and "mouse_id2" both become "mouse id". */
function wordsOf(name: string): string {
  const spaced = name.slice(0, 100).replace(/([a-z])([A-Z])/g, "$1 $2");
  return spaced
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, " ")
    .trim();
}

export function nameSuggests(name: string, hint: Hint): boolean {
  return HINTS[hint].test(wordsOf(name));
}

/** The sum of the weights whose hints the name carries. */
export function nameScore(name: string, weights: Partial<Record<Hint, number>>): number {
  const words = wordsOf(name);
  return Object.entries(weights).reduce(
    (sum, [hint, weight]) => sum + (HINTS[hint as Hint].test(words) ? weight : 0),
    0,
  );
}
