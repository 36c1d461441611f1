import { Refusal } from "../../base/note.ts";
import { FITS, type FitKind, type SchemeName } from "../../base/settings.ts";

/** `F` (Fisher) has one slope a covariate; `L` (Lin) one a covariate and cell. */
export type Form = "F" | "L";

export interface Scheme {
  name: SchemeName;
  fit: FitKind;
  covariates: boolean;
  /** Whole-plot size enters as a covariate. */
  size: boolean;
  /** Null when unadjusted. */
  form: Form | null;
}

const ADJUSTMENTS = ["x.F", "x.L", "m.F", "m.L", "xm.F", "xm.L"] as const;

export const SCHEME_NAMES: readonly SchemeName[] = FITS.flatMap((fit) => [
  fit,
  ...ADJUSTMENTS.map((adjustment): SchemeName => `${fit}.${adjustment}`),
]);

function isSchemeName(name: string): name is SchemeName {
  return (SCHEME_NAMES as readonly string[]).includes(name);
}

export function parseScheme(name: string): Scheme {
  if (!isSchemeName(name)) {
    throw new Refusal(
      "unknown-scheme",
      `There is no scheme "${name}". A name is ols, wls or ag, alone or followed by .x, .m or .xm and by .F or .L, as in ag.xm.L.`,
    );
  }
  const [fit, adjusted = "", form = null] = name.split(".") as [FitKind, string?, Form?];
  return { name, fit, covariates: adjusted.includes("x"), size: adjusted.includes("m"), form };
}

export function schemeName({ fit, covariates, size, form }: Omit<Scheme, "name">): SchemeName {
  if (!covariates && !size) return fit;
  return `${fit}.${covariates ? (size ? "xm" : "x") : "m"}.${form ?? "F"}`;
}

/** Leaves out the schemes that would only repeat a simpler one. */
export function applicableSchemes(hasCovariates: boolean, equalSizes: boolean): SchemeName[] {
  return SCHEME_NAMES.filter((name) => {
    const { covariates, size } = parseScheme(name);
    return (hasCovariates || !covariates) && !(equalSizes && size);
  });
}
