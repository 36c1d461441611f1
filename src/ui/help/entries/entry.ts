import type { LessonId } from "../lessons.ts";
import type { SectionId } from "../sections.ts";

export interface Entry {
  headword: string;
  meaning: string;
  section: SectionId;
  lesson?: LessonId;
  /** It goes beyond the paper. */
  extension?: boolean;
}
