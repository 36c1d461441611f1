/** Words that hint at a column's part. They only break ties that the table's structure leaves. */
const HINTS = {
  block: /\b(blocks?|blk|bloc|bloco|bloque|strat(um|a)|pair)\b/,
  site: /\b(site|loc|location|env|environment|year|season|trial|farm)\b/,
  replicate: /\b(reps?|repl|replicates?|replication|repeticao|repeticion|wiederholung|wdh)\b/,
  wholePlot:
    /^(?!.*\b(sub|split)\b).*(\b((whole|main)?plots?|wp|parcela|parcelle|cluster|mouse|rat|animal|subject|subj|pid|person|patient|participant|litter|cage|pen|tank|chamber|batch|run|board|field|school|class|village|household|clinic|id)\b|(mouse|plot|subject|animal|cluster|school)id\b)/,
  plot: /\b((whole|main)?plots?|wp|parcela|parcelle|pen|cage|tank|chamber|cluster|school|village|clinic)\b/,
  subPlot: /\b((sub|split) ?plots?|^split$|subparcela|unit|pot)\b/,
  repeat: /\b((sub ?)?samples?|repeat|reading|measurement|quadrat|plant|trial|item|stimulus|duplicate|aliquot)\b/,
  position: /\b(rows?|cols?|columns?|bed|range|lane|pos|position|lat|lon|latitude|longitude|easting|northing)\b/,
  time: /\b(years?|yr|season|months?|weeks?|wk|days?|dap|das|hours?|minutes?|date|time|timepoint|visit|session|wave|occasion|phase|period|cut|cutting|depth|layer|horizon|ano|anio|annee|jahr|semana|semaine|woche|dia|jour|tempo|tiempo|profundidade?|tiefe)\b/,
  calendar: /\b(years?|yr|season|months?|weeks?|wk|days?|dap|das|visit|session|wave|depth|layer|horizon)\b/,
  depth: /\b(depth|layer|horizon|profundidade?|tiefe)\b/,
  timing:
    /\b(sow\w*|plant(ing|ed)|seeding|appl\w*|spray\w*|bak\w*|cook\w*|soak\w*|harvest\w*|length|interval|duration)\b/,
  serial: /\b(id|no|num|number|index|obs|order)\b/,
  outerFactor:
    /\b(a|whole|main|irrig\w*|water\w*|till\w*|manage\w*|fung\w*|spray|burn\w*|graz\w*|sowing|diet|recipe)\b/,
  innerFactor: /\b(b|sub\w?|split|variet(y|ies)|cultivars?|gen|genotypes?|hybrids?|seed|nitro\w*|fert\w*|dose|level)\b/,
  amount: /\b(rate|density|temp|temperature|\w+icide|drug|[npk])\b/,
  summary: /\b((grand|sub)?totals?|sum|means?|average|avg|sd|sem?|cv|lsd|summe|gesamt|moyenne)\b/,
  treatment: /\b(treat\w*|trt|factor|condition|arm)\b/,
  covariate:
    /\b(x|before|pre|pretest|base|baseline|initial|prior|covariate|age|sex|gender|species|breed|status|soil|altitude|region|district|country)\b/,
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
