// The one way from a file and its settings to results, for the page, the command line and the library.

import type { TermMeans } from "../base/means-results.ts";
import type { Applied } from "../base/note.ts";
import type { SchemeRequest } from "../base/results.ts";
import type { Settings } from "../base/settings.ts";
import { buildDesign } from "../design/build-design.ts";
import { guessRoles } from "../design/guess/guess-roles.ts";
import type { RoleGuess } from "../design/guess/role-guess.ts";
import { OpenFile } from "../intake/read-table.ts";
import type { Progress } from "../intake/table.ts";
import type { CompiledTest } from "../randomization/compiled-test.ts";
import { analyse, withModelBased } from "./analyses.ts";
import { balanceColumns } from "./clusters/balance.ts";
import { withClusterParts } from "./clusters/with-cluster-parts.ts";
import { fittedOrTransformed } from "./fits/fitted-design.ts";
import { withChecks } from "./notes/with-checks.ts";
import { meansOnBothScales, onBothScales } from "./reported/back-transform.ts";
import { meansOf } from "./reported/means.ts";
import { testOf } from "./reported/test-request.ts";
import type { Analysis } from "./result.ts";
import type { Step } from "./settings/setting.ts";
import { keyOf } from "./settings/settings-table.ts";

/** Keeps the last result of a step, so that only the steps after a changed setting are redone. */
function remembered<More extends unknown[], Value>(
  step: Step,
  work: (settings: Settings, ...more: More) => Promise<Value>,
): typeof work {
  let last: { key: string; value: Value } | undefined;
  return async (settings, ...more) => {
    const key = keyOf(step, settings);
    if (last?.key !== key) {
      // Frees a large table before its successor is built.
      last = undefined;
      last = { key, value: await work(settings, ...more) };
    }
    return last.value;
  };
}

/** One open file. Every step takes whole settings, and throws a `Refusal` where they cannot be used. */
export class Pipeline {
  readonly file: OpenFile;

  constructor(bytes: Uint8Array, fileName: string) {
    this.file = new OpenFile(bytes, fileName);
  }

  readonly table = remembered("table", (settings, onProgress?: Progress) => this.file.table(settings, onProgress));

  /** A guess is no step: it proposes settings, which then stand like any that were typed. */
  async guess(settings: Settings, given: Partial<Settings> = {}): Promise<RoleGuess> {
    return guessRoles(await this.table(settings), given);
  }

  readonly design = remembered("design", async (settings) =>
    fittedOrTransformed(buildDesign(await this.table(settings), settings)),
  );

  private readonly ownScheme = remembered("estimates", (settings) => this.estimates(settings, [settings.scheme]));

  /** Everything but the draws, under the scheme of the settings, or under each of `schemes`. */
  async estimates(settings: Settings, schemes?: SchemeRequest[]): Promise<Analysis> {
    if (!schemes) return this.ownScheme(settings);
    const [fitted, table] = [await this.design(settings), await this.table(settings)];
    const analysis = withClusterParts(await this.unchecked(settings, schemes), { fitted, table, settings });
    return withChecks(analysis, fitted, table, settings, schemes);
  }

  /** The terms and contrasts alone, without the parts and checks that can take a second analysis. */
  async unchecked(settings: Settings, schemes: SchemeRequest[]): Promise<Analysis> {
    const fitted = await this.design(settings);
    return onBothScales(analyse(fitted, settings, schemes), fitted.measurements);
  }

  private readonly knownMeans = remembered("estimates", async () => new Map<string, Applied<TermMeans>>());

  /** Of one term, by its index. */
  async means(settings: Settings, term: number): Promise<Applied<TermMeans>> {
    const [known, key] = [await this.knownMeans(settings), `${settings.compare} ${term}`];
    const means =
      known.get(key) ?? meansOf(await this.design(settings), await this.estimates(settings), term, settings.compare);
    known.set(key, means);
    return "reason" in means ? means : meansOnBothScales(means, (await this.design(settings)).measurements);
  }

  /** These estimates with the mixed model and the means of every term. */
  async modelBased(settings: Settings, analysis: Analysis): Promise<Analysis> {
    const fitted = await this.design(settings);
    return onBothScales(withModelBased(fitted, analysis, settings), fitted.measurements);
  }

  /** The randomization test of these estimates, ready for the workers. Null where there is nothing to redraw. */
  async test(settings: Settings, analysis: Analysis): Promise<CompiledTest | null> {
    const fitted = await this.design(settings);
    const balance = analysis.balance ? balanceColumns(fitted, await this.table(settings), settings) : [];
    return testOf(fitted, analysis, settings, balance);
  }
}
