// What the analyses of one design share, each made when it is first wanted.

import type { Applied, Note, Problem } from "../../base/note.ts";
import type { BuiltDesign, Measurements } from "../../design/build-design.ts";
import type { Design } from "../../design/design.ts";
import type { ColumnAccount } from "../../design/roles/accounts.ts";
import type { Anova } from "../../estimation/anova/anova.ts";
import { anovaOfDesign } from "../../estimation/anova/anova.ts";
import { whyNotDesignBased } from "../../estimation/design-based/applies.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { twoStageView } from "../../estimation/design-based/experiment.ts";
import { unevenShares } from "../../estimation/design-based/uneven-shares.ts";
import type { WholePlots } from "../../estimation/design-based/whole-plots.ts";
import { wholePlotsOf } from "../../estimation/design-based/whole-plots.ts";
import type { NamedEffect } from "../../estimation/estimands.ts";
import { Estimands } from "../../estimation/estimands.ts";
import type { MixedFit } from "../../estimation/mixed/mixed-model.ts";
import { mixedFitOf } from "../../estimation/mixed/mixed-model.ts";

export class FittedDesign {
  readonly design: Design;
  readonly measurements: Measurements;
  readonly experiment: Experiment;
  readonly wholePlots: WholePlots;
  readonly gap: Problem | null;
  readonly columns: ColumnAccount[];
  readonly notes: Note[];
  readonly estimands: Estimands;
  private readonly made: { effects?: NamedEffect[][]; anova?: Applied<Anova>; mixed?: Applied<MixedFit> } = {};

  constructor({ design, measurements, gap, accounts, notes }: BuiltDesign) {
    this.design = design;
    this.measurements = measurements;
    this.experiment = twoStageView(design);
    this.wholePlots = wholePlotsOf(design);
    this.gap = gap;
    this.columns = accounts.columns;
    this.notes = [...notes, ...(gap ? [] : unevenShares(design)), ...accounts.notes];
    this.estimands = new Estimands(design);
  }

  /** By term. */
  get effects(): NamedEffect[][] {
    this.made.effects ??= this.design.terms.map((term) => this.estimands.effects(term));
    return this.made.effects;
  }

  /** Units count as lost only where a treatment is missing. Otherwise the design is complete, and merely unequal. */
  get anova(): Applied<Anova> {
    this.made.anova ??= anovaOfDesign(this.design, this.gap !== null);
    return this.made.anova;
  }

  get mixed(): Applied<MixedFit> {
    this.made.mixed ??= mixedFitOf(this.design);
    return this.made.mixed;
  }

  /** Null where the design-based schemes apply. */
  get whyNotDesignBased(): Problem | null {
    return whyNotDesignBased(this.design, this.experiment, this.gap);
  }
}
