// What the fits of sites and of times share.
import type { Applied } from "../../base/note.ts";
import type { MixedTest } from "../../base/term-results.ts";
import type { Design } from "../../design/design.ts";
import type { Fit } from "../fit.ts";

/** A term that has no test of its own here gives a reason, and keeps that of the pooled errors. */
export type OwnErrorsFit = Fit<{ test: MixedTest }>;

/** The usual fit to a smaller design. */
export type FitOfPart = (design: Design) => Applied<OwnErrorsFit>;

export const POOLED = { reason: "Its test pools the errors." };
